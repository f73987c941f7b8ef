// The handlers of the jobs that write to a channel, and what each kind of failure means for them.
import { simpleCard } from "../cards/card.js";
import { DeliveryError, type ChatPlatform } from "../chat/platform.js";
import { transact, type Core } from "../core.js";
import type { WatchPayload } from "../jobs/watchers.js";
import type { JobHandler, JobResult } from "../jobs/worker.js";
import { fromJson, type Row } from "../store/database.js";
import { THREAD_JOB } from "../tickets/ledger.js";
import { runTicketThread } from "../tickets/thread.js";
import { MINUTE, toDate } from "../time/clock.js";
import { runAlert } from "./alert-job.js";
import { tellAdmins, type TellPayload } from "./announce.js";
import { Courier } from "./courier.js";
import { runDigest, type DigestPayload } from "./digest.js";
import { runReviewRequest } from "./review-request.js";
import { findSubscription, type Subscription } from "./subscriptions.js";

/** A paused channel is tried this often, so that it recovers once someone lets the bot in. */
const PROBE_INTERVAL = 15 * MINUTE;
const PAUSE_RECHECK = 5;

function pause(core: Core, { channel, paused }: Subscription, reason: string): Promise<void> {
  return transact(core, async (at) => {
    await at.tx.subscription.updateMany({
      where: { channel },
      data: { pausedAt: toDate(at.now), pausedReason: reason },
    });
    if (paused || channel === at.policy.adminChannel) return;
    const advice = "Nothing is lost: its alerts wait, and the channel is tried again every 15 minutes.";
    await tellAdmins(at, simpleCard("danger", `Alerts to ${channel} are paused`, [[reason], [advice]]));
  });
}

function resume(core: Core, channel: string): Promise<void> {
  return transact(core, async (at) => {
    await at.tx.subscription.updateMany({ where: { channel }, data: { pausedAt: null, pausedReason: null } });
    if (channel !== at.policy.adminChannel)
      await tellAdmins(at, simpleCard("good", `Alerts to ${channel} are flowing again`));
  });
}

type ChannelJob = (job: Row.Job, subscription: Subscription | null) => Promise<JobResult>;

function inChannel(core: Core, deliver: ChannelJob): JobHandler {
  return async (job) => {
    const subscription = await findSubscription(core.db, job.lane);
    const paused = subscription?.paused;
    if (paused && core.clock() < paused.at + PROBE_INTERVAL) return { kind: "hold", seconds: PAUSE_RECHECK };
    try {
      const result = await deliver(job, subscription);
      if (paused && result.kind === "done" && result.detail) await resume(core, job.lane);
      return result;
    } catch (error) {
      if (!(error instanceof DeliveryError)) throw error;
      if (error.fault === "rejected") return { kind: "dead", reason: error.message };
      if (error.fault === "channel-gone" && subscription) await pause(core, subscription, core.redact(error.message));
      return { kind: "retry", reason: error.message, seconds: error.retryAfter ?? 0 };
    }
  };
}

export function deliveryHandlers(core: Core, platforms: ReadonlyMap<string, ChatPlatform>): Record<string, JobHandler> {
  const courier = new Courier(core, platforms);
  const unsubscribed = Promise.resolve<JobResult>({ kind: "done" });
  return {
    alert: inChannel(core, ({ payload }, subscription) =>
      subscription
        ? runAlert(core, courier, subscription, fromJson<WatchPayload>(payload).maintenanceId)
        : unsubscribed,
    ),
    digest: inChannel(core, ({ payload }, subscription) =>
      subscription ? runDigest(core, courier, subscription, fromJson<DigestPayload>(payload)) : unsubscribed,
    ),
    [THREAD_JOB]: inChannel(core, (job, subscription) => runTicketThread(core, courier, job, subscription)),
    "review-request": inChannel(core, ({ lane }) => runReviewRequest(core, courier, lane)),
    tell: inChannel(core, async ({ key, lane, payload }) => {
      await courier.send({ channel: lane, card: fromJson<TellPayload>(payload).card, identity: [key] });
      return { kind: "done", detail: `${lane}: sent` };
    }),
  };
}

/** After a restart the settings may have been mended, so paused channels are tried at once. */
export async function probePausedChannels({ db }: Core): Promise<void> {
  await db.subscription.updateMany({ where: { pausedAt: { not: null } }, data: { pausedAt: toDate(1) } });
}
