import { compareText, groupBy, uniqueBy } from "../collections.js";
import type { Span } from "../time/clock.js";
import { placeKey, type Place } from "./circuit.js";

type RiskKind = "isolated" | "unprotected";

interface Cause {
  /** The maintenance's row. */
  id: number;
  label: string;
  reference: string;
}

/** One circuit down for one window. It is not `certain` on a backup night or on an unconfirmed notice's word. */
export interface Outage extends Span {
  circuitRef: number;
  certain: boolean;
  cause: Cause;
}

export interface ServedPlace {
  place: Place;
  /** Its active circuits. */
  circuits: { ref: number; bandwidthKbps: number | null }[];
}

export interface Risk extends Span {
  kind: RiskKind;
  place: Place;
  possible: boolean;
  /** How many active circuits the place has. */
  circuitCount: number;
  /** The most of its bandwidth that is lost at once, from 0 to 1; null unless every circuit has a bandwidth. */
  lostShare: number | null;
  causes: Cause[];
}

function kindOf(down: number, total: number): RiskKind | null {
  if (down === 0) return null;
  if (down === total) return "isolated";
  return down === total - 1 ? "unprotected" : null;
}

function lostShare({ circuits }: ServedPlace, isDown: (ref: number) => boolean): number | null {
  const sum = (some: typeof circuits): number =>
    some.reduce((total, { bandwidthKbps }) => total + (bandwidthKbps ?? NaN), 0);
  if (circuits.every(({ ref }) => isDown(ref))) return 1;
  const share = sum(circuits.filter(({ ref }) => isDown(ref))) / sum(circuits);
  return Number.isFinite(share) ? share : null;
}

/** The outages in force at an instant, by circuit. */
class Down extends Map<number, Set<Outage>> {
  toggle(outage: Outage): void {
    const outages = this.get(outage.circuitRef) ?? new Set();
    if (!outages.delete(outage)) outages.add(outage);
    if (outages.size > 0) this.set(outage.circuitRef, outages);
    else this.delete(outage.circuitRef);
  }

  causes(): Cause[] {
    return uniqueBy(
      [...this.values()].flatMap((outages) => [...outages].map(({ cause }) => cause)),
      ({ id }) => id,
    );
  }
}

/** A place's risks, cut wherever any outage starts or ends, so that each piece has one set of causes. */
export function riskSegments(served: ServedPlace, outages: readonly Outage[]): Risk[] {
  const edges = groupBy(
    outages
      .filter(({ start, end }) => end > start)
      .flatMap((outage) => [outage.start, outage.end].map((at) => ({ at, outage }))),
    ({ at }) => at,
  );
  const instants = [...edges.keys()].sort((a, b) => a - b);
  const [surely, perhaps] = [new Down(), new Down()];
  const circuitCount = served.circuits.length;
  const segments: Risk[] = [];
  for (const [index, start] of instants.entries()) {
    for (const { outage } of edges.get(start) ?? []) {
      perhaps.toggle(outage);
      if (outage.certain) surely.toggle(outage);
    }
    const end = instants[index + 1] ?? start;
    const add = (kind: RiskKind, down: Down, possible: boolean): void => {
      const share = lostShare(served, (ref) => down.has(ref));
      segments.push({
        kind,
        place: served.place,
        start,
        end,
        possible,
        circuitCount,
        lostShare: share,
        causes: down.causes(),
      });
    };
    const [certainKind, possibleKind] = [kindOf(surely.size, circuitCount), kindOf(perhaps.size, circuitCount)];
    if (certainKind) add(certainKind, surely, false);
    if (possibleKind && possibleKind !== certainKind) add(possibleKind, perhaps, true);
  }
  return segments;
}

/** 3 for certain isolation, down to 0 for a possible loss of protection. */
export function gravity({ kind, possible }: Pick<Risk, "kind" | "possible">): number {
  return (kind === "isolated" ? 2 : 0) + (possible ? 0 : 1);
}

/** Joins pieces of one risk that follow each other without a gap. Worst first, then soonest. */
export function mergeSegments(segments: readonly Risk[]): Risk[] {
  const risks: Risk[] = [];
  for (const pieces of groupBy(segments, (risk) => `${gravity(risk)} ${placeKey(risk.place)}`).values()) {
    let current: Risk | undefined;
    for (const piece of pieces.toSorted((a, b) => a.start - b.start)) {
      if (current?.end === piece.start) {
        current.end = piece.end;
        current.lostShare = piece.lostShare === null ? null : Math.max(current.lostShare ?? 0, piece.lostShare);
        current.causes.push(...piece.causes);
      } else {
        current = { ...piece, causes: [...piece.causes] };
        risks.push(current);
      }
    }
  }
  for (const risk of risks)
    risk.causes = uniqueBy(risk.causes, ({ id }) => id).sort((a, b) => compareText(a.label, b.label));
  const order = (a: Risk, b: Risk): number =>
    gravity(b) - gravity(a) ||
    a.start - b.start ||
    compareText(b.place.kind, a.place.kind) ||
    compareText(a.place.name, b.place.name);
  return risks.sort(order);
}

/** The risks of which some part after `now` is not matched by an equal or worse one at the same place in `others`. */
export function risksNotCovered(risks: readonly Risk[], others: readonly Risk[], now: number): Risk[] {
  const byPlace = groupBy(others, ({ place }) => placeKey(place));
  return risks.filter((risk) => {
    const covering = (byPlace.get(placeKey(risk.place)) ?? []).filter(
      (other) => gravity(other) >= gravity(risk) && (risk.possible || !other.possible),
    );
    let coveredTo = Math.max(risk.start, now);
    for (const other of covering.sort((a, b) => a.start - b.start)) {
      if (other.start <= coveredTo) coveredTo = Math.max(coveredTo, other.end);
    }
    return coveredTo < risk.end;
  });
}
