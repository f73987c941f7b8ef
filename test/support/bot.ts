import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { ConsoleChat } from "../../adapters/console/chat.js";
import { startServer } from "../../app/server.js";
import { openInstallation, textCollector } from "./installation.js";

/**
 * The real server on loopback, stopped after the test. Its clock runs with the machine's, and `advance` moves it on.
 * For a restart, stop it and pass its `dataDir` and `ahead` to the next.
 */
export async function startBot(settings = {}, { ahead = 0, ...options } = {}) {
  const bot = { ahead };
  const clock = () => Date.now() / 1000 + bot.ahead;
  const http = { host: "127.0.0.1", port: 0, ...settings.http };
  const { runtime, log } = await openInstallation({ ...settings, http }, { ...options, clock });
  const terminal = textCollector();
  const server = await startServer(runtime, { console: new ConsoleChat(terminal, runtime.dataDir) });
  let stopped;
  const stop = () => (stopped ??= server.stop());
  onTestFinished(stop);
  let dropped = 0;
  return Object.assign(bot, {
    url: server.url,
    runtime,
    core: runtime.core,
    dataDir: runtime.dataDir,
    log,
    /** What was posted to console: channels. */
    terminal,
    stop,
    advance: (seconds) => void (bot.ahead += seconds),
    drop: (content, name = `notice-${++dropped}.eml`) => writeFileSync(join(server.inboxDir, name), content),
  });
}
