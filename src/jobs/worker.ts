import { moment, type Core } from "../core.js";
import { messageOf } from "../errors.js";
import type { Row } from "../store/database.js";
import { clip } from "../text.js";
import { MINUTE, toDate } from "../time/clock.js";
import { PRIORITY } from "./queue.js";
import { recordRun } from "./runs.js";

export type JobResult =
  /** `detail` is for `status`, and is left out when there was nothing to do. */
  | { kind: "done"; detail?: string; againAt?: number }
  /** Nothing in the lane should run for a while; this is no failure. */
  | { kind: "hold"; seconds: number }
  /** The lane backs off, for at least `seconds`, and the job is tried again. */
  | { kind: "retry"; reason: string; seconds?: number }
  | { kind: "dead"; reason: string };

/** Must be safe to run twice. A rejection is retried without holding up the rest of the lane. */
export type JobHandler = (job: Row.Job) => Promise<JobResult>;

const POLL_MS = 200;
/** A job whose process died is taken over this many seconds later. */
const LEASE = 15;
const LONGEST_BACKOFF = 5 * MINUTE;

export function backoff(attempts: number): number {
  return Math.min(2 ** attempts, LONGEST_BACKOFF);
}

/** Runs the durable queue: each lane in order, and all lanes side by side. */
export class Worker {
  private readonly draining = new Map<string, Promise<void>>();
  private readonly heldUntil = new Map<string, number>();
  private readonly failuresInLane = new Map<string, number>();
  private timer: NodeJS.Timeout | undefined;
  private stopped = false;

  constructor(
    private readonly core: Core,
    private readonly handlers: Record<string, JobHandler>,
    private readonly onFailure: (job: { kind: string; lane: string }) => void = () => undefined,
  ) {}

  start(): void {
    const poll = async (): Promise<void> => {
      await this.openLanes().catch((error: unknown) =>
        this.core.logger.error(`The queue cannot be read: ${messageOf(error)}`),
      );
      if (!this.stopped) this.timer = setTimeout(() => void poll(), POLL_MS);
    };
    void poll();
  }

  /** Lets the jobs under way finish. */
  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.timer);
    await Promise.all(this.draining.values());
  }

  /** Runs jobs until none is due. */
  async drain(): Promise<void> {
    for (await this.openLanes(); this.draining.size > 0; await this.openLanes())
      await Promise.all(this.draining.values());
  }

  private due(): { dead: false; runAt: { lte: Date }; OR: object[] } {
    const now = toDate(this.core.clock());
    return { dead: false, runAt: { lte: now }, OR: [{ leasedUntil: null }, { leasedUntil: { lt: now } }] };
  }

  private isHeld(lane: string): boolean {
    return this.stopped || (this.heldUntil.get(lane) ?? 0) > this.core.clock();
  }

  private async openLanes(): Promise<void> {
    for (const { lane } of await this.core.db.job.groupBy({ by: ["lane"], where: this.due() })) {
      if (this.draining.has(lane) || this.isHeld(lane)) continue;
      const drained = this.drainLane(lane).catch((error: unknown) => {
        this.core.logger.error({ lane }, `The queue cannot be written: ${messageOf(error)}`);
        this.backOff(lane, 0);
      });
      this.draining.set(
        lane,
        drained.finally(() => this.draining.delete(lane)),
      );
    }
  }

  private async drainLane(lane: string): Promise<void> {
    const { db, clock } = this.core;
    while (!this.isHeld(lane)) {
      const job = await db.job.findFirst({
        where: { lane, ...this.due() },
        orderBy: [{ priority: "asc" }, { runAt: "asc" }, { id: "asc" }],
      });
      if (!job) return;
      const lease = (): { leasedUntil: Date } => ({ leasedUntil: toDate(clock() + LEASE) });
      const claimed = await db.job.updateMany({ where: { id: job.id, ...this.due() }, data: lease() });
      if (claimed.count === 0) continue;
      const renew = (): void => void db.job.updateMany({ where: { id: job.id }, data: lease() }).catch(() => undefined);
      const renewal = setInterval(renew, (LEASE * 1000) / 3);
      await this.run(job).finally(() => clearInterval(renewal));
      await db.job.updateMany({ where: { id: job.id }, data: { leasedUntil: null } });
      // The SQLite driver is synchronous, so a long lane would otherwise starve the HTTP server.
      await new Promise(setImmediate);
    }
  }

  private backOff(lane: string, atLeast: number): number {
    const failures = this.failuresInLane.get(lane) ?? 0;
    this.failuresInLane.set(lane, failures + 1);
    const until = this.core.clock() + Math.max(atLeast, backoff(failures));
    this.heldUntil.set(lane, until);
    return until;
  }

  private async run(job: Row.Job): Promise<void> {
    const handler = this.handlers[job.kind];
    let result: JobResult;
    try {
      result = handler ? await handler(job) : { kind: "dead", reason: `There is no job of the kind "${job.kind}".` };
    } catch (error) {
      return this.fail(job, messageOf(error), { runAt: toDate(this.core.clock() + backoff(job.attempts)) });
    }
    switch (result.kind) {
      case "done":
        return this.finish(job, result);
      case "hold":
        return void this.heldUntil.set(job.lane, this.core.clock() + result.seconds);
      case "retry":
        return this.fail(job, result.reason, { runAt: toDate(this.backOff(job.lane, result.seconds ?? 0)) });
      case "dead":
        return this.fail(job, result.reason, { dead: true });
    }
  }

  private async finish(
    { id, revision, kind, lane }: Row.Job,
    { detail, againAt }: { detail?: string; againAt?: number },
  ): Promise<void> {
    const { db } = this.core;
    // A job that was asked for again meanwhile has another revision, and stays due.
    const where = { id, revision };
    if (againAt === undefined) await db.job.deleteMany({ where });
    else
      await db.job.updateMany({
        where,
        data: { runAt: toDate(againAt), priority: PRIORITY.routine, attempts: 0, lastError: null },
      });
    if (!detail) return;
    this.failuresInLane.delete(lane);
    await recordRun(moment(this.core), { kind: "job", name: kind, ok: true, detail });
  }

  private async fail(
    { id, kind, lane }: Row.Job,
    reason: string,
    next: { runAt: Date } | { dead: true },
  ): Promise<void> {
    this.onFailure({ kind, lane });
    this.core.logger.warn({ job: kind, lane }, `${"dead" in next ? "Gave up" : "Will retry"}: ${reason}`);
    await this.core.db.job.updateMany({
      where: { id },
      data: { ...next, attempts: { increment: 1 }, lastError: clip(reason, 500) },
    });
    await recordRun(moment(this.core), { kind: "job", name: kind, ok: false, detail: `${lane}: ${reason}` });
  }
}
