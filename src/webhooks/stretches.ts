// The events that the clock causes. Automation drains on one and restores on another, so they come in strict turns:
// every "starting soon" or "started" is closed by exactly one "ended", and none ends while a window is still open.
import type { Maintenance } from "../maintenance/record.js";
import { trustedWindows } from "../maintenance/trusted-windows.js";
import type { Window } from "../parser/reading.js";

/** Windows that follow each other without a gap, as one. */
export interface Stretch extends Window {
  started: boolean;
}

type EndReason = "over" | "completed" | "cancelled" | "moved";

export type ClockEvent =
  | { type: "maintenance.starting_soon" | "maintenance.started"; window: Window }
  | { type: "maintenance.ended"; window: Window; reason: EndReason };

function firstStretch([first, ...later]: readonly Window[]): Window | null {
  if (!first) return null;
  return later.reduce(
    (joined, next) =>
      next.start > joined.end || next.end <= joined.end
        ? joined
        : { ...next, start: joined.start, backup: joined.backup && next.backup },
    first,
  );
}

function endReason({ start, end }: Window, { state, withdrawn }: Maintenance, now: number): EndReason {
  if (withdrawn || state.status === "CANCELLED") return "cancelled";
  const isFinished = state.windows.some((one) => one.finishedAt !== undefined && one.start < end && start < one.end);
  if (isFinished || state.status === "COMPLETED") return "completed";
  return end <= now ? "over" : "moved";
}

export function followClock(
  held: Stretch | null,
  maintenance: Maintenance,
  lead: number,
  now: number,
): { events: ClockEvent[]; stretch: Stretch | null; againAt: number } {
  const next = firstStretch(trustedWindows(maintenance, now));
  const stretch = next && next.start - lead <= now ? { ...next, started: next.start <= now } : null;
  const goesOn = held && stretch && (stretch.started || !held.started);
  const events: ClockEvent[] = [];
  if (held && !goesOn)
    events.push({ type: "maintenance.ended", window: held, reason: endReason(held, maintenance, now) });
  if (stretch && !(goesOn && held.started === stretch.started))
    events.push({ type: stretch.started ? "maintenance.started" : "maintenance.starting_soon", window: stretch });
  if (goesOn && held.started) stretch.start = held.start;
  const edges = next ? [next.start - lead, next.start, next.end] : [];
  return { events, stretch, againAt: edges.find((edge) => edge > now) ?? Infinity };
}
