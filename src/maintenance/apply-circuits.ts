// What one statement does to the lists of circuits and devices.
import { compareText, uniqueBy } from "../collections.js";
import { isAffectedIn, sparing } from "../parser/nights.js";
import { severity, type AffectedCircuit } from "../parser/reading.js";
import { keyOf } from "../text.js";
import { overlaps, type Span } from "../time/clock.js";
import { isClosed, planned, type Facts, type Statement } from "./state.js";

function mentions({ windows }: Statement, window: Span): boolean {
  return windows.some((stated) => overlaps(stated, window));
}

/** News of some nights lists their circuits, and says nothing of the other nights'. */
function coversSomeNights(statement: Statement, windows: Facts["windows"]): boolean {
  const ahead = planned(windows).filter(({ end }) => end > (statement.stamp ?? 0));
  const leavesOthers = statement.windows.length > 0 && ahead.some((window) => !mentions(statement, window));
  return statement.oneWindowOnly === true || leavesOthers;
}

export function nextList(
  facts: Facts,
  list: "circuits" | "devices",
  statement: Statement,
  keepsOthers = false,
): AffectedCircuit[] {
  const [known, stated = []] = [facts[list], statement[list]];
  if (stated.length === 0) return statement.replaces?.includes(list) ? [] : known;
  const earlier = new Map(known.map((circuit) => [keyOf(circuit.id), circuit]));
  const restated = stated.map((circuit) => {
    const was = earlier.get(keyOf(circuit.id));
    if (!was) return circuit;
    const isWorseOnOtherNights = keepsOthers && !was.impactAssumed && severity(was.impact) > severity(circuit.impact);
    return circuit.impactAssumed || isWorseOnOtherNights ? was : circuit;
  });
  return uniqueBy(keepsOthers ? [...restated, ...known] : restated, ({ id }) => keyOf(id));
}

/** @param plan The status and windows once the statement is applied. */
export function nextCircuits(
  known: Facts,
  statement: Statement,
  plan: Pick<Facts, "status" | "windows">,
): AffectedCircuit[] {
  const circuits = nextList(known, "circuits", statement, coversSomeNights(statement, plan.windows));
  if (![...known.circuits, ...statement.circuits].some(({ sparedIn }) => sparedIn)) return circuits;

  // After a move, a night may stand where another stood, so the earlier lists no longer say whose it is.
  const moved =
    statement.status === "RE-SCHEDULED" ||
    planned(statement.windows).some((stated) => !known.windows.some((window) => overlaps(stated, window)));
  const byKey = (list: AffectedCircuit[]): Map<string, AffectedCircuit> =>
    new Map(list.map((circuit) => [keyOf(circuit.id), circuit]));
  const [earlier, stated] = [byKey(moved ? [] : known.circuits), byKey(statement.circuits)];
  const isSpared = (key: string, window: Span): boolean => {
    const account = stated.has(key) && mentions(statement, window) ? stated.get(key) : earlier.get(key);
    return account !== undefined && !isAffectedIn(account, window);
  };
  return circuits.flatMap((circuit) => {
    const spared = plan.windows.filter((window) => isSpared(keyOf(circuit.id), window));
    const hasNoNightLeft = spared.length > 0 && spared.length === plan.windows.length && !isClosed(plan);
    return hasNoNightLeft ? [] : sparing(circuit, spared);
  });
}

export function sameCircuits(a: readonly AffectedCircuit[], b: readonly AffectedCircuit[]): boolean {
  const summary = (circuits: readonly AffectedCircuit[]): string =>
    circuits
      .map(({ id, impact }) => `${keyOf(id)} ${impact}`)
      .sort(compareText)
      .join("\n");
  return summary(a) === summary(b);
}

export function sameNights(a: readonly AffectedCircuit[], b: readonly AffectedCircuit[]): boolean {
  const summary = (circuits: readonly AffectedCircuit[]): string =>
    circuits
      .flatMap(({ id, sparedIn = [] }) => sparedIn.map(({ start }) => `${keyOf(id)} ${start}`))
      .sort(compareText)
      .join("\n");
  return summary(a) === summary(b);
}
