import { ConsoleChat } from "../../adapters/console/chat.js";
import { ConsoleSession } from "../../adapters/console/session.js";
import { createDispatcher } from "../../src/commands/dispatch.js";
import { unknownFilterNames } from "../filter-names.js";
import type { Runtime } from "../runtime.js";
import { startServer, type Server } from "../server.js";
import { describeReceipt } from "./receipt.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

export interface ServeOptions {
  /** Takes commands from standard input, as the local admin. */
  withConsole: boolean;
  /** Runs once the server is up, before any command is taken. */
  onStarted?(server: Server, chat: ConsoleChat): Promise<void>;
}

/** Resolves at the first signal. A second one ends the process at once, as it would have. */
function untilSignalled(): Promise<void> {
  return new Promise((resolve) => {
    const onSignal = (): void => {
      for (const signal of SIGNALS) process.off(signal, onSignal);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, onSignal);
  });
}

/** Runs the bot until it is told to stop. */
export async function serve(runtime: Runtime, options: ServeOptions): Promise<void> {
  const { core, dataDir } = runtime;
  const signalled = untilSignalled();
  const chat = new ConsoleChat(process.stdout, dataDir);
  const server = await startServer(runtime, {
    console: chat,
    onDropped(name, receipt) {
      if (options.withConsole)
        chat.print(`\n📨 ${describeReceipt(name, receipt, { zone: core.policy.zone, now: core.clock() })}`);
    },
  });
  core.logger.info({ url: server.url, inbox: server.inboxDir }, "maintbot is running");
  let session: ConsoleSession | undefined;
  try {
    for (const sentence of await unknownFilterNames(runtime)) core.logger.warn(sentence);
    await options.onStarted?.(server, chat);
    if (options.withConsole)
      session = new ConsoleSession(chat, createDispatcher(core, server.commands, "admin"), {
        input: process.stdin,
        output: process.stdout,
      });
    await Promise.race([signalled, session?.run().then((left) => (left ? undefined : signalled)) ?? signalled]);
  } finally {
    session?.close();
    core.logger.info("maintbot is stopping");
    await server.stop();
  }
}
