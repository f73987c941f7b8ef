import { reportSource } from "../../src/alerts/source-health.js";
import type { Core } from "../../src/core.js";
import { messageOf } from "../../src/errors.js";
import { collect, type Mailbox } from "../../src/mail/collect.js";
import { Throttled, type MailSource } from "../../src/mail/source.js";
import { MINUTE } from "../../src/time/clock.js";
import type { Finding, Service } from "../service.js";
import { Alarm } from "./alarm.js";
import type { SourceContext } from "./context.js";

export interface WatchedMailbox extends Mailbox {
  /** In seconds. */
  pollEvery: number;
  /** Contacts nothing. */
  open(context: SourceContext): MailSource;
}

export interface WatcherContext extends Pick<SourceContext, "fetch" | "baseDir"> {
  core: Core;
}

/** In seconds. The pause doubles, so that a wrong password does not lock the account. */
const RETRY = { first: 15, longest: 10 * MINUTE };

/** Keeps one mailbox read. It can be started again after a stop. */
export class MailWatcher implements Service {
  readonly name: string;
  readonly exclusive: boolean = true;
  private spell: { stopping: AbortController; ended: Promise<void> } | undefined;

  constructor(
    private readonly mailbox: WatchedMailbox,
    private readonly context: WatcherContext,
  ) {
    this.name = mailbox.name;
  }

  start(): void {
    const last = this.spell;
    if (last && !last.stopping.signal.aborted) return;
    const stopping = new AbortController();
    this.spell = { stopping, ended: Promise.resolve(last?.ended).then(() => this.watch(stopping.signal)) };
  }

  async stop(): Promise<void> {
    this.spell?.stopping.abort();
    await this.spell?.ended;
  }

  async check(): Promise<Finding[]> {
    const done = new AbortController();
    try {
      return [{ level: "ok", text: await this.open(done.signal, () => undefined).check() }];
    } catch (error) {
      return [{ level: error instanceof Throttled ? "warning" : "fault", text: messageOf(error) }];
    } finally {
      done.abort();
    }
  }

  private open(signal: AbortSignal, wake: () => void): MailSource {
    const { fetch, baseDir } = this.context;
    return this.mailbox.open({ fetch, baseDir, signal, wake });
  }

  private async watch(signal: AbortSignal): Promise<void> {
    const { pollEvery } = this.mailbox;
    const alarm = new Alarm(signal);
    const source = this.open(signal, () => alarm.ring());
    let failures = 0;
    while (!signal.aborted) {
      try {
        await this.report(await collect(this.context.core, this.mailbox, source, signal));
        failures = 0;
        await alarm.wait(pollEvery);
      } catch (error) {
        if (signal.aborted) return;
        await this.report({ ok: false, detail: messageOf(error) });
        const backOff = Math.min(Math.min(pollEvery, RETRY.first) * 2 ** failures++, RETRY.longest);
        await alarm.sleep(Math.max(backOff, error instanceof Throttled ? error.seconds : 0));
      }
    }
  }

  private async report({ ok, detail }: { ok: boolean; detail: string }): Promise<void> {
    const { core } = this.context;
    if (!ok) core.logger.warn({ source: this.name }, detail);
    await reportSource(core, this.name, { ok, detail }).catch((error: unknown) =>
      core.logger.error({ source: this.name }, `Its state was not saved: ${messageOf(error)}`),
    );
  }
}
