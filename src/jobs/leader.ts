import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Core } from "../core.js";
import { messageOf } from "../errors.js";
import { isDuplicate } from "../store/database.js";

const KEY = "leader/lease";
const VACANT = "";
const BEAT_MS = 2000;
/** A leader that has not renewed its lease for this long steps down, and at twice this another takes over. */
const PATIENCE_MS = 10_000;

export interface Duties {
  start(): Promise<void>;
  stop(): Promise<void>;
}

/**
 * Has one replica at a time carry out the duties. The leader keeps changing one stored value, and the others watch
 * it, each by its own stopwatch, so their clocks need not agree.
 */
export class Leadership {
  private readonly stopping = new AbortController();
  private running: Promise<void> = Promise.resolve();
  private duty: Promise<void> = Promise.resolve();
  private leading = false;
  private written: string | undefined;
  private seen = { value: VACANT, since: 0 };
  private lapse: NodeJS.Timeout | undefined;

  constructor(
    private readonly core: Core,
    private readonly duties: Duties,
  ) {}

  start(): void {
    const { signal } = this.stopping;
    this.running = (async () => {
      while (!signal.aborted) {
        await this.beat().catch((error: unknown) =>
          this.core.logger.debug(`The lease was not renewed: ${messageOf(error)}`),
        );
        await sleep(BEAT_MS, undefined, { signal }).catch(() => undefined);
      }
    })();
  }

  /** Hands over at once, rather than letting the lease run out. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.running;
    this.lead(false);
    await this.duty;
    if (this.written) await this.swap(this.written, VACANT).catch(() => undefined);
  }

  private async swap(from: string, to: string): Promise<boolean> {
    return (await this.core.db.memo.updateMany({ where: { key: KEY, value: from }, data: { value: to } })).count === 1;
  }

  private async readLease(): Promise<string> {
    const { memo } = this.core.db;
    const lease = await memo.findUnique({ where: { key: KEY } });
    if (lease) return lease.value;
    await memo.create({ data: { key: KEY, value: VACANT } }).catch((error: unknown) => {
      if (!isDuplicate(error)) throw error;
    });
    return VACANT;
  }

  private async beat(): Promise<void> {
    const value = await this.readLease();
    if (value !== this.seen.value) this.seen = { value, since: performance.now() };
    const isFree = value === VACANT || value === this.written || performance.now() - this.seen.since > 2 * PATIENCE_MS;
    const next = randomUUID();
    const won = isFree && (await this.swap(value, next));
    this.written = won ? next : undefined;
    this.lead(won);
  }

  private lead(leading: boolean): void {
    clearTimeout(this.lapse);
    if (leading) this.lapse = setTimeout(() => this.lead(false), PATIENCE_MS);
    if (leading === this.leading) return;
    this.leading = leading;
    const { logger } = this.core;
    logger.info(leading ? "This replica now polls the sources" : "This replica no longer polls the sources");
    this.duty = this.duty
      .then(() => (leading ? this.duties.start() : this.duties.stop()))
      .catch((error: unknown) => logger.error({ err: error }, "The sources did not start or stop cleanly"));
  }
}
