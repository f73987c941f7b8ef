import { groupBy, unique } from "../collections.js";
import type { Moment } from "../core.js";
import { isOpen, loadMaintenances, nextStart, type Maintenance } from "../maintenance/record.js";
import { deviceMatchName, loadMatches, matchesOn } from "./match-store.js";

/** The open work on some circuits, soonest first. */
export async function openWorkOn({ tx, now }: Moment, circuitRefs: readonly number[]): Promise<Maintenance[]> {
  const matches = await matchesOn(tx, circuitRefs, now);
  return (await loadMaintenances(tx, unique(matches.map(({ maintenanceId }) => maintenanceId))))
    .filter((maintenance) => isOpen(maintenance, now))
    .sort((a, b) => nextStart(a, now) - nextStart(b, now) || a.id - b.id);
}

/** Whether the inventory cannot say what some work does: it names no circuit, or one that is not matched. */
function isUnplaced({ state }: Maintenance, matchedNames: ReadonlySet<string>): boolean {
  const names = [...state.circuits, ...state.devices.map((device) => ({ ...device, id: deviceMatchName(device.id) }))];
  return names.length === 0 || names.some(({ id, impact }) => impact === "OUTAGE" && !matchedNames.has(id));
}

/** Those of the maintenances that may take down something that the risks know nothing of. */
export async function unplacedAmong({ tx }: Moment, maintenances: readonly Maintenance[]): Promise<Maintenance[]> {
  const matches = groupBy(
    await loadMatches(
      tx,
      maintenances.map(({ id }) => id),
    ),
    ({ maintenanceId }) => maintenanceId,
  );
  return maintenances.filter((one) => isUnplaced(one, new Set(matches.get(one.id)?.map(({ name }) => name))));
}
