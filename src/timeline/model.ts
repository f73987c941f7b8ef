// What a timeline shows, apart from how: the picture and the web page are both drawn from this.
import { describeFilter, passes, type Filter } from "../alerts/filter.js";
import { compareText, groupBy, uniqueBy } from "../collections.js";
import { placesServedBy, sitesOf, type Place } from "../inventory/circuit.js";
import { gravity, type Risk } from "../inventory/risk.js";
import type { Situation, TouchedCircuit } from "../maintenance/situation.js";
import { remainingWindows, worse, worstImpact, type Facts } from "../maintenance/state.js";
import { isAffectedIn } from "../parser/nights.js";
import { severity, type AffectedCircuit, type Impact } from "../parser/reading.js";
import { keyOf } from "../text.js";
import { DAY, HOUR, overlaps, type Span } from "../time/clock.js";
import type { Viewpoint } from "../time/format.js";
import { inZone } from "../time/zone.js";

export type Certainty = "planned" | "backup" | "unconfirmed";

/** One window of one maintenance, with its worst impact on the row's circuits. */
export interface Bar extends Span {
  situation: Situation;
  impact: Impact;
  certainty: Certainty;
  endAssumed: boolean;
}

export interface Row {
  /** A carrier's row holds the work for which the inventory knows no site. A group has one only while at risk. */
  kind: Place["kind"] | "carrier";
  name: string;
  bars: Bar[];
  risks: Risk[];
}

export interface Timeline {
  span: Span;
  viewpoint: Viewpoint;
  /** The filter that chose the work. */
  filter: Filter;
  /** Worst first, then soonest. */
  rows: Row[];
  /** Open work that has no time, and so no bar. */
  undated: Situation[];
}

type Heading = Pick<Row, "kind" | "name">;

function rowKey({ kind, name }: Heading): string {
  return `${kind}:${keyOf(name)}`;
}

function windowsOf({ state }: Situation, now: number): Span[] {
  return [state, state.claim].flatMap((facts) => (facts ? remainingWindows(facts, now) : []));
}

function spanFor(situations: readonly Situation[], ahead: number, { zone, now }: Viewpoint): Span {
  const lastEnd = (): number =>
    situations.flatMap((one) => windowsOf(one, now)).reduce((last, { end }) => Math.max(last, end), now + 7 * DAY);
  const end = ahead < Infinity ? now + ahead : lastEnd();
  const start = inZone(now, zone).startOf(end - now > 2 * DAY ? "day" : "hour");
  return { start: start.toSeconds(), end: Math.max(end, now + HOUR) };
}

/** @param circuits Those of one row. A window that takes none of them has no bar there. */
function barsOf(situation: Situation, circuits: readonly TouchedCircuit[], now: number): Bar[] {
  const { state } = situation;
  const bars = (facts: Facts, own: readonly AffectedCircuit[], trusted: boolean): Bar[] =>
    remainingWindows(facts, now).flatMap(({ start, end, backup, endAssumed = false }) => {
      const impacts = own.filter((circuit) => isAffectedIn(circuit, { start, end })).map(({ impact }) => impact);
      if (own.length > 0 && impacts.length === 0) return [];
      const impact = own.length > 0 ? impacts.reduce(worse) : worstImpact(facts);
      const certainty = !trusted ? "unconfirmed" : backup ? "backup" : "planned";
      return { start, end, situation, impact, certainty, endAssumed };
    });
  const stated = bars(state, circuits, state.confirmed && !state.postponed);
  if (!state.claim) return stated;
  const addsNothing = (claimed: Bar): boolean =>
    severity(claimed.impact) <= severity(worstImpact(state)) &&
    state.windows.some(({ start, end }) => start === claimed.start && end === claimed.end);
  return [...stated, ...bars(state.claim, [], false).filter((bar) => !addsNothing(bar))];
}

interface Placing extends Heading {
  circuits: TouchedCircuit[];
}

/** The rows on which a maintenance belongs, by key, each with the circuits that put it there. */
function placings(situation: Situation, filter: Filter): [string, Placing][] {
  const carrier: Heading = { kind: "carrier", name: situation.state.carrierName };
  if (situation.circuits.length === 0) return [[rowKey(carrier), { ...carrier, circuits: [] }]];
  const atRisk = new Set(
    situation.risks.filter(({ place }) => place.kind === "group").map(({ place }) => rowKey(place)),
  );
  const wanted = filter.sites.map(keyOf);
  const headingsOf = ({ match }: TouchedCircuit): Heading[] => {
    if (!match) return [carrier];
    const sites = sitesOf(match);
    const chosen = wanted.length > 0 ? sites.filter((name) => wanted.includes(keyOf(name))) : sites;
    const groups = atRisk.size > 0 ? placesServedBy(match).filter((place) => atRisk.has(rowKey(place))) : [];
    return [...(sites.length > 0 ? chosen.map((name): Heading => ({ kind: "site", name })) : [carrier]), ...groups];
  };
  const placed = new Map<string, Placing>();
  for (const circuit of situation.circuits) {
    for (const { kind, name } of headingsOf(circuit)) {
      const key = rowKey({ kind, name });
      const placing = placed.get(key) ?? { kind, name, circuits: [] };
      placing.circuits.push(circuit);
      placed.set(key, placing);
    }
  }
  const isFiltered = describeFilter(filter) !== "";
  return [...placed].filter(([, { circuits }]) => !isFiltered || passes({ ...situation, circuits }, filter));
}

/** Any risk outranks any impact alone. */
function weightOf({ risks, bars }: Row): number {
  const worst = (weights: number[]): number => weights.reduce((a, b) => Math.max(a, b), 0);
  return worst(risks.map((risk) => 10 * (gravity(risk) + 1))) + worst(bars.map(({ impact }) => severity(impact)));
}

/** @param ahead Seconds; with Infinity the timeline runs to the end of the last window. */
export function timelineOf(
  situations: readonly Situation[],
  { ahead, filter }: { ahead: number; filter: Filter },
  viewpoint: Viewpoint,
): Timeline {
  const span = spanFor(situations, ahead, viewpoint);
  const isShown = (some: Span): boolean => overlaps(some, span) || some.start === span.end;
  const risks = groupBy(situations.flatMap((situation) => situation.risks).filter(isShown), ({ place }) =>
    rowKey(place),
  );
  const risksOf = (key: string): Risk[] =>
    uniqueBy(risks.get(key) ?? [], (risk) => `${gravity(risk)} ${risk.start} ${risk.end}`);
  const rows = new Map<string, Row>();
  for (const situation of situations) {
    for (const [key, { kind, name, circuits }] of placings(situation, filter)) {
      const row = rows.get(key) ?? { kind, name, bars: [], risks: risksOf(key) };
      row.bars.push(...barsOf(situation, circuits, viewpoint.now).filter(isShown));
      if (row.bars.length > 0 && (row.kind !== "group" || row.risks.length > 0)) rows.set(key, row);
    }
  }
  return {
    span,
    viewpoint,
    filter,
    rows: [...rows.values()]
      .map((row) => ({
        row,
        name: keyOf(row.name),
        weight: weightOf(row),
        start: row.bars.reduce((first, bar) => Math.min(first, bar.start), Infinity),
      }))
      .sort((a, b) => b.weight - a.weight || a.start - b.start || compareText(a.name, b.name))
      .map(({ row }) => row),
    undated: situations.filter((situation) => windowsOf(situation, viewpoint.now).length === 0),
  };
}

/** What stands under a row's name, where the name is not a site's. */
export const ROW_NOTES: Record<Row["kind"], string> = { site: "", group: "group", carrier: "site not known" };
