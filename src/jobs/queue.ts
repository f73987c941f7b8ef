import { unique, uniqueBy } from "../collections.js";
import type { Moment } from "../core.js";
import { inChunks, type Tx } from "../store/database.js";
import { insertRows } from "../store/insert.js";
import { toDate } from "../time/clock.js";

export interface JobRequest {
  kind: string;
  /** Asking for a job that is already waiting makes it due now; it runs once, with its first payload. */
  key: string;
  lane: string;
  payload: object;
}

/** Lower goes first: news before the refreshing of a countdown. */
export const PRIORITY = { news: 0, routine: 1 };

/** Queues jobs as part of the caller's transaction. */
export async function enqueue({ tx, turns, now }: Moment, requests: readonly JobRequest[]): Promise<void> {
  const due = { priority: PRIORITY.news, queuedAt: toDate(now), runAt: toDate(now) };
  const jobs = uniqueBy(requests, ({ key }) => key);
  await inChunks(jobs, async (chunk) => {
    // Updating comes first and locks the rows: had we only looked, a worker could delete one before we write.
    const updated = await tx.job.updateManyAndReturn({
      where: { key: { in: chunk.map(({ key }) => key) } },
      data: { ...due, dead: false, revision: { increment: 1 } },
      select: { key: true },
    });
    const waiting = new Set(updated.map(({ key }) => key));
    const fresh = chunk
      .filter(({ key }) => !waiting.has(key))
      .map((job) => ({ ...job, ...due, payload: JSON.stringify(job.payload) }));
    await insertRows(tx, "Job", fresh);
    return [];
  });
  await turns?.offer(unique(jobs.map(({ lane }) => lane)), tx);
}

export interface QueueDepth {
  due: number;
  /** Waiting for another attempt after a failure. */
  retrying: number;
  /** Waiting for their time, such as reminders. */
  scheduled: number;
  /** Given up on; a later change to the same subject tries again. */
  dead: number;
}

export async function queueDepth(tx: Tx, now: number): Promise<QueueDepth> {
  const untried = { dead: false, attempts: 0 };
  return {
    due: await tx.job.count({ where: { ...untried, runAt: { lte: toDate(now) } } }),
    retrying: await tx.job.count({ where: { dead: false, attempts: { gt: 0 } } }),
    scheduled: await tx.job.count({ where: { ...untried, runAt: { gt: toDate(now) } } }),
    dead: await tx.job.count({ where: { dead: true } }),
  };
}
