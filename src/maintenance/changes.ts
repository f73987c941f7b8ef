import { isAffectedIn } from "../parser/nights.js";
import { severity, type AffectedCircuit, type Impact } from "../parser/reading.js";
import { keyOf } from "../text.js";
import { contains } from "../time/clock.js";
import { sameWindow } from "./apply.js";
import { isClosed, planned, remainingWindows, type Facts, type WindowState } from "./state.js";

export interface ImpactChange {
  id: string;
  from: Impact;
  to: Impact;
}

type Difference =
  | { kind: "cancelled" | "postponed" | "reinstated"; windows: WindowState[] }
  /** `dropped` is set when windows went and none came. It is handled as any other move, but worded differently. */
  | { kind: "rescheduled"; from: WindowState[]; to: WindowState[]; dropped?: WindowState[] }
  | { kind: "worsened" | "eased"; circuits: ImpactChange[] }
  | { kind: "added" | "removed"; circuits: AffectedCircuit[] }
  | { kind: "night-finished"; remaining: WindowState[] }
  | { kind: "started" | "finished" | "firmed" | "backup-dropped" };

/** A change that `matters` is announced; the rest only show on the card and in the history. */
export type Change = Difference & { matters: boolean };

const MINOR: Difference["kind"][] = ["eased", "removed", "firmed", "backup-dropped"];
const CLEARS_ACKNOWLEDGEMENT: Difference["kind"][] = ["rescheduled", "reinstated", "added", "worsened"];

function windowDifferences(before: Facts, after: Facts, now: number): Difference[] {
  const [from, to] = [remainingWindows(before, now), remainingWindows(after, now)];
  // A start notice often gives the minute at which work really began, which is no move.
  const matches = (old: WindowState, next: WindowState): boolean =>
    after.status === "IN-PROCESS" ? contains(old, next) && old.backup === next.backup : sameWindow(old, next);
  const gained = to.filter((next) => !from.some((old) => matches(old, next)));
  const lost = from.filter((old) => !after.windows.some((next) => matches(old, next)));
  if (gained.length > 0 || planned(lost).length > 0) {
    // `gained` leaves out a move to a time that is already over.
    const nothingNew = after.windows.every((next) => before.windows.some((old) => matches(old, next)));
    if (gained.length === 0 && nothingNew) return [{ kind: "rescheduled", from, to, dropped: lost }];
    return [
      { kind: "rescheduled", from: from.length > 0 ? from : before.windows, to: to.length > 0 ? to : after.windows },
    ];
  }
  if (after.postponed && !before.postponed) return [{ kind: "postponed", windows: before.windows }];
  if (before.postponed && !after.postponed && to.length > 0) return [{ kind: "reinstated", windows: to }];
  return lost.length > 0 ? [{ kind: "backup-dropped" }] : [];
}

function circuitDifferences(before: Facts, after: Facts, now: number): Difference[] {
  const byKey = ({ circuits, devices }: Facts): Map<string, AffectedCircuit> =>
    new Map([...circuits, ...devices].map((circuit) => [keyOf(circuit.id), circuit]));
  const [old, next] = [byKey(before), byKey(after)];
  const kept = [...next].flatMap(([key, { id, impact }]): ImpactChange[] => {
    const from = old.get(key)?.impact;
    return from ? [{ id, from, to: impact }] : [];
  });
  const onlyIn = (one: typeof old, other: typeof old): AffectedCircuit[] =>
    [...one].filter(([key]) => !other.has(key)).map(([, circuit]) => circuit);
  const unmoved = remainingWindows(after, now).filter((window) =>
    before.windows.some((other) => sameWindow(window, other)),
  );
  const inFurtherNights = [...next].flatMap(([key, circuit]) => {
    const was = old.get(key);
    const gains = was?.sparedIn && unmoved.some((night) => isAffectedIn(circuit, night) && !isAffectedIn(was, night));
    return gains ? circuit : [];
  });
  const differences = [
    { kind: "worsened" as const, circuits: kept.filter(({ from, to }) => severity(to) > severity(from)) },
    { kind: "added" as const, circuits: [...onlyIn(next, old), ...inFurtherNights] },
    { kind: "eased" as const, circuits: kept.filter(({ from, to }) => severity(to) < severity(from)) },
    { kind: "removed" as const, circuits: onlyIn(old, next) },
  ];
  return differences.filter(({ circuits }) => circuits.length > 0);
}

function progressDifferences(before: Facts, after: Facts, now: number): Difference[] {
  const finishedNights = ({ windows }: Facts): number => windows.filter((w) => w.finishedAt !== undefined).length;
  if (finishedNights(after) > finishedNights(before)) {
    return [{ kind: "night-finished", remaining: remainingWindows(after, now) }];
  }
  if (after.status === before.status) return [];
  if (after.status === "IN-PROCESS") return [{ kind: "started" }];
  return before.status === "TENTATIVE" && after.status === "CONFIRMED" ? [{ kind: "firmed" }] : [];
}

function differences(before: Facts, after: Facts, now: number): Difference[] {
  if (isClosed(after)) {
    if (after.status === before.status) return [];
    if (after.status === "COMPLETED") return [{ kind: "finished" }];
    return [{ kind: after.putOff ? "postponed" : "cancelled", windows: before.windows }];
  }
  if (isClosed(before)) {
    const windows = remainingWindows(after, now);
    return windows.length > 0 ? [{ kind: "reinstated", windows }, ...circuitDifferences(before, after, now)] : [];
  }
  return [
    ...windowDifferences(before, after, now),
    ...circuitDifferences(before, after, now),
    ...progressDifferences(before, after, now),
  ];
}

/** What differs between two states of a maintenance. Windows that ended before `now` are not compared. */
export function changesBetween(before: Facts, after: Facts, now: number): Change[] {
  return differences(before, after, now).map((change) => ({ ...change, matters: !MINOR.includes(change.kind) }));
}

export function clearsAcknowledgement(changes: readonly Change[]): boolean {
  return changes.some(({ kind }) => CLEARS_ACKNOWLEDGEMENT.includes(kind));
}
