// Real server processes, and what the tests that break them need to watch them.
import { mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { stringify } from "yaml";
import { openStore } from "../../app/store.js";
import { spawnMaintbot } from "../support/cli.js";
import { eventually, scratchFolder } from "../support/scratch.js";

/** For what waits on leases and back-offs. The time-out only catches a hang. */
export const inTheEnd = (check) => vi.waitFor(check, { timeout: 240_000, interval: 500 });
export const LONG_TEST = 420_000;

/** A server with a folder of its own, which can be killed and started again. */
export function replica(settings) {
  const folder = scratchFolder();
  const inbox = join(folder, "data", "inbox");
  mkdirSync(inbox, { recursive: true });
  writeFileSync(join(folder, "maintbot.yaml"), stringify({ http: { port: 0 }, ...settings }));
  const runs = [];
  const self = {
    folder,
    get run() {
      return runs.at(-1);
    },
    get log() {
      return runs.map(({ stderr }) => stderr).join("");
    },
    async start() {
      runs.push(spawnMaintbot(folder, ["serve"]));
      self.url = await eventually(() => /"url":"([^"]+)"/.exec(self.run.stderr)[1]);
      return self;
    },
    stop(signal) {
      self.run.child.kill(signal);
      return self.run.exited;
    },
    drop(name, content) {
      writeFileSync(join(inbox, `${name}.part`), content);
      renameSync(join(inbox, `${name}.part`), join(inbox, name));
    },
    waiting: () => readdirSync(inbox),
    async openDatabase() {
      const store = await openStore(settings.database, join(folder, "data"));
      onTestFinished(() => store.close());
      return store.db;
    },
  };
  return self;
}

/** How many messages were posted more than once, by the key that each carries. */
export async function duplicatesIn(slack, channel) {
  const { messages } = await slack.api.call("conversations.history", {
    channel,
    limit: 1000,
    include_all_metadata: true,
  });
  const threads = await Promise.all(messages.map(({ ts }) => slack.api.call("conversations.replies", { channel, ts })));
  const byTs = new Map(
    [...messages, ...threads.flatMap((thread) => thread.messages)].map((message) => [message.ts, message]),
  );
  const keys = [...byTs.values()].flatMap(({ metadata }) => metadata?.event_payload.key ?? []);
  if (keys.length === 0) throw new Error("No message carries a key.");
  return keys.length - new Set(keys).size;
}
