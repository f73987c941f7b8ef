import type { Card } from "../cards/card.js";
import { digestCard } from "../cards/overview.js";
import type { Scope } from "../cards/scope.js";
import { moment, transact, type Core, type Moment } from "../core.js";
import { enqueue } from "../jobs/queue.js";
import type { JobResult } from "../jobs/worker.js";
import { AWAITING_REVIEW } from "../maintenance/notices.js";
import { openMaintenances } from "../maintenance/queries.js";
import { situationsOf, type Situation } from "../maintenance/situation.js";
import { MINUTE, toDate } from "../time/clock.js";
import { timelineOf } from "../timeline/model.js";
import { withPicture } from "../timeline/picture.js";
import type { Courier } from "./courier.js";
import { passes, type Filter } from "./filter.js";
import { nextRun } from "./schedule.js";
import { toSubscription, type Subscription } from "./subscriptions.js";

const LATE_AFTER = 15 * MINUTE;

export interface DigestPayload {
  dueAt: number;
}

/** The open work that passes a filter and has a window within `horizon` seconds, soonest first. */
export async function comingWork(at: Moment, horizon: number, filter: Filter): Promise<Situation[]> {
  return (await situationsOf(at, await openMaintenances(at, horizon))).filter((situation) => passes(situation, filter));
}

export async function buildDigest(
  at: Moment,
  { filter, zone, ahead }: Scope & { zone: string },
  lateSince?: number,
): Promise<Card> {
  const situations = await comingWork(at, ahead, filter);
  const awaitingReview = await at.tx.notice.count({ where: AWAITING_REVIEW });
  const viewpoint = { zone, now: at.now };
  const card = digestCard({ situations, ahead, filter, awaitingReview, lateSince }, viewpoint);
  return withPicture(card, () => timelineOf(situations, { ahead, filter }, viewpoint));
}

/** Queues one digest for each subscription whose time has come, however many of its times were missed. */
export async function queueDueDigests(core: Core): Promise<number> {
  const where = { nextDigestAt: { lte: toDate(core.clock()) } };
  if ((await core.db.subscription.count({ where })) === 0) return 0;
  return transact(core, async (at) => {
    const due = (await at.tx.subscription.findMany({ where })).map(toSubscription);
    for (const { channel, digest, zone, nextDigestAt } of due) {
      const next = digest ? toDate(nextRun(digest, zone, at.now)) : null;
      await at.tx.subscription.updateMany({ where: { channel }, data: { nextDigestAt: next } });
      const payload: DigestPayload = { dueAt: nextDigestAt ?? at.now };
      await enqueue(at, [{ kind: "digest", key: `digest ${channel}`, lane: channel, payload }]);
    }
    return due.length;
  });
}

export async function runDigest(
  core: Core,
  courier: Courier,
  subscription: Subscription,
  { dueAt }: DigestPayload,
): Promise<JobResult> {
  const at = moment(core);
  const card = await buildDigest(at, subscription, at.now - dueAt > LATE_AFTER ? dueAt : undefined);
  await courier.send({ channel: subscription.channel, card, identity: ["digest", dueAt] });
  return { kind: "done", detail: `${subscription.channel}: sent` };
}
