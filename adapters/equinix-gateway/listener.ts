import { setTimeout as sleep } from "node:timers/promises";
import { reportSource } from "../../src/alerts/source-health.js";
import type { Core } from "../../src/core.js";
import { messageOf } from "../../src/errors.js";
import { backoff } from "../../src/jobs/worker.js";
import type { Finding, Service } from "../service.js";
import { Receiver, type Received } from "./bus.js";
import { checkGateway, type GatewayParts } from "./check.js";

/** Seconds that one request for a message stays open. */
const WAIT = { first: 1, usual: 60 };

export class GatewayListener implements Service {
  readonly name: string = "desks.equinixGateway";
  /** Updates of one ticket are best taken in order. */
  readonly exclusive: boolean = true;
  private stopping = new AbortController();
  private running: Promise<void> = Promise.resolve();

  constructor(private readonly parts: GatewayParts & { core: Core }) {}

  start(): void {
    this.stopping = new AbortController();
    this.running = this.listen(this.stopping.signal);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.running;
  }

  check(): Promise<Finding[]> {
    return checkGateway(this.parts);
  }

  private async report(ok: boolean, detail: string): Promise<void> {
    const { core } = this.parts;
    if (!ok) core.logger.warn(`${this.name}: ${detail}`);
    await reportSource(core, this.name, { ok, detail }).catch((error: unknown) => core.logger.error(messageOf(error)));
  }

  /**
   * Service Bus dead-letters a message after some ten deliveries, so while the database is away this holds on to one
   * message rather than giving it back.
   */
  private async commit({ bytes }: Received, signal: AbortSignal): Promise<string | null> {
    for (let failures = 0; ; failures++) {
      try {
        return await this.parts.intake.take(bytes);
      } catch (error) {
        await this.report(false, `A message could not be stored: ${messageOf(error)}`);
        await sleep(1000 * backoff(failures), undefined, { signal });
      }
    }
  }

  private async listen(signal: AbortSignal): Promise<void> {
    const { queue } = this.parts;
    for (let failures = 0; !signal.aborted; failures++) {
      let receiver: Receiver | undefined;
      try {
        receiver = new Receiver(queue);
        for (let wait = WAIT.first; !signal.aborted; wait = WAIT.usual) {
          const message = await receiver.next(wait, signal);
          if (message) {
            const refusal = await this.commit(message, signal);
            await (refusal === null ? message.complete() : message.deadLetter(refusal));
          }
          failures = 0;
          await this.report(true, `listening to ${queue.name}`);
        }
      } catch (error) {
        if (!signal.aborted) await this.report(false, `The queue ${queue.name} cannot be read: ${messageOf(error)}`);
      }
      await receiver?.close();
      await sleep(1000 * backoff(failures), undefined, { signal }).catch(() => undefined);
    }
  }
}
