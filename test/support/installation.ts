import { Writable } from "node:stream";
import { onTestFinished } from "vitest";
import { openRuntime } from "../../app/runtime.js";
import { checkSettings } from "../../app/settings/load.js";
import { SECTIONS } from "../../app/settings/schema.js";
import { databaseSettingsFor } from "./database.js";
import { loopbackFetch, scratchFolder } from "./scratch.js";

export function textCollector() {
  const stream = new Writable({
    write(chunk, _encoding, done) {
      stream.text += chunk;
      done();
    },
  });
  return Object.assign(stream, { text: "" });
}

/** The real core on a real database, closed after the test. `settings` are as in the settings file. */
export async function openInstallation(settings, { clock, dataDir = scratchFolder(), env = {} }) {
  const log = textCollector();
  const data = { ...(await databaseSettingsFor(dataDir)), ...settings };
  const checked = checkSettings({ name: "settings", baseDir: dataDir, data }, env, SECTIONS);
  const runtime = await openRuntime(checked, dataDir, { env, fetch: loopbackFetch, clock, logOutput: log });
  onTestFinished(() => runtime.close());
  return { runtime, log };
}
