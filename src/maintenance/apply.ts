// What one statement does to the facts: it replaces what it states and keeps what it omits.
import { uniqueBy } from "../collections.js";
import type { Window } from "../parser/reading.js";
import { overlaps } from "../time/clock.js";
import { nextCircuits, nextList } from "./apply-circuits.js";
import { planned, type Facts, type Statement, type WindowState } from "./state.js";

export const NOTHING_KNOWN: Facts = { status: "NO-CHANGE", windows: [], circuits: [], devices: [], postponed: false };

export function sameWindow(a: Window, b: Window): boolean {
  return a.start === b.start && a.end === b.end && a.backup === b.backup;
}

export function sameWindows(a: readonly Window[], b: readonly Window[]): boolean {
  return (
    a.every((one) => b.some((other) => sameWindow(one, other))) &&
    b.every((one) => a.some((other) => sameWindow(one, other)))
  );
}

function untouchedBy(stated: readonly Window[]): (window: Window) => boolean {
  return (window) => !stated.some((other) => overlaps(window, other));
}

function reportsProgress({ status, oneWindowOnly }: Statement): boolean {
  return status === "IN-PROCESS" || status === "COMPLETED" || oneWindowOnly === true;
}

/**
 * A reminder often gives only the night that is next; these are the planned nights after it. A calendar and a
 * reschedule give the whole plan, and so does a notice that skips a night.
 */
export function nightsAfterReminder(known: WindowState[], statement: Statement): WindowState[] {
  const { status, sequence, stamp, windows } = statement;
  if (sequence !== null || !["CONFIRMED", "NO-CHANGE"].includes(status) || planned(windows).length !== 1) return [];
  const [next, ...later] = planned(known).filter(
    ({ end, finishedAt }) => finishedAt === undefined && end > (stamp ?? 0),
  );
  return next && windows.some((window) => sameWindow(window, next)) ? later : [];
}

/** The known windows that a statement leaves standing, although it lists others. */
function unmentioned(known: WindowState[], statement: Statement, stated: Window[]): WindowState[] {
  if (statement.replaces?.includes("windows")) return [];
  const others = known.filter(untouchedBy(stated));
  if (statement.status === "CANCELLED" && statement.oneWindowOnly) return others;
  if (planned(stated).length === 0) return planned(known);
  if (reportsProgress(statement)) {
    // News of one night; unless the only planned night is now somewhere else, which is a move that we missed.
    const moved = others.length === known.length && planned(known).length === 1;
    return moved ? [] : others;
  }
  const isOver = (window: WindowState): boolean =>
    window.finishedAt !== undefined || window.end <= (statement.stamp ?? 0);
  const restates = planned(stated).every((window) => known.some((other) => sameWindow(window, other)));
  if (!restates) return others.filter((window) => window.finishedAt !== undefined && window.finishedAt > window.start);
  // A backup night belongs to its plan: it outlives a reminder that omits it, but not a move.
  const listsBackups = stated.some((window) => window.backup);
  const later = nightsAfterReminder(known, statement);
  return others.filter((window) => isOver(window) || (window.backup && !listsBackups) || later.includes(window));
}

function nextWindows(known: WindowState[], statement: Statement): WindowState[] {
  if (statement.windows.length === 0) return known;
  const stated = statement.windows.map(
    (window) =>
      known.find((other) => sameWindow(window, other) && (window.endAssumed || !other.endAssumed)) ??
      (window.endAssumed
        ? known.find((other) => other.start === window.start && other.backup === window.backup)
        : null) ??
      window,
  );
  return uniqueBy([...stated, ...unmentioned(known, statement, stated)], (w) => `${w.start} ${w.end} ${w.backup}`).sort(
    (a, b) => a.start - b.start || a.end - b.end || Number(a.backup) - Number(b.backup),
  );
}

function finish(window: WindowState, at: number | null): WindowState {
  return { ...window, finishedAt: window.finishedAt ?? Math.min(Math.max(at ?? window.end, window.start), window.end) };
}

function reopen(window: WindowState): WindowState {
  const reopened = { ...window };
  delete reopened.finishedAt;
  return reopened;
}

/** The nights that a completion is about; null when it is about the whole work. */
function completedNights(windows: WindowState[], statement: Statement): WindowState[] | null {
  const named = windows.filter((window) => planned(statement.windows).some((other) => overlaps(window, other)));
  const lastNamed = named.at(-1);
  const leavesLaterNights = lastNamed && planned(windows).some((window) => window.start >= lastNamed.end);
  if (leavesLaterNights) return windows.filter((window) => window.start <= lastNamed.start);
  if (!statement.oneWindowOnly) return null;
  const begun = windows.filter((window) => window.start <= (statement.stamp ?? -Infinity));
  return begun.length > 0 ? begun : windows.slice(0, 1);
}

function withStatus(known: Facts, windows: WindowState[], statement: Statement): Pick<Facts, "status" | "windows"> {
  const { status, stamp } = statement;
  if (status === "NO-CHANGE") return { status: known.status, windows };
  if (status === "COMPLETED") {
    const nights = completedNights(windows, statement) ?? windows;
    const after = windows.map((window) => (nights.includes(window) ? finish(window, stamp) : window));
    if (after.every((window) => window.finishedAt !== undefined)) return { status, windows: after };
    // News of one night neither finishes the others nor revives work that was closed.
    return { status: known.status === "CANCELLED" ? "CANCELLED" : "IN-PROCESS", windows: after };
  }
  if (status === "CANCELLED") {
    const others = windows.filter(untouchedBy(statement.windows));
    const isBackupAlone = statement.windows.length > 0 && planned(statement.windows).length === 0;
    const workGoesOn = others.length < windows.length && (planned(others).length > 0 || isBackupAlone);
    return statement.oneWindowOnly && workGoesOn ? { status: known.status, windows: others } : { status, windows };
  }
  const at = stamp ?? Infinity;
  const resumes = (window: Window): boolean =>
    window.end > at && (known.status === "COMPLETED" || (status === "IN-PROCESS" && window.start <= at));
  return { status, windows: windows.map((window) => (resumes(window) ? reopen(window) : window)) };
}

export function applyStatement(known: Facts, statement: Statement): Facts {
  const undated = statement.windows.length === 0;
  const keepsPlan = undated && ["NO-CHANGE", "TENTATIVE", "CONFIRMED"].includes(statement.status);
  const plan = withStatus(known, nextWindows(known.windows, statement), statement);
  const { putOff } = statement.status === "CANCELLED" ? statement : known;
  return {
    ...(putOff && plan.status === "CANCELLED" && { putOff }),
    postponed: keepsPlan ? known.postponed : undated && statement.status === "RE-SCHEDULED",
    ...plan,
    circuits: nextCircuits(known, statement, plan),
    devices: nextList(known, "devices", statement),
  };
}
