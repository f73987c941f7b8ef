import { compareText } from "../collections.js";
import type { Status } from "../parser/reading.js";
import { sameWindows } from "./apply.js";
import type { Statement } from "./state.js";

/** One input of the fold. */
export interface Entry {
  /** The notice's hash; for an edit, a name that sorts in the order of making. */
  hash: string;
  /** Null for an edit. */
  noticeId: number | null;
  /** Who made the edit, or corrected the notice. */
  author: string | null;
  confirmed: boolean;
  reading: Statement;
}

const STAGE: Record<Status, number> = {
  TENTATIVE: 0,
  CONFIRMED: 1,
  "NO-CHANGE": 2,
  "RE-SCHEDULED": 3,
  "IN-PROCESS": 4,
  COMPLETED: 5,
  CANCELLED: 6,
};

export function stageOf({ reading }: Entry): number {
  return STAGE[reading.status];
}

function byTime(a: Entry, b: Entry): number {
  const sequence = (entry: Entry): number => entry.reading.sequence ?? -1;
  return (
    (a.reading.stamp ?? 0) - (b.reading.stamp ?? 0) ||
    sequence(a) - sequence(b) ||
    stageOf(a) - stageOf(b) ||
    compareText(a.hash, b.hash) ||
    compareText(JSON.stringify(a.reading), JSON.stringify(b.reading))
  );
}

/**
 * Oldest first, from the readings' content alone: by SEQUENCE when all have one, otherwise by when they were sent.
 * One with no date (a saved page, a forward) goes beside the one that it repeats, or else after the last that is no
 * further on in the life cycle.
 */
export function inCarrierOrder(entries: readonly Entry[]): Entry[] {
  if (entries.every(({ reading }) => reading.sequence !== null)) {
    return entries.toSorted((a, b) => (a.reading.sequence ?? 0) - (b.reading.sequence ?? 0) || byTime(a, b));
  }
  const ordered = entries.filter(({ reading }) => reading.stamp !== null).sort(byTime);
  for (const undated of entries.filter(({ reading }) => reading.stamp === null).sort(byTime)) {
    const { status, windows } = undated.reading;
    const original = ordered.findLastIndex(
      ({ reading }) => reading.status === status && windows.length > 0 && sameWindows(reading.windows, windows),
    );
    const after = original >= 0 ? original : ordered.findLastIndex((entry) => stageOf(entry) <= stageOf(undated));
    ordered.splice(after + 1, 0, undated);
  }
  return ordered;
}

/** How many of these notices, in their order, come before an edit: all up to the newest that its author could see. */
export function placeOf(edit: Entry, notices: readonly Entry[]): number {
  return notices.findLastIndex(({ hash }) => edit.reading.seen?.includes(hash)) + 1;
}

/** A notice that reached us only after an edit follows it, even if it was sent before: its news was not overruled. */
export function withEdits(notices: readonly Entry[], edits: readonly Entry[]): Entry[] {
  const ordered: Entry[] = [];
  let placed = 0;
  for (const edit of edits.toSorted((a, b) => compareText(a.hash, b.hash))) {
    const place = Math.max(placed, placeOf(edit, notices));
    ordered.push(...notices.slice(placed, place), edit);
    placed = place;
  }
  return [...ordered, ...notices.slice(placed)];
}
