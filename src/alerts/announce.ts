// Queues the jobs that tell people something, inside the transaction that makes it true.
import type { Card } from "../cards/card.js";
import type { Moment } from "../core.js";
import { fingerprint } from "../hash.js";
import { enqueue } from "../jobs/queue.js";
import { toDate } from "../time/clock.js";

export interface AlertPayload {
  maintenanceId: number;
}

export interface TellPayload {
  card: Card;
}

/** Has each channel's card for these maintenances brought up to date. The job decides what, if anything, to say. */
export async function announce(at: Moment, maintenanceIds: readonly number[], only?: readonly string[]): Promise<void> {
  const channels =
    only ?? (await at.tx.subscription.findMany({ select: { channel: true } })).map(({ channel }) => channel);
  await enqueue(
    at,
    channels.flatMap((channel) =>
      maintenanceIds.map((maintenanceId) => ({
        kind: "alert",
        key: `alert ${maintenanceId} ${channel}`,
        lane: channel,
        payload: { maintenanceId } satisfies AlertPayload,
      })),
    ),
  );
}

export async function announceOpenWork(at: Moment, only?: readonly string[]): Promise<void> {
  const open = await at.tx.maintenance.findMany({
    where: { until: { gt: toDate(at.now) } },
    select: { id: true },
    orderBy: { from: "asc" },
  });
  await announce(
    at,
    open.map(({ id }) => id),
    only,
  );
}

export async function tellAdmins(at: Moment, card: Card): Promise<void> {
  const lane = at.policy.adminChannel;
  const key = `tell ${fingerprint([lane, card, at.now])}`;
  if (lane) await enqueue(at, [{ kind: "tell", key, lane, payload: { card } satisfies TellPayload }]);
}

/** However many notices need a person, one message says so. */
export async function askForReview(at: Moment): Promise<void> {
  const lane = at.policy.adminChannel;
  if (lane) await enqueue(at, [{ kind: "review-request", key: `review-request ${lane}`, lane, payload: {} }]);
}
