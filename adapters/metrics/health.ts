// What the database says of maintbot's health. It is read at each scrape, so every replica reports the same.
import { Gauge, Registry } from "prom-client";
import type { Moment } from "../../src/core.js";
import { PRIORITY, queueDepth } from "../../src/jobs/queue.js";
import { AWAITING_REVIEW } from "../../src/maintenance/notices.js";
import { toDate, toSeconds } from "../../src/time/clock.js";

/** A job that comes back by the clock was queued long ago, and is late only from its own time. */
async function longestWait({ tx, now }: Moment): Promise<number> {
  const oldest = async (priority: number, column: "queuedAt" | "runAt"): Promise<Date> =>
    (await tx.job.aggregate({ where: { dead: false, priority }, _min: { queuedAt: true, runAt: true } }))._min[
      column
    ] ?? toDate(now);
  const since = [await oldest(PRIORITY.news, "queuedAt"), await oldest(PRIORITY.routine, "runAt")];
  return Math.max(0, Math.floor(now - Math.min(...since.map(toSeconds))));
}

export async function healthText(at: Moment): Promise<string> {
  const { tx, now } = at;
  const registry = new Registry();
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name: `maintbot_${name}`, help, labelNames, registers: [registry] });
  const byLabel = (name: string, help: string, label: string, values: [string, number][]): void => {
    const metric = gauge(name, help, [label]);
    for (const [key, value] of values) metric.labels(key).set(value);
  };

  const sources = await tx.run.findMany({ where: { kind: "source" }, orderBy: { name: "asc" } });
  const age = (date: Date | null): number => (date ? Math.max(0, Math.floor(now - toSeconds(date))) : Infinity);
  byLabel(
    "source_last_success_age_seconds",
    "Time since the source last worked; +Inf if it never has.",
    "source",
    sources.map(({ name, lastSuccessAt }) => [name, age(lastSuccessAt)]),
  );
  byLabel(
    "source_consecutive_failures",
    "How many times in a row the source has failed.",
    "source",
    sources.map(({ name, failures }) => [name, failures]),
  );

  const outcomes = await tx.notice.groupBy({ by: ["outcome"], _count: true });
  const counted = Object.fromEntries(outcomes.map(({ outcome, _count }) => [outcome, _count]));
  const notices = Object.entries({ parsed: 0, review: 0, ignored: 0, failed: 0, ...counted });
  byLabel("notices", "Stored notices by the outcome of reading them.", "outcome", notices);
  gauge("notices_awaiting_review", "Notices that a person has yet to confirm or dismiss.").set(
    await tx.notice.count({ where: AWAITING_REVIEW }),
  );

  byLabel("queue_jobs", "Jobs in the queue by state.", "state", Object.entries({ ...(await queueDepth(tx, now)) }));
  gauge("queue_oldest_age_seconds", "How long the most overdue job has waited.").set(await longestWait(at));
  gauge("channels_paused", "Subscribed channels that maintbot can no longer write to.").set(
    await tx.subscription.count({ where: { pausedAt: { not: null } } }),
  );
  return registry.metrics();
}
