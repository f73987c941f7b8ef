import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LOCAL_CHANNEL } from "../../adapters/console/chat.js";
import { localPerson } from "../../adapters/console/local-person.js";
import { fileSource } from "../../adapters/inventory-file/index.js";
import { defaultOptions, saveSubscription } from "../../src/alerts/subscriptions.js";
import { transact } from "../../src/core.js";
import { syncInventory } from "../../src/inventory/sync/sync.js";
import { queueDepth } from "../../src/jobs/queue.js";
import { ingestNotice } from "../../src/maintenance/ingest.js";
import { packagePath } from "../../src/package-root.js";
import { serve } from "../cli/serve.js";
import { doorOf } from "../features/web.js";
import { openRuntime, processSurroundings, type Runtime } from "../runtime.js";
import type { Server } from "../server.js";
import { checkSettings } from "../settings/load.js";
import { SECTIONS } from "../settings/schema.js";
import { sampleNotices, type Sample } from "./samples.js";

const LONGEST_WAIT_MS = 10_000;

function localZone(): string {
  const { timeZone = "" } = Intl.DateTimeFormat().resolvedOptions() as { timeZone?: string };
  return timeZone.includes("/") && !timeZone.startsWith("Etc/") ? timeZone : "UTC";
}

/** It reads neither the settings file nor the environment, so it can reach nothing real. */
function openDemo(folder: string): Promise<Runtime> {
  const data = {
    http: { host: "127.0.0.1", port: 0 },
    log: { level: "warn", format: "text" },
    zone: localZone(),
    web: { linkLifetime: "1h" },
  };
  return openRuntime(checkSettings({ name: "The demo", baseDir: folder, data }, {}, SECTIONS), folder, {
    ...processSurroundings(),
    env: {},
  });
}

async function firstAlertsShown({ core }: Runtime): Promise<void> {
  const giveUpAt = performance.now() + LONGEST_WAIT_MS;
  while ((await queueDepth(core.db, core.clock())).due > 0 && performance.now() < giveUpAt) await sleep(50);
}

async function webLines(runtime: Runtime): Promise<string[]> {
  const asker = { caller: localPerson(), channel: LOCAL_CHANNEL };
  const link = await doorOf(runtime).linkTo("", asker, runtime.settings.zone);
  return link ? ['The web pages (the command "web" gives a fresh link):', `  ${link.url}`, ""] : [];
}

function welcome({ inboxDir }: Server, web: readonly string[], samplesDir: string, later: readonly Sample[]): string {
  return [
    "",
    "This is maintbot on sample notices. Type a button's number, or a command:",
    "  upcoming 14d · timeline · risks · show TTN-0004411 · schedule · digest · review · help · quit",
    "",
    ...web,
    `Drop a notice of your own in the inbox: ${inboxDir}`,
    "Or, from another terminal, see what a carrier's change of plan does:",
    ...later.map(({ fileName }) => `  cp ${join(samplesDir, fileName)} ${inboxDir}`),
    "",
  ].join("\n");
}

function holdsDroppedFiles(folder: string): boolean {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return files.some((path) => /^(inbox|processed|refused)[\\/]/.test(path));
}

export async function runDemo(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "maintbot-demo-"));
  const runtime = await openDemo(folder);
  const { core } = runtime;
  try {
    const { first, later } = sampleNotices(core.clock());
    const samplesDir = join(folder, "samples");
    mkdirSync(samplesDir);
    for (const { fileName, content } of later) writeFileSync(join(samplesDir, fileName), content);
    await syncInventory(core, fileSource(packagePath("examples/inventory.csv")));
    // Made as from chat, so that "subscribe" and "unsubscribe" can be tried on it.
    await transact(core, (at) => saveSubscription(at, LOCAL_CHANNEL, "chat", defaultOptions(core.policy.zone)));
    for (const { fileName, content } of first) await ingestNotice(core, Buffer.from(content), `sample:${fileName}`);
    await serve(runtime, {
      withConsole: true,
      async onStarted(server, chat) {
        await firstAlertsShown(runtime);
        chat.print(welcome(server, await webLines(runtime), samplesDir, later));
      },
    });
  } finally {
    await runtime.close();
    if (holdsDroppedFiles(folder)) console.error(`The files that you dropped are kept in ${folder}`);
    else rmSync(folder, { recursive: true });
  }
}
