import type { Core } from "../../src/core.js";
import { SILENCE_WATCHER, SILENCER_NAME, silenceWatcher } from "../../src/silences/watcher.js";
import { count } from "../../src/text.js";
import type { Service } from "../service.js";
import { alertmanagerClient } from "./client.js";
import type { AlertmanagerSettings } from "./settings.js";

export function createAlertmanager(
  core: Core,
  settings: AlertmanagerSettings | undefined,
  send: typeof fetch,
): Service {
  // An Alertmanager that has left the settings would otherwise stay in `status` for ever.
  const forget = async (): Promise<void> => void (await core.db.run.deleteMany({ where: { name: SILENCER_NAME } }));
  if (!settings) return { name: SILENCER_NAME, start: forget };
  const client = alertmanagerClient(settings, send);
  return {
    name: SILENCER_NAME,
    watchers: [SILENCE_WATCHER],
    handlers: { [SILENCE_WATCHER]: silenceWatcher(core, client, settings) },
    async check() {
      const standing = (await client.list()).filter(({ expired }) => !expired);
      return [{ level: "ok", text: `Alertmanager answers, and holds ${count(standing.length, "silence")}.` }];
    },
  };
}
