import { groupBy, unique } from "../collections.js";
import type { Freeze, Moment } from "../core.js";
import { loadCircuits, sitesOf, type Circuit } from "../inventory/circuit.js";
import { segmentsAround } from "../inventory/exposure.js";
import { deviceMatchName, loadMatches } from "../inventory/match-store.js";
import { mergeSegments, type Risk } from "../inventory/risk.js";
import type { AffectedCircuit } from "../parser/reading.js";
import { keyOf } from "../text.js";
import { ticketsByMaintenance } from "../tickets/queries.js";
import type { Ticket } from "../tickets/ticket.js";
import { overlaps } from "../time/clock.js";
import { loadNotes, type Note } from "./activity.js";
import { isOpen, type Maintenance } from "./record.js";
import { planned, remainingWindows, type MaintenanceState } from "./state.js";

export interface TouchedCircuit extends AffectedCircuit {
  /** Null when the inventory has no such circuit. */
  match: Circuit | null;
}

/** A maintenance together with what it does to the team's network. */
export interface Situation extends Maintenance {
  /** The circuits that it names, then those of the devices that it names. */
  circuits: TouchedCircuit[];
  /** The devices that it names and on which the inventory has no circuit. */
  unknownDevices: string[];
  sites: string[];
  /** The risks that it has a part in and that are not yet over, worst first. */
  risks: Risk[];
  freezes: Freeze[];
  /** Seconds between its first notice and its start, when that is less than the team expects. */
  shortNotice: number | null;
  hasInventory: boolean;
  /** Oldest first. */
  notes: Note[];
  /** Those that reached a desk, or may have; oldest first. */
  tickets: Ticket[];
}

function touchedCircuits(state: MaintenanceState, matchesOf: (name: string) => Circuit[]): TouchedCircuit[] {
  const named = state.circuits.map((circuit) => ({ ...circuit, match: matchesOf(circuit.id)[0] ?? null }));
  const seen = new Set(named.map(({ match }) => match?.ref));
  const onDevices = state.devices.flatMap(({ id, impact }) =>
    matchesOf(deviceMatchName(id))
      .filter(({ ref }) => !seen.has(ref) && seen.add(ref))
      .map((match) => ({ id: match.circuitId, impact, match })),
  );
  return [...named, ...onDevices];
}

export function sitesTouched(circuits: readonly TouchedCircuit[]): string[] {
  return unique(circuits.flatMap(({ match }) => (match ? sitesOf(match) : [])));
}

function freezesHit({ policy, now }: Moment, state: MaintenanceState, sites: string[]): Freeze[] {
  const keys = sites.map(keyOf);
  return policy.freezes.filter(
    (freeze) =>
      remainingWindows(state, now).some((window) => overlaps(window, freeze)) &&
      (freeze.sites.length === 0 || freeze.sites.some((site) => keys.includes(keyOf(site)))),
  );
}

function shortNoticeOf({ policy }: Moment, { windows, firstStamp }: MaintenanceState): number | null {
  const start = planned(windows)[0]?.start;
  if (start === undefined || firstStamp === null || start <= firstStamp) return null;
  return start - firstStamp < policy.shortNotice ? start - firstStamp : null;
}

/** Risks are most of the cost, so a caller that shows none can leave them out. */
export async function situationsOf(
  at: Moment,
  maintenances: readonly Maintenance[],
  { withRisks = true } = {},
): Promise<Situation[]> {
  const { tx, now } = at;
  if (maintenances.length === 0) return [];
  const ids = maintenances.map(({ id }) => id);
  const matches = await loadMatches(tx, ids);
  const notes = await loadNotes(tx, ids);
  const tickets = await ticketsByMaintenance(tx, ids);
  const circuits = await loadCircuits(tx, unique(matches.map(({ circuitRef }) => circuitRef)));
  const hasInventory = circuits.size > 0 || (await tx.circuit.findFirst({ select: { id: true } })) !== null;
  const matchesByName = groupBy(matches, ({ maintenanceId, name }) => `${maintenanceId} ${name}`);
  const segments = withRisks ? await segmentsAround(tx, [...circuits.keys()], now) : [];
  const segmentsByCause = groupBy(
    segments.flatMap((segment) => segment.causes.map(({ id }) => ({ id, segment }))),
    ({ id }) => id,
  );

  return maintenances.map((maintenance) => {
    const { id, state } = maintenance;
    const touched = touchedCircuits(state, (name) =>
      (matchesByName.get(`${id} ${name}`) ?? []).flatMap(({ circuitRef }) => circuits.get(circuitRef) ?? []),
    );
    const sites = sitesTouched(touched);
    const open = isOpen(maintenance, now);
    return {
      ...maintenance,
      circuits: touched,
      unknownDevices: state.devices
        .map((device) => device.id)
        .filter((name) => !matchesByName.has(`${id} ${deviceMatchName(name)}`)),
      sites,
      risks: mergeSegments((segmentsByCause.get(id) ?? []).map(({ segment }) => segment)).filter(
        ({ end }) => end > now,
      ),
      freezes: open ? freezesHit(at, state, sites) : [],
      shortNotice: open ? shortNoticeOf(at, state) : null,
      hasInventory,
      notes: notes.get(id) ?? [],
      tickets: tickets.get(id) ?? [],
    };
  });
}

export async function situationOf(at: Moment, maintenance: Maintenance): Promise<Situation> {
  const [situation] = await situationsOf(at, [maintenance]);
  if (!situation) throw new Error(`Maintenance ${maintenance.id} has no situation.`);
  return situation;
}
