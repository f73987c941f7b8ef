// Some carriers reschedule under a new ticket, or give none, and never cancel the old one.
import { announce } from "../alerts/announce.js";
import type { Moment } from "../core.js";
import { keyOf } from "../text.js";
import { toDate } from "../time/clock.js";
import { logActivity } from "./activity.js";
import { sameCircuits } from "./apply-circuits.js";
import { isOpen, toMaintenances } from "./record.js";
import type { Refolded } from "./refold.js";
import { labelOf } from "./state.js";

/**
 * When work is first heard of as a reschedule, leaves a note on the carrier's other open work that its notice names or
 * that has the same circuits. Only a person can tell whether that is off. Needs a transaction.
 */
export async function noteSuccessor(at: Moment, { maintenance, isNew }: Refolded, noticeText: string): Promise<void> {
  const { id, state } = maintenance;
  if (!isNew || state.status !== "RE-SCHEDULED" || !isOpen(maintenance, at.now)) return;
  const words = new Set(keyOf(noticeText).match(/[\p{L}\p{N}]+(?:[-_/][\p{L}\p{N}]+)*/gu));
  const rows = await at.tx.maintenance.findMany({
    where: { until: { gt: toDate(at.now) }, carrier: state.carrier, id: { not: id } },
  });
  const open = toMaintenances(rows).filter((other) => isOpen(other, at.now));
  const named = open.filter((other) => words.has(keyOf(other.state.maintenanceId)));
  const alike = open.filter((other) => state.circuits.length > 0 && sameCircuits(other.state.circuits, state.circuits));
  const earlier = named.length > 0 ? named : alike.length === 1 ? alike : [];
  const text = `${labelOf(state)} came as a reschedule, and may replace this. If it does, cancel this one.`;
  for (const other of earlier) await logActivity(at, other.id, { kind: "note", author: "maintbot", text });
  if (earlier.length > 0)
    await announce(
      at,
      earlier.map((other) => other.id),
    );
}
