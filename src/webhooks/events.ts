// The pure answer to "which events does this endpoint need now?"
import { fingerprint } from "../hash.js";
import { risksNotCovered, type Risk } from "../inventory/risk.js";
import { changesBetween } from "../maintenance/changes.js";
import { isOpen } from "../maintenance/record.js";
import type { Situation } from "../maintenance/situation.js";
import { factsOf, type Facts } from "../maintenance/state.js";
import { followClock, type ClockEvent, type Stretch } from "./stretches.js";

export const EVENT_TYPES = [
  "maintenance.created",
  "maintenance.changed",
  "maintenance.cancelled",
  "maintenance.starting_soon",
  "maintenance.started",
  "maintenance.ended",
  "risk.raised",
  "risk.cleared",
] as const;
export type EventType = (typeof EVENT_TYPES)[number];

export type WebhookEvent =
  | { type: "maintenance.created" }
  | { type: "maintenance.changed"; changes: string[] }
  | { type: "maintenance.cancelled"; reason: "cancelled" | "withdrawn" }
  | { type: "risk.raised" | "risk.cleared"; risk: Risk }
  | ClockEvent;

/** What an endpoint has been sent about a maintenance. */
export interface Sent {
  facts: Facts;
  confirmed: boolean;
  claim: Facts | null;
  withdrawn: boolean;
  risks: Risk[];
  /** The stretch that was announced or started, and has not been ended. */
  stretch: Stretch | null;
}

function changesOfTrust(before: Sent, after: Sent): string[] {
  const disputeMoved = fingerprint(before.claim) !== fingerprint(after.claim);
  return [
    ...(before.withdrawn ? ["restored"] : []),
    ...(before.confirmed === after.confirmed ? [] : [after.confirmed ? "confirmed" : "unconfirmed"]),
    ...(disputeMoved ? [after.claim ? "disputed" : "dispute-settled"] : []),
  ];
}

function recordEvents(before: Sent | undefined, after: Sent, now: number): WebhookEvent[] {
  if (!before) return [{ type: "maintenance.created" }];
  if (after.withdrawn) return before.withdrawn ? [] : [{ type: "maintenance.cancelled", reason: "withdrawn" }];
  const kinds = changesBetween(before.facts, after.facts, now).map(({ kind }) => kind);
  if (kinds.length > 0 && after.facts.status === "CANCELLED")
    return [{ type: "maintenance.cancelled", reason: "cancelled" }];
  const changes = [...kinds, ...changesOfTrust(before, after)];
  return changes.length > 0 ? [{ type: "maintenance.changed", changes }] : [];
}

export interface Step {
  events: WebhookEvent[];
  sent: Sent;
  /** When the clock alone will next cause an event. */
  againAt: number;
}

/**
 * Null for work that was over before the endpoint could hear of it.
 * @param lead Seconds before a window at which it is starting soon.
 */
export function nextStep(before: Sent | undefined, situation: Situation, lead: number, now: number): Step | null {
  if (!before && !isOpen(situation, now)) return null;
  const { state, withdrawn, risks } = situation;
  const { events, stretch, againAt } = followClock(before?.stretch ?? null, situation, lead, now);
  const sent = { facts: factsOf(state), confirmed: state.confirmed, claim: state.claim, withdrawn, risks, stretch };
  const known = before?.risks ?? [];
  return {
    sent,
    againAt,
    events: [
      ...recordEvents(before, sent, now),
      ...risksNotCovered(known, risks, now).map((risk): WebhookEvent => ({ type: "risk.cleared", risk })),
      ...risksNotCovered(risks, known, now).map((risk): WebhookEvent => ({ type: "risk.raised", risk })),
      ...events,
    ],
  };
}
