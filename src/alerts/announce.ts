// Queues the jobs that tell people something, inside the transaction that makes it true.
import type { Card } from "../cards/card.js";
import type { Moment } from "../core.js";
import { fingerprint } from "../hash.js";
import { enqueue } from "../jobs/queue.js";
import { saveWatcherKinds, watcherKinds, type WatchPayload } from "../jobs/watchers.js";
import { toDate } from "../time/clock.js";

export interface TellPayload {
  card: Card;
}

/** Who hears of a change: every channel and watcher, unless some are named. */
export interface Audience {
  channels?: readonly string[];
  watchers?: readonly string[];
}

async function everyone({ tx }: Moment): Promise<Audience> {
  const subscriptions = await tx.subscription.findMany({ select: { channel: true } });
  return { channels: subscriptions.map(({ channel }) => channel), watchers: await watcherKinds(tx) };
}

/** Has each channel and watcher brought level with these maintenances. The job decides what, if anything, to say. */
export async function announce(at: Moment, maintenanceIds: readonly number[], only?: Audience): Promise<void> {
  const { channels = [], watchers = [] } = only ?? (await everyone(at));
  const listeners = [
    ...channels.map((lane) => ({ kind: "alert", lane })),
    ...watchers.map((kind) => ({ kind, lane: kind })),
  ];
  const jobs = listeners.flatMap(({ kind, lane }) =>
    maintenanceIds.map((maintenanceId) => ({
      kind,
      lane,
      key: `${kind} ${maintenanceId} ${lane}`,
      payload: { maintenanceId } satisfies WatchPayload,
    })),
  );
  await enqueue(at, jobs);
}

export async function announceOpenWork(at: Moment, only?: Audience): Promise<void> {
  const open = await at.tx.maintenance.findMany({
    where: { until: { gt: toDate(at.now) } },
    select: { id: true },
    orderBy: { from: "asc" },
  });
  const ids = open.map(({ id }) => id);
  await announce(at, ids, only);
}

/** Makes these the only watchers, and has each look at the open work, since its settings may have changed. */
export async function adoptWatchers(at: Moment, watchers: readonly string[]): Promise<void> {
  const dropped = (await watcherKinds(at.tx)).filter((kind) => !watchers.includes(kind));
  await at.tx.job.deleteMany({ where: { kind: { in: dropped } } });
  await saveWatcherKinds(at.tx, watchers);
  if (watchers.length > 0) await announceOpenWork(at, { watchers });
}

/** Has a card posted as it is, once for each `occasion`. */
export function tell(at: Moment, channel: string, card: Card, occasion: unknown): Promise<void> {
  const key = `tell ${fingerprint([channel, occasion])}`;
  return enqueue(at, [{ kind: "tell", key, lane: channel, payload: { card } satisfies TellPayload }]);
}

export async function tellAdmins(at: Moment, card: Card): Promise<void> {
  if (at.policy.adminChannel) await tell(at, at.policy.adminChannel, card, [card, at.now]);
}

/** However many notices need a person, one message says so. */
export async function askForReview(at: Moment): Promise<void> {
  const lane = at.policy.adminChannel;
  if (lane) await enqueue(at, [{ kind: "review-request", key: `review-request ${lane}`, lane, payload: {} }]);
}
