import { unique } from "../../src/collections.js";
import type { Moment } from "../../src/core.js";
import { deviceMatchName, loadMatches } from "../../src/inventory/match-store.js";
import { openMaintenances } from "../../src/maintenance/queries.js";
import { isOpen, loadMaintenances, type Maintenance } from "../../src/maintenance/record.js";
import { labelOf, remainingWindows, type Facts } from "../../src/maintenance/state.js";
import { isAffectedIn } from "../../src/parser/nights.js";
import type { Row } from "../../src/store/database.js";
import { toDate } from "../../src/time/clock.js";

export interface NextWork {
  id: number;
  label: string;
  /** Null when no time is given. */
  start: number | null;
  /** Why the time cannot be relied on; empty when it can. */
  doubt: string;
}

/** What a maintenance has next for each name under which it touches a circuit. */
function workByName({ id, state }: Maintenance, now: number): Map<string, NextWork> {
  const entries = (facts: Facts, doubt: string): [string, NextWork][] => {
    const windows = remainingWindows(facts, now);
    const devices = facts.devices.map((device) => ({ ...device, id: deviceMatchName(device.id) }));
    return [...facts.circuits, ...devices].flatMap((named): [string, NextWork][] => {
      const window = windows.find((one) => isAffectedIn(named, one));
      if (!window && facts.windows.length > 0) return [];
      const start = facts.postponed ? null : (window?.start ?? null);
      const remark = facts.postponed ? "postponed" : doubt || (window?.backup ? "backup" : "");
      return [[named.id, { id, label: labelOf(state), start, doubt: remark }]];
    });
  };
  const doubt = !state.confirmed ? "unconfirmed" : state.claim ? "disputed" : "";
  return new Map([...(state.claim ? entries(state.claim, "unconfirmed") : []), ...entries(state, doubt)]);
}

function soonest(
  open: readonly Maintenance[],
  matches: readonly Row.MaintenanceCircuit[],
  now: number,
): Map<number, NextWork> {
  const named = new Map(open.map((maintenance) => [maintenance.id, workByName(maintenance, now)]));
  const next = new Map<number, NextWork>();
  for (const { maintenanceId, name, circuitRef } of matches) {
    const [work, known] = [named.get(maintenanceId)?.get(name), next.get(circuitRef)];
    if (work && (!known || (work.start ?? Infinity) < (known.start ?? Infinity))) next.set(circuitRef, work);
  }
  return next;
}

/** By circuit, for one page of them. */
export async function nextWorkOn({ tx, now }: Moment, refs: number[]): Promise<Map<number, NextWork>> {
  const matches = await tx.maintenanceCircuit.findMany({
    where: { circuitRef: { in: refs }, until: { gt: toDate(now) } },
  });
  const maintenances = await loadMaintenances(tx, unique(matches.map(({ maintenanceId }) => maintenanceId)));
  return soonest(
    maintenances.filter((one) => isOpen(one, now)),
    matches,
    now,
  );
}

export async function allNextWork(at: Moment): Promise<Map<number, NextWork>> {
  const open = await openMaintenances(at);
  return soonest(
    open,
    await loadMatches(
      at.tx,
      open.map(({ id }) => id),
    ),
    at.now,
  );
}
