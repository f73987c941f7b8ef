import { randomUUID } from "node:crypto";
import { transact, type Core } from "../core.js";
import { enqueue, type JobRequest } from "../jobs/queue.js";
import { loadWatch, saveWatch, type WatchPayload } from "../jobs/watchers.js";
import type { JobHandler } from "../jobs/worker.js";
import { fullMaintenanceJson, fullRiskJson } from "../maintenance/outside-json.js";
import { loadMaintenances } from "../maintenance/record.js";
import { situationOf, type Situation } from "../maintenance/situation.js";
import type { MaintenanceState } from "../maintenance/state.js";
import { isAffectedIn } from "../parser/nights.js";
import type { Window } from "../parser/reading.js";
import { fromJson } from "../store/database.js";
import { overlaps, toDate } from "../time/clock.js";
import { nextStep, type EventType, type Sent, type WebhookEvent } from "./events.js";
import { deliveryJob } from "./outbox.js";

export const WEBHOOK_WATCHER = "webhook-events";

export interface Listener {
  name: string;
  events: readonly EventType[];
  /** Seconds before a window at which it is starting soon. */
  lead: number;
}

/** The window may be several nights joined. One that has since left the plan counts for every circuit. */
function windowJson(window: Window, { windows, circuits }: MaintenanceState): object {
  const { start, end, backup, endAssumed } = window;
  const nights = windows.filter((night) => overlaps(night, window));
  const taken = circuits.filter((circuit) => nights.some((night) => isAffectedIn(circuit, night))).map(({ id }) => id);
  const isLimited = nights.length > 0 && taken.length < circuits.length;
  return { start, end, backup, ...(endAssumed && { end_assumed: true }), ...(isLimited && { circuit_ids: taken }) };
}

function bodyOf(id: string, { type, ...details }: WebhookEvent, situation: Situation, now: number): string {
  const data = {
    ...details,
    ...("window" in details && { window: windowJson(details.window, situation.state) }),
    ...("risk" in details && { risk: fullRiskJson(details.risk) }),
    maintenance: fullMaintenanceJson(situation, now),
  };
  return JSON.stringify({ id, type, timestamp: toDate(now).toISOString(), data });
}

/** Turns what has changed into events. They are queued with the note that they were, so each is made once. */
export function webhookWatcher(core: Core, listeners: readonly Listener[]): JobHandler {
  return (job) =>
    transact(core, async (at) => {
      const { maintenanceId } = fromJson<WatchPayload>(job.payload);
      const [maintenance] = await loadMaintenances(at.tx, [maintenanceId]);
      if (!maintenance) return { kind: "done" };
      const situation = await situationOf(at, maintenance);
      const before = new Map(await loadWatch<[string, Sent][]>(at.tx, WEBHOOK_WATCHER, maintenanceId));
      const steps = listeners.flatMap((listener) => {
        const step = nextStep(before.get(listener.name), situation, listener.lead, at.now);
        return step ? { ...step, listener } : [];
      });
      if (steps.length === 0) return { kind: "done" };

      const deliveries = steps.flatMap(({ listener, events }) =>
        events
          .filter(({ type }) => listener.events.includes(type))
          .map((event): JobRequest => {
            const id = `evt_${randomUUID().replaceAll("-", "")}`;
            const body = bodyOf(id, event, situation, at.now);
            return deliveryJob({ endpoint: listener.name, maintenanceId, id, type: event.type, body });
          }),
      );
      await enqueue(at, deliveries);
      const after = steps.map(({ listener, sent }) => [listener.name, sent]);
      await saveWatch(at.tx, WEBHOOK_WATCHER, maintenanceId, after);
      const againAt = Math.min(...steps.map((step) => step.againAt));
      return { kind: "done", ...(againAt < Infinity && { againAt }) };
    });
}
