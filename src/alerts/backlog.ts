import { summaryCard } from "../cards/overview.js";
import { moment, transact, type Core } from "../core.js";
import type { WatchPayload } from "../jobs/watchers.js";
import type { JobResult } from "../jobs/worker.js";
import { loadMaintenances } from "../maintenance/record.js";
import { situationsOf } from "../maintenance/situation.js";
import { fromJson } from "../store/database.js";
import { toDate, toSeconds } from "../time/clock.js";
import type { Courier } from "./courier.js";
import { toldOf } from "./news.js";
import { loadPosts, needsCard, savePost } from "./posts.js";
import type { Subscription } from "./subscriptions.js";

/** A backlog has all arrived when nothing has joined it for this many seconds. */
const QUIET = 3;
const LONGEST_WAIT = 120;

/**
 * When more cards are waiting for a channel than it should get at once, sends one summary in their place. Each
 * maintenance still gets its card with its first change or reminder. Null when there is no such backlog.
 */
export async function summariseBacklog(
  core: Core,
  courier: Courier,
  subscription: Subscription,
): Promise<JobResult | null> {
  const at = moment(core);
  const { tx, now, policy } = at;
  const { channel, zone } = subscription;
  const jobs = await tx.job.findMany({
    where: {
      lane: channel,
      kind: "alert",
      dead: false,
      OR: [{ runAt: { lte: toDate(now) } }, { attempts: { gt: 0 } }],
    },
    select: { payload: true, queuedAt: true },
    orderBy: { queuedAt: "asc" },
  });
  const ids = jobs.map(({ payload }) => fromJson<WatchPayload>(payload).maintenanceId);
  if (ids.length <= policy.backlogSize) return null;
  const posts = await loadPosts(tx, channel, ids);
  const cardless = ids.filter((id) => !posts.get(id)?.messageId);
  if (cardless.length <= policy.backlogSize) return null;

  const [oldest = 0, newest = 0] = [jobs[0], jobs.at(-1)].map((job) => job && now - toSeconds(job.queuedAt));
  if (newest < QUIET && oldest < LONGEST_WAIT) return { kind: "hold", seconds: QUIET - newest };

  const situations = await situationsOf(at, await loadMaintenances(tx, cardless));
  const waiting = situations.filter((situation) => needsCard(posts.get(situation.id), situation, subscription, now));
  if (waiting.length <= policy.backlogSize) return null;

  const revisionOf = (id: number): number => posts.get(id)?.revision ?? 0;
  const card = summaryCard(waiting, subscription.filter, { zone, now });
  await courier.send({ channel, card, identity: ["summary", waiting.map(({ id }) => [id, revisionOf(id)])] });
  await transact(core, async (later) => {
    for (const situation of waiting) {
      const { id } = situation;
      const told = toldOf(situation, now);
      await savePost(later.tx, {
        maintenanceId: id,
        channel,
        messageId: null,
        cardHash: null,
        told,
        toldAt: now,
        revision: revisionOf(id) + 1,
      });
    }
  });
  return { kind: "done", detail: `${channel}: one summary for ${waiting.length} maintenances`, againAt: now };
}
