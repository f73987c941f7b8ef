import { reviewRequestCard } from "../cards/review.js";
import type { Core } from "../core.js";
import type { JobResult } from "../jobs/worker.js";
import { AWAITING_REVIEW } from "../maintenance/notices.js";
import { memosOf } from "../store/memo.js";
import { MINUTE, toSeconds } from "../time/clock.js";
import type { Courier } from "./courier.js";

/** Notices that arrive within this long of a request wait for the next, so that a backlog makes few messages. */
const LEAST_INTERVAL = 10 * MINUTE;
const SETTLE = 2;

/** Tells a channel of the notices that have come to need a person since it was last told. */
export async function runReviewRequest({ db, clock }: Core, courier: Courier, channel: string): Promise<JobResult> {
  const memos = memosOf(db, "review-request");
  const last = JSON.parse((await memos.get(channel)) ?? '{"noticeId":0,"at":0}') as { noticeId: number; at: number };
  const where = { ...AWAITING_REVIEW, id: { gt: last.noticeId } };
  const notices = await db.notice.findMany({ where, orderBy: { id: "desc" }, take: 5 });
  const [newest] = notices;
  if (!newest) return { kind: "done" };
  const notBefore = Math.max(
    last.at + LEAST_INTERVAL,
    Math.min(toSeconds(newest.receivedAt) + SETTLE, clock() + SETTLE),
  );
  if (clock() < notBefore) return { kind: "done", againAt: notBefore };

  const card = reviewRequestCard(notices, await db.notice.count({ where }));
  await courier.send({ channel, card, identity: ["review-request", newest.id] });
  await memos.set(channel, JSON.stringify({ noticeId: newest.id, at: clock() }));
  return { kind: "done", detail: `${channel}: sent` };
}
