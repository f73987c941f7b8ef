// Turns what a notice says of the work, and the times that it gives, into a status.
import type { Document } from "../../document/model.js";
import { sentencesOf } from "../../document/text.js";
import type { Status } from "../../reading.js";
import type { Schedule } from "../../time/schedule.js";
import type { FoundWindow } from "../../time/windows.js";
import type { Stage, Statement } from "./statement.js";
import { updateLog } from "./update-log.js";

const DATE_TO_FOLLOW =
  /\bnew (?:\w+ )?(?:dates?|times?|schedule|window|notice|notification)\b.{0,40}\b(?:will (?:follow|be (?:\w+ )?(?:announced|advised|sent|communicated|confirmed|provided|shared|issued|set))|to be (?:announced|advised|confirmed|determined)|to follow|not yet|tb[acd])\b|\buntil further notice\b|\bonce (?:a |the )?new\b|\bno new dates?\b|\bwill (?:\w+ ){1,6}new (?:date|schedule|window)/i;
/** An attempt that failed is in the past, so a window that is still ahead is the next one. */
const FAILED = /not (?:\w+ ){0,2}(?:complet|finish)|rolled back|backed out|aborted|unsuccessful/i;
const SOME_OTHER_DAY = /\b(?:a later|another|a future) (?:date|time)\b|\bwill be re-?scheduled\b/i;
const HAS_NEW_DATE =
  /\b(?:new|revised|updated) (?:\w+ )?(?:dates?|times?|schedule|window|details)\b|\bto the (?:\w+ )?(?:dates?|times?|window)\b/i;

export interface Settled {
  status: Status;
  windows: FoundWindow[];
  doubt?: string;
  /** The windows are all that is left of the plan, though the statement was about one night. */
  isWholePlan?: boolean;
}

export function announcesWork(stage: Stage | undefined): boolean {
  return stage === undefined || ["TENTATIVE", "CONFIRMED", "RE-SCHEDULED", "BACKUP"].includes(stage);
}

function onBackupNight(windows: FoundWindow[]): FoundWindow[] {
  const [next, ...later] = windows.filter(({ backup }) => backup);
  return next ? [{ ...next, backup: false }, ...later] : windows;
}

/** Without the older entries of an update log, and without what would hold only on some condition. */
function presentSentences({ subject, lines }: Document): string[] {
  const prose = lines.filter(({ table }) => !table).slice(0, 120);
  const older = new Set(
    updateLog(prose, undefined)
      .slice(1)
      .map(({ line }) => line),
  );
  const sentences = prose.flatMap((line) => (older.has(line) ? [] : sentencesOf(line.text.slice(0, 2000))));
  return [subject, ...sentences].filter((sentence) => !/^(?:if|should|in case|in the event)\b/i.test(sentence));
}

/** Work that is put off with no new date will not happen at the time that the notice still lists. */
function afterDelay(
  { stage, source }: Statement,
  { windows, hasNewTime }: Schedule,
  document: Document,
  sentAt: number | null,
): Settled {
  if (hasNewTime) return { status: "RE-SCHEDULED", windows };
  const sentences = presentSentences(document);
  const says = (words: RegExp): boolean => sentences.some((sentence) => words.test(sentence));
  if (says(DATE_TO_FOLLOW)) return { status: "CANCELLED", windows };
  const goesOn = FAILED.test(source) && windows.some(({ start, backup }) => !backup && start > (sentAt ?? Infinity));
  if (stage === "RE-SCHEDULED" || goesOn || (windows.length > 0 && says(HAS_NEW_DATE)))
    return { status: "RE-SCHEDULED", windows };
  const isOpen = windows.length > 0 && /postpon|defer/i.test(source) && !says(SOME_OTHER_DAY);
  const doubt = "the work is postponed, and the times given were taken to be the old ones";
  return { status: "CANCELLED", windows, ...(isOpen && { doubt }) };
}

export function settleStatus(
  statement: Statement | undefined,
  schedule: Schedule,
  document: Document,
  sentAt: number | null,
): Settled {
  const { windows, hasOldTime } = schedule;
  // Cloud consoles call an event "active" from the day that it is announced.
  const isOnlyOpen =
    statement?.stage === "IN-PROCESS" &&
    /\bactive$/i.test(statement.source) &&
    (windows[0]?.start ?? 0) > (sentAt ?? Infinity);
  if (!statement || statement.stage === "CONFIRMED" || isOnlyOpen) {
    return {
      status: hasOldTime ? "RE-SCHEDULED" : windows.length > 0 || statement ? "CONFIRMED" : "NO-CHANGE",
      windows,
    };
  }
  if (statement.stage === "BACKUP") return { status: "RE-SCHEDULED", windows: onBackupNight(windows) };
  if (statement.stage === "POSTPONED" || statement.stage === "RE-SCHEDULED")
    return afterDelay(statement, schedule, document, sentAt);
  if (statement.stage === "CANCELLED" && statement.oneWindowOnly) {
    if (hasOldTime) return { status: "RE-SCHEDULED", windows, isWholePlan: true };
    if (windows.filter(({ backup }) => !backup).length > 1)
      return { status: "CANCELLED", windows, doubt: "one night seems to be cancelled, but the notice lists several" };
  }
  // "Cancelled; the new window is ..." is a move, and showing it as cancelled would hide work that will happen.
  const isMove = statement.stage === "CANCELLED" && schedule.hasNewTime && hasOldTime;
  return { status: isMove ? "RE-SCHEDULED" : statement.stage, windows };
}
