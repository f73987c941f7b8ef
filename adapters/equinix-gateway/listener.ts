import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { reportSource } from "../../src/alerts/source-health.js";
import type { Core } from "../../src/core.js";
import { messageOf } from "../../src/errors.js";
import { backoff } from "../../src/jobs/worker.js";
import type { Finding, Service } from "../service.js";
import { Receiver, type Queue, type Received } from "./bus.js";
import { isEcho, type Intake } from "./intake.js";
import type { Send } from "./sender.js";

/** Seconds that one request for a message stays open. */
const WAIT = { first: 1, usual: 60 };

export interface ListenerParts {
  core: Core;
  queue: Queue;
  intake: Intake;
  /** Null unless orders go through the gateway. */
  send: Send | null;
}

export class GatewayListener implements Service {
  readonly name: string = "desks.equinixGateway";
  /** Updates of one ticket are best taken in order. */
  readonly exclusive: boolean = true;
  private stopping = new AbortController();
  private running: Promise<void> = Promise.resolve();

  constructor(private readonly parts: ListenerParts) {}

  start(): void {
    this.stopping = new AbortController();
    this.running = this.listen(this.stopping.signal);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.running;
  }

  /** It may be run on other data than the server's, so it gives back every message but an Echo's Ack. */
  async check(): Promise<Finding[]> {
    const { queue, send } = this.parts;
    const receiver = new Receiver(queue);
    const held: Received[] = [];
    const takeOne = async (): Promise<void> => {
      const message = await receiver.next(WAIT.first);
      if (message && isEcho(message.bytes)) await this.settle(message, await this.parts.intake.take(message.bytes));
      else if (message) held.push(message);
    };
    try {
      await takeOne();
      return [
        { level: "ok", text: `The queue ${queue.name} can be read.` },
        ...(send ? [await this.echo(send, takeOne)] : []),
      ];
    } catch (error) {
      return [{ level: "fault", text: `Check the connection strings and queue names: ${messageOf(error)}` }];
    } finally {
      await Promise.allSettled(held.map((message) => message.abandon()));
      await receiver.close();
    }
  }

  private async echo(send: Send, takeOne: () => Promise<void>): Promise<Finding> {
    const { queue, intake } = this.parts;
    const id = randomUUID();
    await send({ id, verb: "Create", resource: "Echo", body: {} });
    for (const giveUpAt = performance.now() + 1000 * queue.timeout; performance.now() < giveUpAt;) {
      await takeOne();
      const ack = await intake.lastEcho();
      if (ack?.request !== id) continue;
      return ack.status < 400
        ? { level: "ok", text: "Equinix answered an Echo." }
        : { level: "fault", text: `Equinix refused an Echo: ${ack.words}` };
    }
    return {
      level: "fault",
      text: "An Echo got no answer. Equinix ended gateway orders on 1 October 2025: remove orders, and use desks.equinix.",
    };
  }

  private settle(message: Received, refusal: string | null): Promise<void> {
    return refusal === null ? message.complete() : message.deadLetter(refusal);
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
          if (message) await this.settle(message, await this.commit(message, signal));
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
