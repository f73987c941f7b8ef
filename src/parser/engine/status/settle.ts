// Turns what a notice says of the work, and the times that it gives, into a status.
import type { Document } from "../../document/model.js";
import { HOUR } from "../../time/clocks.js";
import type { Schedule } from "../../time/schedule.js";
import type { FoundWindow } from "../../time/windows.js";
import { afterDelay, cancelsToMove } from "./delay.js";
import { cancelledPart, type Part } from "./parts.js";
import type { Settled, Stage, Statement } from "./statement.js";
import { unlikeAnAnnouncement } from "./unread.js";
import { presentSentences } from "./update-log.js";

const NAMES_OWN_WORK = /^subject:|maintenance|status|\bthis (?:work|activity|change|event)/i;
const ON_A_DATE = /\b(?:completed|finished|started|began) on (?:\w+,? ){0,2}\d/i;

interface Said {
  statement: Statement | undefined;
  schedule: Schedule;
  circuits: { id: string }[];
}

export function announcesWork(stage: Stage | undefined): boolean {
  return stage === undefined || ["TENTATIVE", "CONFIRMED", "RE-SCHEDULED", "BACKUP", "UNCLEAR"].includes(stage);
}

function onBackupNight(windows: FoundWindow[]): FoundWindow[] {
  const [next, ...later] = windows.filter(({ backup }) => backup);
  return next ? [{ ...next, backup: false }, ...later] : windows;
}

/** Before the first night, such words may only say what the backup night is for, and dropping that night would hide work. */
function withBackupInUse(
  { source, givesUpFirstNight }: Statement,
  windows: FoundWindow[],
  sentAt: number | null,
): Settled {
  const first = windows.find(({ backup }) => !backup);
  const isAhead = first !== undefined && sentAt !== null && first.start > sentAt;
  if (!isAhead || givesUpFirstNight || !windows.some(({ backup }) => backup))
    return { status: "RE-SCHEDULED", windows: onBackupNight(windows) };
  return { status: "CONFIRMED", windows, doubt: `"${source}" does not say whether the first night still stands` };
}

function asStated(
  statement: Statement | undefined,
  schedule: Schedule,
  document: Document,
  sentAt: number | null,
): Settled {
  const { windows, hasOldTime } = schedule;
  const { stage = "CONFIRMED", source = "" } = statement ?? {};
  // Cloud consoles call an event "active" from the day that it is announced.
  const isOnlyOpen =
    stage === "IN-PROCESS" && /\bactive$/i.test(source) && (windows[0]?.start ?? 0) > (sentAt ?? Infinity);
  if (!statement || stage === "CONFIRMED" || stage === "UNCLEAR" || stage === "NO-BACKUP" || isOnlyOpen) {
    if (hasOldTime) return { status: "RE-SCHEDULED", windows };
    const isPlanned = windows.length > 0 || statement?.stage === "CONFIRMED" || isOnlyOpen;
    const doubt = stage === "CONFIRMED" ? unlikeAnAnnouncement(document, windows, sentAt) : undefined;
    return { status: isPlanned ? "CONFIRMED" : "NO-CHANGE", windows, doubt };
  }
  const isEarly = (windows[0]?.start ?? 0) - (sentAt ?? Infinity) > 2 * HOUR;
  if ((stage === "COMPLETED" || stage === "IN-PROCESS") && isEarly && !NAMES_OWN_WORK.test(source))
    return {
      ...(ON_A_DATE.test(source) ? { status: "CONFIRMED", oneWindowOnly: false } : { status: stage }),
      windows,
      doubt: `"${source}" was written before the window, so it may be about other work`,
    };
  if (stage === "BACKUP") return withBackupInUse(statement, windows, sentAt);
  if (stage === "POSTPONED" || stage === "RE-SCHEDULED") return afterDelay(statement, schedule, document, sentAt);
  const isMove = stage === "CANCELLED" && cancelsToMove(statement, schedule, document);
  return isMove ? { status: "RE-SCHEDULED", windows, oneWindowOnly: false } : { status: stage, windows };
}

function withPartOff(whole: Settled, { nights, doubt }: Part, sentAt: number | null): Settled {
  const { status, windows } = whole;
  if (status === "COMPLETED") {
    const goesOn = windows.some((night) => !night.backup && night.start > (sentAt ?? 0) && !nights.includes(night));
    if (doubt || nights.every(({ backup }) => backup)) return goesOn ? whole : { ...whole, oneWindowOnly: false };
    return goesOn ? { ...whole, doubt: "one night is done and another is off" } : { ...whole, oneWindowOnly: false };
  }
  if (nights.length > 0) return { status: "CANCELLED", windows: nights, oneWindowOnly: true, doubt };
  return status === "CANCELLED" ? { status: "NO-CHANGE", windows, oneWindowOnly: false, doubt } : { ...whole, doubt };
}

export function settleStatus(
  { statement, schedule, circuits }: Said,
  document: Document,
  sentAt: number | null,
): Settled {
  const whole = asStated(statement, schedule, document, sentAt);
  const { status, windows } = whole;
  const clauses = statement?.calledOff ?? [];
  if (clauses.length === 0 || !["CANCELLED", "CONFIRMED", "COMPLETED"].includes(status)) return whole;
  const sentences = presentSentences(document);
  const part = cancelledPart({ clauses, sentences, windows, circuits: circuits.map(({ id }) => id), sentAt });
  if (part) return withPartOff(whole, part, sentAt);
  // "Nights 1 and 2 are cancelled", when there are no others.
  return status === "CANCELLED" && statement?.oneWindowOnly && windows.length > 1
    ? { ...whole, oneWindowOnly: false }
    : whole;
}
