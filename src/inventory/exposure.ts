// Fetches what the risk sweep needs, and no more: the cost follows the coming work, not the history or the inventory.
import { groupBy, unique } from "../collections.js";
import { loadMaintenances, type Maintenance } from "../maintenance/record.js";
import { labelOf, referenceOf, workingWindows, type Facts, type WindowState } from "../maintenance/state.js";
import { isAffectedIn } from "../parser/nights.js";
import { inChunks, type Row, type Tx } from "../store/database.js";
import { Prisma } from "../store/generated/sqlite/client.js";
import { toDate } from "../time/clock.js";
import { loadCircuits, placeKey, placesServedBy } from "./circuit.js";
import { findLabels } from "./labels.js";
import { deviceMatchName, matchesOn } from "./match-store.js";
import { mergeSegments, riskSegments, type Outage, type Risk, type ServedPlace } from "./risk.js";

type Match = Row.MaintenanceCircuit;

const IDLE_ENOUGH = 50;

export interface Exposure {
  served: ServedPlace;
  outages: Outage[];
}

interface Membership {
  key: string;
  circuitRef: number;
}

interface ExposedPlace {
  key: string;
  refs: number[];
  matches: Match[];
}

/** The places where so many of these members have work, or are `given`, that at most one might be left. */
async function exposedAmong(
  tx: Tx,
  members: readonly Membership[],
  given: ReadonlySet<number>,
  since: number,
): Promise<ExposedPlace[]> {
  const matches = await matchesOn(tx, unique(members.map(({ circuitRef }) => circuitRef)), since);
  const matchesOf = groupBy(matches, ({ circuitRef }) => circuitRef);
  return [...groupBy(members, ({ key }) => key)]
    .map(([key, labels]) => ({ key, refs: labels.map(({ circuitRef }) => circuitRef) }))
    .filter(({ refs }) => refs.filter((ref) => !matchesOf.has(ref) && !given.has(ref)).length <= 1)
    .map((place) => ({ ...place, matches: place.refs.flatMap((ref) => matchesOf.get(ref) ?? []) }));
}

/** For each place, how many of its circuits have no work after `since`, counted no further than `IDLE_ENOUGH`. */
function idleCounts(tx: Tx, keys: readonly string[], since: number): Promise<{ key: string; idle: bigint | number }[]> {
  return inChunks(
    keys,
    (chunk) => tx.$queryRaw`
      SELECT place.column1 AS "key", (SELECT count(*) FROM (
        SELECT 1 FROM "CircuitLabel" AS label
        WHERE label."kind" = 'serves' AND label."key" = place.column1 AND NOT EXISTS (
          SELECT 1 FROM "MaintenanceCircuit" AS work
          WHERE work."circuitRef" = label."circuitRef" AND work."until" > ${toDate(since)})
        LIMIT ${IDLE_ENOUGH}) AS found) AS "idle"
      FROM (VALUES ${Prisma.join(chunk.map((key) => Prisma.sql`(${key})`))}) AS place`,
  );
}

/** The places that `circuitRefs` serve and that could be at risk. */
async function exposedPlaces(tx: Tx, circuitRefs: readonly number[], since: number): Promise<ExposedPlace[]> {
  // With the kind in the query, SQLite would walk every place's label rather than these circuits'.
  const labels = await inChunks(circuitRefs, (chunk) =>
    tx.circuitLabel.findMany({ where: { circuitRef: { in: chunk } } }),
  );
  const served = groupBy(
    labels.filter(({ kind }) => kind === "serves"),
    ({ key }) => key,
  );
  const worked = new Set((await matchesOn(tx, circuitRefs, since)).map(({ circuitRef }) => circuitRef));
  const givenIdle = (key: string): number =>
    served.get(key)?.filter(({ circuitRef }) => !worked.has(circuitRef)).length ?? 0;
  // Two other idle circuits clear a place, so that a notice need not load the thousands of a hub.
  const keys = (await idleCounts(tx, [...served.keys()], since))
    .filter(({ key, idle }) => Number(idle) - givenIdle(key) <= 1)
    .map(({ key }) => key);
  return exposedAmong(tx, await findLabels(tx, "serves", keys), new Set(circuitRefs), since);
}

