import { groupBy, unique, uniqueBy } from "../collections.js";
import type { Maintenance } from "../maintenance/record.js";
import { OWN_WORK, type MaintenanceState } from "../maintenance/state.js";
import type { AffectedCircuit } from "../parser/reading.js";
import { inChunks, type Row, type Tx } from "../store/database.js";
import { insertRows } from "../store/insert.js";
import { keyOf } from "../text.js";
import { toDate } from "../time/clock.js";
import type { Circuit } from "./circuit.js";
import { findLabels } from "./labels.js";
import { matcherFor } from "./matching.js";
import { nameKey } from "./names.js";
import { carrierKeysOfWork, isProviderAmong } from "./providers.js";

type Match = Row.MaintenanceCircuit;

/** The name under which a device's circuits are stored as matches. */
export function deviceMatchName(device: string): string {
  return `device:${device}`;
}

export function loadMatches(tx: Tx, maintenanceIds: readonly number[]): Promise<Match[]> {
  return inChunks(maintenanceIds, (chunk) =>
    tx.maintenanceCircuit.findMany({ where: { maintenanceId: { in: chunk } } }),
  );
}

/** The matches of these circuits with work that is not over at `since`. */
export function matchesOn(tx: Tx, circuitRefs: readonly number[], since: number): Promise<Match[]> {
  return inChunks(circuitRefs, (chunk) =>
    tx.maintenanceCircuit.findMany({ where: { circuitRef: { in: chunk }, until: { gt: toDate(since) } } }),
  );
}

function namedIn({ circuits, claim }: MaintenanceState): AffectedCircuit[] {
  return uniqueBy([...circuits, ...(claim?.circuits ?? [])], ({ id }) => id);
}

function namesOf({ id, aliases = [] }: AffectedCircuit): string[] {
  return [id, ...aliases];
}

/** A carrier's work can touch only that carrier's circuits; the team's own can touch any. */
export function eligibleFor(state: MaintenanceState): (circuit: Circuit) => boolean {
  if (state.carrier === OWN_WORK) return () => true;
  let keys: Set<string> | undefined;
  return ({ carrier, provider }) =>
    carrier === state.carrier || isProviderAmong(provider, (keys ??= carrierKeysOfWork(state)));
}

async function findMatches(tx: Tx, maintenances: readonly Maintenance[]): Promise<Match[]> {
  const live = maintenances.filter(({ withdrawn }) => !withdrawn);
  const named = live.flatMap(({ state }) => namedIn(state));
  const match = await matcherFor(tx, named.flatMap(namesOf));
  const carriers = unique(live.map(({ state }) => state.carrier));
  const links = await inChunks(carriers, (chunk) => tx.circuitLink.findMany({ where: { carrier: { in: chunk } } }));
  const linked = new Map(links.map(({ carrier, key, circuitRef }) => [`${carrier} ${key}`, circuitRef]));
  const deviceKeys = live.flatMap(({ state }) => state.devices.map(({ id }) => keyOf(id)));
  const onDevice = groupBy(await findLabels(tx, "device", deviceKeys), ({ key }) => key);

  return live.flatMap(({ id: maintenanceId, state, until }) => {
    const row = (name: string, circuitRef: number): Match => ({
      maintenanceId,
      name,
      circuitRef,
      until: toDate(until),
    });
    const isEligible = eligibleFor(state);
    const circuits = namedIn(state).flatMap((circuit) => {
      const [only, ...rivals] = match(namesOf(circuit), isEligible);
      const ref =
        linked.get(`${state.carrier} ${nameKey(circuit.id)}`) ?? (rivals.length === 0 ? only?.ref : undefined);
      return ref === undefined ? [] : [row(circuit.id, ref)];
    });
    const devices = state.devices.flatMap(({ id }) =>
      (onDevice.get(keyOf(id)) ?? []).map(({ circuitRef }) => row(deviceMatchName(id), circuitRef)),
    );
    return uniqueBy([...circuits, ...devices], ({ name, circuitRef }) => `${circuitRef} ${name}`);
  });
}

/** Matches maintenances against the inventory afresh. Gives the circuits that they touched before or touch now. */
export async function storeMatches(tx: Tx, maintenances: readonly Maintenance[]): Promise<{ circuitRefs: number[] }> {
  if (!(await tx.circuit.findFirst({ select: { id: true } }))) return { circuitRefs: [] };
  const ids = maintenances.map(({ id }) => id);
  const [before, after] = [await loadMatches(tx, ids), await findMatches(tx, maintenances)];
  const [old, next] = [before, after].map((matches) => groupBy(matches, ({ maintenanceId }) => maintenanceId));
  const summary = (matches: Match[] = []): string =>
    matches
      .map(({ name, circuitRef, until }) => `${circuitRef} ${until.getTime()} ${name}`)
      .sort()
      .join("\n");
  const changed = ids.filter((id) => summary(old?.get(id)) !== summary(next?.get(id)));
  await inChunks(changed, async (chunk) => {
    await tx.maintenanceCircuit.deleteMany({ where: { maintenanceId: { in: chunk } } });
    await insertRows(
      tx,
      "MaintenanceCircuit",
      chunk.flatMap((id) => next?.get(id) ?? []),
    );
    return [];
  });
  return { circuitRefs: unique([...before, ...after].map(({ circuitRef }) => circuitRef)) };
}
