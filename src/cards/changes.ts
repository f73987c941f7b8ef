import type { Change, ImpactChange } from "../maintenance/changes.js";
import type { WindowState } from "../maintenance/state.js";
import type { AffectedCircuit } from "../parser/reading.js";
import { formatTime, type Viewpoint } from "../time/format.js";
import { code, someLines, struck, type Line } from "./card.js";
import { IMPACT_WORDS, short, windowLine } from "./wording.js";

const MOST = 5;

const CHANGE_WORDS: Record<Change["kind"], string> = {
  cancelled: "cancelled",
  postponed: "postponed",
  reinstated: "back on",
  rescheduled: "rescheduled",
  worsened: "impact is worse",
  eased: "impact is milder",
  added: "circuits added",
  removed: "circuits removed",
  started: "started",
  finished: "finished",
  "night-finished": "one night finished",
  firmed: "confirmed",
  "backup-dropped": "backup window dropped",
};

/** A few words, for a title or a list. */
export function changePhrase(change: Change): string {
  if (change.kind !== "rescheduled" || !change.dropped) return CHANGE_WORDS[change.kind];
  return change.dropped.length === 1 ? "one window dropped" : `${change.dropped.length} windows dropped`;
}

function linesOf(change: Change, viewpoint: Viewpoint): Line[] {
  const was = (windows: WindowState[], label = "Was"): Line[] =>
    someLines(windows, MOST, ({ start, end, backup, endAssumed }) => [
      backup ? `${label} (backup): ` : `${label}: `,
      struck(formatTime(start, endAssumed ? null : end, viewpoint)),
    ]);
  const now = (label: string, windows: WindowState[]): Line[] =>
    someLines(windows, MOST, (window) => [label, ...windowLine(window, viewpoint)]);
  const impact = ({ id, from, to }: ImpactChange): Line => [
    code(short(id)),
    `: ${IMPACT_WORDS[from]} → ${IMPACT_WORDS[to]}`,
  ];
  const circuit =
    (label: string) =>
    (one: AffectedCircuit): Line => [label, code(short(one.id)), ` (${IMPACT_WORDS[one.impact]})`];
  switch (change.kind) {
    case "cancelled":
      return [["The work is cancelled."], ...was(change.windows)];
    case "postponed":
      return [["The work is postponed, with no new time yet."], ...was(change.windows)];
    case "reinstated":
      return [["The work is back on."], ...now("Now: ", change.windows)];
    case "rescheduled":
      return change.dropped
        ? [...was(change.dropped, "Dropped"), ...now("Still planned: ", change.to)]
        : [...was(change.from), ...now("Now: ", change.to)];
    case "worsened":
    case "eased":
      return someLines(change.circuits, MOST, impact);
    case "added":
      return someLines(change.circuits, MOST, circuit("Added: "));
    case "removed":
      return someLines(change.circuits, MOST, circuit("Removed: "));
    case "night-finished":
      return [["One night's work is over."], ...now("Still to come: ", change.remaining)];
    case "started":
      return [["The work has started."]];
    case "finished":
      return [["The work is finished."]];
    case "firmed":
      return [["No longer tentative."]];
    case "backup-dropped":
      return [["A backup window is no longer needed."]];
  }
}

/** What changed, old and new. */
export function changeLines(changes: readonly Change[], viewpoint: Viewpoint): Line[] {
  return changes.flatMap((change) => linesOf(change, viewpoint));
}