/** The maintenances whose risks may change when work on these circuits does. */
export async function neighboursOf(tx: Tx, circuitRefs: readonly number[], since: number): Promise<number[]> {
  const places = await exposedPlaces(tx, circuitRefs, since);
  return unique(places.flatMap(({ matches }) => matches.map(({ maintenanceId }) => maintenanceId)));
}

/** For each name that a maintenance takes down, when. */
function outagesByName({ id, state }: Maintenance): Map<string, Omit<Outage, "circuitRef">[]> {
  const cause = { id, label: labelOf(state), reference: referenceOf(state) };
  const versions: [Facts | null, boolean][] = [
    [state, state.confirmed],
    [state.claim, false],
  ];
  const byName = new Map<string, Omit<Outage, "circuitRef">[]>();
  for (const [facts, trusted] of versions) {
    // The windows of postponed work are its old ones.
    if (!facts || facts.postponed) continue;
    const outagesIn = (windows: WindowState[]): Omit<Outage, "circuitRef">[] =>
      workingWindows({ ...facts, windows }).map(({ start, end, backup }) => ({
        start,
        end,
        certain: trusted && !backup,
        cause,
      }));
    const everyNight = outagesIn(facts.windows);
    const named = [
      ...facts.circuits,
      ...facts.devices.map((device) => ({ ...device, id: deviceMatchName(device.id) })),
    ];
    for (const one of named.filter(({ impact }) => impact === "OUTAGE")) {
      const own = one.sparedIn ? outagesIn(facts.windows.filter((window) => isAffectedIn(one, window))) : everyNight;
      byName.set(one.id, [...(byName.get(one.id) ?? []), ...own]);
    }
  }
  return byName;
}

/** Each place that these circuits serve and that could be at risk if they were down, with its outages after `since`. */
export async function exposuresAround(tx: Tx, circuitRefs: readonly number[], since: number): Promise<Exposure[]> {
  const places = await exposedPlaces(tx, circuitRefs, since);
  const circuits = await loadCircuits(tx, unique(places.flatMap(({ refs }) => refs)));
  const ids = unique(places.flatMap(({ matches }) => matches.map(({ maintenanceId }) => maintenanceId)));
  const outages = new Map(
    (await loadMaintenances(tx, ids)).map((maintenance) => [maintenance.id, outagesByName(maintenance)]),
  );
  return places.flatMap(({ key, refs, matches }) => {
    const members = refs.flatMap((ref) => circuits.get(ref) ?? []);
    const place = members
      .slice(0, 1)
      .flatMap(placesServedBy)
      .find((candidate) => placeKey(candidate) === key);
    if (!place) return [];
    return {
      served: { place, circuits: members },
      outages: matches.flatMap(({ maintenanceId, name, circuitRef }) =>
        (outages.get(maintenanceId)?.get(name) ?? []).map((outage) => ({ ...outage, circuitRef })),
      ),
    };
  });
}

export async function segmentsAround(tx: Tx, circuitRefs: readonly number[], since: number): Promise<Risk[]> {
  const coming = await exposuresAround(tx, circuitRefs, since);
  // When a risk under way began depends on work that is already over.
  const began = coming
    .flatMap(({ outages }) => outages)
    .reduce((earliest, { start, end }) => (end > since ? Math.min(earliest, start) : earliest), since);
  const exposures = began < since ? await exposuresAround(tx, circuitRefs, began) : coming;
  return exposures.flatMap(({ served, outages }) => riskSegments(served, outages));
}

/** Every risk that ends after `since`, worst first. */
export async function allRisks(tx: Tx, since: number, { certainOnly = false } = {}): Promise<Risk[]> {
  const worked = await tx.maintenanceCircuit.findMany({
    where: { maintenance: { until: { gt: toDate(since) } } },
    select: { circuitRef: true },
  });
  const segments = await segmentsAround(tx, unique(worked.map(({ circuitRef }) => circuitRef)), since);
  return mergeSegments(segments).filter(({ end, possible }) => end > since && !(certainOnly && possible));
}
