// Some notices list their circuits night by night. A circuit records the windows that spare it, rather than those that
// touch it, so that a window which turns up later counts for every circuit.
import type { AffectedCircuit, Period } from "./reading.js";

/** Circuits times windows. Past it, every circuit counts in every window. */
const MOST_PAIRS = 50_000;

export interface NightList extends Period {
  circuitIds: ReadonlySet<string>;
}

function isSamePeriod(a: Period, b: Period): boolean {
  return a.start === b.start && a.end === b.end;
}

export function isAffectedIn({ sparedIn = [] }: Pick<AffectedCircuit, "sparedIn">, window: Period): boolean {
  return !sparedIn.some((spared) => isSamePeriod(spared, window));
}

/** The ids of the circuits that a window takes; undefined when it takes them all. */
export function idsLimitedTo(window: Period, circuits: readonly AffectedCircuit[]): string[] | undefined {
  const affected = circuits.filter((circuit) => isAffectedIn(circuit, window));
  return affected.length < circuits.length ? affected.map(({ id }) => id) : undefined;
}

export function sparing(circuit: AffectedCircuit, periods: readonly Period[]): AffectedCircuit {
  const result: AffectedCircuit = { ...circuit, sparedIn: periods.map(({ start, end }) => ({ start, end })) };
  if (periods.length === 0) delete result.sparedIn;
  return result;
}

/** A circuit that no night lists is spared by none. */
export function byNight(circuits: AffectedCircuit[], nights: readonly NightList[]): AffectedCircuit[] {
  if (nights.length < 2 || circuits.length * nights.length > MOST_PAIRS) return circuits;
  return circuits.map((circuit) => {
    const spared = nights.filter(({ circuitIds }) => !circuitIds.has(circuit.id));
    return sparing(circuit, spared.length < nights.length ? spared : []);
  });
}
