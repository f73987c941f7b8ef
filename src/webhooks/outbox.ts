import { reportSource } from "../alerts/source-health.js";
import type { Core } from "../core.js";
import type { JobRequest } from "../jobs/queue.js";
import type { JobHandler } from "../jobs/worker.js";
import { fromJson, type Row, type Tx } from "../store/database.js";
import { DAY, toDate, toSeconds } from "../time/clock.js";
import type { EventType } from "./events.js";

export const WEBHOOK_DELIVERY = "webhook";
const LANE_PREFIX = "webhook:";
const GIVE_UP_AFTER = DAY;
/** Nothing queues an event twice, so one that was given up would otherwise trouble `status` for ever. */
const FORGET_AFTER = 3 * DAY;

export interface Delivery {
  endpoint: string;
  maintenanceId: number;
  id: string;
  type: EventType;
  /** The same text at every attempt. */
  body: string;
}

export type Attempt =
  | { kind: "accepted" }
  /** The endpoint takes nothing at present. */
  | { kind: "unavailable"; reason: string; retryAfter?: number }
  /** It refused this event, and may take others. */
  | { kind: "refused"; reason: string };

export type Send = (delivery: Delivery) => Promise<Attempt>;

function keyPrefix({ endpoint, maintenanceId }: Delivery): string {
  return `${WEBHOOK_DELIVERY} ${endpoint} ${maintenanceId} `;
}

export function deliveryJob(delivery: Delivery): JobRequest {
  const lane = LANE_PREFIX + delivery.endpoint;
  return { kind: WEBHOOK_DELIVERY, lane, key: keyPrefix(delivery) + delivery.id, payload: delivery };
}

/** The oldest event about the same maintenance that is still to be sent before this one. */
function predecessorOf(tx: Tx, { id, lane }: Row.Job, delivery: Delivery): Promise<{ runAt: Date } | null> {
  return tx.job.findFirst({
    where: { lane, dead: false, id: { lt: id }, key: { startsWith: keyPrefix(delivery) } },
    orderBy: { id: "asc" },
    select: { runAt: true },
  });
}

export function webhookDelivery(core: Core, send: Send): JobHandler {
  return async (job) => {
    const { db, clock } = core;
    const delivery = fromJson<Delivery>(job.payload);
    // A retry goes to the back of its lane, but "ended" must never overtake "started".
    const predecessor = await predecessorOf(db, job, delivery);
    if (predecessor) return { kind: "done", againAt: Math.max(clock(), toSeconds(predecessor.runAt)) + 1 };

    const attempt = await send(delivery);
    const detail = `${delivery.type} ${attempt.kind === "accepted" ? "delivered" : `not delivered: ${attempt.reason}`}`;
    // One refused event among accepted ones would have the admins told of a failure and a recovery by turns.
    if (attempt.kind !== "refused") await reportSource(core, job.lane, { ok: attempt.kind === "accepted", detail });
    if (attempt.kind === "accepted") {
      await db.job.deleteMany({
        where: { lane: job.lane, dead: true, queuedAt: { lt: toDate(clock() - FORGET_AFTER) } },
      });
      return { kind: "done", detail: `${job.lane}: ${detail}` };
    }
    // A server that was itself down for a day still owes the event more than one try.
    const isOverdue = job.attempts > 0 && clock() - toSeconds(job.queuedAt) > GIVE_UP_AFTER;
    if (isOverdue) return { kind: "dead", reason: detail };
    if (attempt.kind === "refused") throw new Error(detail);
    return { kind: "retry", reason: detail, seconds: attempt.retryAfter };
  };
}

/** Drops the events and the health of endpoints that have left the settings. */
export async function keepEndpoints(tx: Tx, names: readonly string[]): Promise<void> {
  const others = { startsWith: LANE_PREFIX, notIn: names.map((name) => LANE_PREFIX + name) };
  await tx.job.deleteMany({ where: { kind: WEBHOOK_DELIVERY, lane: others } });
  await tx.run.deleteMany({ where: { name: others } });
}
