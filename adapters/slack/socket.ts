import { setTimeout as sleep } from "node:timers/promises";
import { SocketModeReceiver, type Logger, type webApi } from "@slack/bolt";
import { backoff } from "../../src/jobs/worker.js";
import { within } from "../deadline.js";
import type { ChatContext } from "../service.js";
import { toDeliveryError } from "./errors.js";

const NAME = "Slack Socket Mode";
const CLOSING_GRACE_MS = 2000;

/** Keeps a Socket Mode connection up. The SDK's own reconnection ends the process when the token is refused. */
export class Socket {
  readonly receiver: SocketModeReceiver;
  private readonly stopping = new AbortController();
  private running: Promise<void> = Promise.resolve();

  constructor(
    appToken: string,
    clientOptions: webApi.WebClientOptions,
    logger: Logger,
    private readonly context: ChatContext,
  ) {
    this.receiver = new SocketModeReceiver({
      appToken,
      logger,
      autoReconnectEnabled: false,
      installerOptions: { clientOptions: { ...clientOptions } },
    });
  }

  start(): void {
    this.running = this.keepConnected();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await within(CLOSING_GRACE_MS, Promise.all([this.receiver.client.disconnect(), this.running]));
  }

  private async keepConnected(): Promise<void> {
    const { client } = this.receiver;
    const { signal } = this.stopping;
    for (let failures = 0; !signal.aborted;) {
      try {
        await client.start();
        const closed = new Promise((resolve) => client.once("disconnected", resolve));
        failures = 0;
        await this.context.report(NAME, { ok: true, detail: "connected" });
        await closed;
      } catch (error) {
        if (signal.aborted) return;
        const detail = error ? toDeliveryError(error).message : "Slack closed the connection before greeting.";
        this.context.logger.warn(`${NAME}: ${detail}`);
        await this.context.report(NAME, { ok: false, detail });
        failures++;
      }
      // Slack closes each connection after a few hours, and commands fail until there is a new one.
      await sleep(failures > 0 ? 1000 * Math.min(backoff(failures), 60) : 250, undefined, { signal }).catch(
        () => undefined,
      );
    }
  }
}
