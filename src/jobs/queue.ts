import { uniqueBy } from "../collections.js";
import type { Moment } from "../core.js";
import { inChunks, json, type Tx } from "../store/database.js";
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
export async function enqueue({ tx, now }: Moment, requests: readonly JobRequest[]): Promise<void> {
  const due = { priority: PRIORITY.news, queuedAt: toDate(now), runAt: toDate(now) };
  await inChunks(
    uniqueBy(requests, ({ key }) => key),
    async (chunk) => {
      const where = { key: { in: chunk.map(({ key }) => key) } };
      const waiting = new Set((await tx.job.findMany({ where, select: { key: true } })).map(({ key }) => key));
      if (waiting.size > 0)
        await tx.job.updateMany({ where, data: { ...due, dead: false, revision: { increment: 1 } } });
      const fresh = chunk.filter(({ key }) => !waiting.has(key));
      if (fresh.length > 0)
        await tx.job.createMany({ data: fresh.map((job) => ({ ...job, ...due, payload: json(job.payload) })) });
      return [];
    },
  );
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
