import type { ConsoleChat } from "../adapters/console/chat.js";
import { Inbox, type InboxListener } from "../adapters/inbox/inbox.js";
import type { Service } from "../adapters/service.js";
import { adoptWatchers } from "../src/alerts/announce.js";
import { deliveryHandlers, probePausedChannels } from "../src/alerts/delivery.js";
import { Scheduler } from "../src/alerts/scheduler.js";
import type { Command } from "../src/commands/command.js";
import { createDispatcher } from "../src/commands/dispatch.js";
import { transact } from "../src/core.js";
import { Worker } from "../src/jobs/worker.js";
import { chatAdapters } from "./chat.js";
import { commandsOf, loadFeatures, servicesOf } from "./features/index.js";
import { createHttpApp, listen } from "./http.js";
import { lifecycleOf } from "./lifecycle.js";
import { adoptSubscriptions, type Runtime } from "./runtime.js";

export interface ServerOptions {
  /** Shows what is posted to `console:` channels. */
  console: ConsoleChat;
  onDropped?: InboxListener;
}

export interface Server {
  url: string;
  inboxDir: string;
  commands: readonly Command[];
  /** Takes no new work, and lets what is under way finish. */
  stop(): Promise<void>;
}

export async function startServer(runtime: Runtime, options: ServerOptions): Promise<Server> {
  const { core, settings, dataDir } = runtime;
  const features = await loadFeatures(runtime);
  const commands = commandsOf(features);
  const dispatch = createDispatcher(core, commands);
  const chats = [options.console, ...(await chatAdapters(runtime, dispatch))];
  const inbox = new Inbox(core, dataDir, options.onDropped);
  const services: Service[] = [...chats, inbox, new Scheduler(core), ...(await servicesOf(features, dispatch))];
  const handlers = {
    ...deliveryHandlers(core, new Map(chats.map((chat) => [chat.name, chat]))),
    ...Object.fromEntries(services.flatMap(({ handlers = {} }) => Object.entries(handlers))),
  };
  const worker = new Worker(core, handlers, (job) => services.forEach((service) => service.onJobFailed?.(job)));

  let ready = false;
  // Taking the port comes first, so that a second server started by mistake changes nothing.
  const http = await listen(
    createHttpApp(
      core,
      services.flatMap(({ router }) => router ?? []),
      () => ready,
    ),
    settings.http,
  );
  const lifecycle = lifecycleOf(core, services, http.url);
  const stop = async (): Promise<void> => {
    ready = false;
    await http.close();
    await Promise.all([worker.stop(), lifecycle.stop()]);
  };
  try {
    await adoptSubscriptions(runtime, { prune: true });
    const watchers = services.flatMap((service) => service.watchers ?? []);
    await transact(core, (at) => adoptWatchers(at, watchers));
    await probePausedChannels(core);
    await lifecycle.start();
  } catch (error) {
    await stop();
    throw error;
  }
  worker.start();
  ready = true;
  return { url: http.url, inboxDir: inbox.folder, commands, stop };
}
