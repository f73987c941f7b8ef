import { resolve } from "node:path";
import { applyConfigured } from "../src/alerts/subscriptions.js";
import { transact, type Core } from "../src/core.js";
import type { Clock } from "../src/time/clock.js";
import { createLogger } from "./logger.js";
import { createNoticeReader } from "./notice-reader.js";
import { screenedReader } from "./screened-reader.js";
import { policyOf } from "./settings/policy.js";
import type { Settings } from "./settings/schema.js";
import { redactor } from "./settings/secrets.js";
import { configuredSubscriptions } from "./settings/subscriptions.js";
import { openStore } from "./store.js";

/** What the process is given by the world around it. */
export interface Surroundings {
  env: NodeJS.ProcessEnv;
  fetch: typeof fetch;
  clock: Clock;
  logOutput: NodeJS.WritableStream;
}

/** The core, opened on one installation's settings and data. */
export interface Runtime extends Pick<Surroundings, "env" | "fetch"> {
  core: Core;
  settings: Settings;
  /** Absolute. */
  dataDir: string;
  /** For messages. */
  databaseName: string;
  close(): Promise<void>;
}

export function processSurroundings(): Surroundings {
  return { env: process.env, fetch, clock: () => Date.now() / 1000, logOutput: process.stderr };
}

export async function openRuntime(
  settings: Settings,
  dataFolder: string,
  { env, fetch, clock, logOutput }: Surroundings,
): Promise<Runtime> {
  const dataDir = resolve(dataFolder);
  const read = await createNoticeReader(settings.parser, { baseDir: settings.baseDir, env, fetch });
  const readNotice = screenedReader(read, settings.trust);
  const store = await openStore(settings.database, dataDir);
  const { db, turns } = store;
  const core = {
    db,
    turns,
    clock,
    logger: createLogger(settings, logOutput),
    policy: policyOf(settings),
    readNotice,
    redact: redactor(settings.secrets),
  };
  return { core, settings, dataDir, databaseName: store.name, env, fetch, close: () => store.close() };
}

/** Only the server prunes: another command may have been run without the settings that the server uses. */
export function adoptSubscriptions({ core, settings }: Runtime, { prune }: { prune: boolean }): Promise<void> {
  return transact(core, (at) =>
    applyConfigured(at, configuredSubscriptions(settings.subscriptions, settings.zone), prune),
  );
}
