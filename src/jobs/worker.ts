import { setTimeout as sleep } from "node:timers/promises";
import { moment, type Core } from "../core.js";
import { messageOf } from "../errors.js";
import type { Row } from "../store/database.js";
import { clip } from "../text.js";
import { MINUTE, toDate } from "../time/clock.js";
import { PRIORITY } from "./queue.js";
import { recordRun } from "./runs.js";
import { TURN_LENGTH, type Turns } from "./turns.js";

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
/** Seconds between two replicas' turns at a lane: the slowest pace of any platform. */
const REST = 1;
const LONGEST_BACKOFF = 5 * MINUTE;

export function backoff(attempts: number): number {
  return Math.min(2 ** attempts, LONGEST_BACKOFF);
}

/** Runs the durable queue: each lane in order, and all lanes side by side. */
export class Worker {
  private readonly draining = new Map<string, Promise<void>>();
  private readonly heldUntil = new Map<string, number>();
  private readonly failuresInLane = new Map<string, number>();
  private polling: Promise<void> = Promise.resolve();
  private stopped = false;

  constructor(
    private readonly core: Core,
    private readonly handlers: Record<string, JobHandler>,
    private readonly onFailure: (job: { kind: string; lane: string }) => void = () => undefined,
  ) {}

  start(): void {
    this.polling = this.poll();
  }

  /** Lets the jobs under way finish. */
  async stop(): Promise<void> {
    this.stopped = true;
    await this.polling;
    await Promise.all(this.draining.values());
  }

  private async poll(): Promise<void> {
    for (let failing = false; !this.stopped; await sleep(POLL_MS)) {
      try {
        await this.openLanes();
        if (failing) this.core.logger.info("The queue can be read again");
        failing = false;
      } catch (error) {
        if (!failing) this.core.logger.error(`The queue cannot be read, and is being retried: ${messageOf(error)}`);
        failing = true;
      }
    }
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
    const { db, turns, logger } = this.core;
    const due = (await db.job.groupBy({ by: ["lane"], where: this.due() })).map(({ lane }) => lane);
    const free = due.filter((lane) => !this.draining.has(lane) && !this.isHeld(lane));
    // A job that fell due by the clock has no turn yet.
    await turns?.offer(free);
    for (const lane of turns ? await turns.take() : free) {
      if (this.draining.has(lane)) continue;
      const drained = (turns ? this.takeTurn(lane, turns) : this.drainLane(lane, Infinity)).catch((error: unknown) => {
        logger.error({ lane }, `The queue cannot be written: ${messageOf(error)}`);
        this.backOff(lane, 0);
      });
      this.draining.set(
        lane,
        drained.then(() => void this.draining.delete(lane)),
      );
    }
  }

  private async takeTurn(lane: string, turns: Turns): Promise<void> {
    let worked = true;
    try {
      worked = await this.drainLane(lane, performance.now() + 1000 * TURN_LENGTH);
    } finally {
      // The next replica knows neither this one's pace nor its back-off, so the lane rests for both.
      await turns.release(lane, Math.max(worked ? REST : 0, (this.heldUntil.get(lane) ?? 0) - this.core.clock()));
    }
  }

  /** Gives whether it ran any job. */
  private async drainLane(lane: string, stopAt: number): Promise<boolean> {
    const { db, clock } = this.core;
    let worked = false;
    while (!this.isHeld(lane) && performance.now() < stopAt) {
      const job = await db.job.findFirst({
        where: { lane, ...this.due() },
        orderBy: [{ priority: "asc" }, { runAt: "asc" }, { id: "asc" }],
      });
      if (!job) break;
      const lease = (): { leasedUntil: Date } => ({ leasedUntil: toDate(clock() + LEASE) });
      const claimed = await db.job.updateMany({ where: { id: job.id, ...this.due() }, data: lease() });
      if (claimed.count === 0) continue;
      const renew = (): void => void db.job.updateMany({ where: { id: job.id }, data: lease() }).catch(() => undefined);
      const renewal = setInterval(renew, (LEASE * 1000) / 3);
      await this.run(job).finally(() => clearInterval(renewal));
      await db.job.updateMany({ where: { id: job.id }, data: { leasedUntil: null } });
      // The SQLite driver is synchronous, so a long lane would otherwise starve the HTTP server.
      await new Promise(setImmediate);
      worked = true;
    }
    return worked;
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
    { id, revision, kind, lane }: Row.Job,
    cause: string,
    next: { runAt: Date } | { dead: true },
  ): Promise<void> {
    const reason = this.core.redact(cause);
    this.onFailure({ kind, lane });
    this.core.logger.warn({ job: kind, lane }, `${"dead" in next ? "Gave up" : "Will retry"}: ${reason}`);
    await this.core.db.job.updateMany({
      // A job that was asked for again meanwhile deserves another attempt.
      where: { id, ...("dead" in next && { revision }) },
      data: { ...next, attempts: { increment: 1 }, lastError: clip(reason, 500) },
    });
    await recordRun(moment(this.core), { kind: "job", name: kind, ok: false, detail: `${lane}: ${reason}` });
  }
}
