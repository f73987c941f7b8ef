// Tells work that has moved to the times in a notice from work that is off at those times.
import type { Document } from "../../document/model.js";
import type { Schedule } from "../../time/schedule.js";
import { DATE_TO_FOLLOW } from "./sentences.js";
import type { Settled, Statement } from "./statement.js";
import { presentSentences } from "./update-log.js";

/** An attempt that failed is in the past, so a window that is still ahead is the next one. */
const FAILED = /not (?:\w+ ){0,2}(?:complet|finish)|rolled back|backed out|unsuccessful/i;
const SOME_OTHER_DAY = /\b(?:a later|another|a future) (?:date|time)\b|\bwill be re-?scheduled\b/i;
const NEW_DATE_BELOW = /\b(?:new|revised) (?:\w+ )?(?:dates?|times?|schedule|window)\b.{0,30}\b(?:below|as follows)\b/;
const PROMISE =
  /(?:\bwill|'ll|\bshall)\b(?!.*\b(?:below|follow(?:s|ing)|now)\b)|\b(?:soon|shortly|later|awaited|pending|unknown)\b|(?:\bno|\bnot|n't) (?:\w+ ){0,3}(?:new|revised|yet)\b|\b(?:new|revised) \w+ (?:\w+ )?(?:not|\w+n't)\b/;
const HAS_NEW_DATE =
  /\b(?:new|revised|updated) (?:\w+ )?(?:dates?|times?|schedule|window|details)\b|\bto the (?:\w+ )?(?:dates?|times?|window)\b|\bauf den\b|\ba la (?:\w+ )?(?:date|fecha)\b|\bpara a (?:\w+ )?data\b/;

const POINTS_HERE =
  /\b(?:below|above|follow(?:s|ing)|shown|listed|given|stated|see|find|note|to the|auf den|a la|para a)\b|:|\d/;
const TAKEN_AS_NEW = "the times given were taken to be the new ones";

/** Whether the notice says that its times are new ones, and does not merely promise some. */
function pointsTo(newDate: RegExp, sentences: string[]): boolean {
  return sentences.some(
    (sentence) => newDate.test(sentence) && !PROMISE.test(sentence) && !DATE_TO_FOLLOW.test(sentence),
  );
}

/** Work that is put off with no new date will not happen at the time that the notice still lists. */
export function afterDelay(
  { stage, source }: Statement,
  { windows, hasNewTime }: Schedule,
  document: Document,
  sentAt: number | null,
): Settled {
  if (hasNewTime) return { status: "RE-SCHEDULED", windows };
  const sentences = presentSentences(document);
  const says = (words: RegExp): boolean => sentences.some((sentence) => words.test(sentence));
  if (says(DATE_TO_FOLLOW)) return { status: "CANCELLED", windows, putOff: true };
  const goesOn = FAILED.test(source) && windows.some(({ start, backup }) => !backup && start > (sentAt ?? Infinity));
  if (windows.length > 0 && pointsTo(HAS_NEW_DATE, sentences)) {
    const mayBeOld =
      stage === "POSTPONED" && !sentences.some((each) => HAS_NEW_DATE.test(each) && POINTS_HERE.test(each));
    return { status: "RE-SCHEDULED", windows, ...(mayBeOld && { doubt: TAKEN_AS_NEW }) };
  }
  if (stage === "RE-SCHEDULED") {
    const mayBeOld = windows.length > 0 && SOME_OTHER_DAY.test(source);
    return { status: stage, windows, ...(mayBeOld && { doubt: TAKEN_AS_NEW }) };
  }
  if (goesOn)
    return {
      status: "RE-SCHEDULED",
      windows,
      doubt: "an attempt failed, and the times still ahead were taken to be the next one",
    };
  const hasSpareNight = windows.some(({ start, backup }) => backup && start > (sentAt ?? Infinity));
  const isPastItsNight = windows.some(({ start, backup }) => !backup && start <= (sentAt ?? 0));
  if (hasSpareNight && isPastItsNight && !says(SOME_OTHER_DAY))
    return { status: "CANCELLED", windows, doubt: "the work was not done, and the backup night may still be used" };
  const putOff = /postpon|defer|on[- ]hold|put off|will be re-?sched/i.test(source);
  const isOpen = windows.length > 0 && /postpon|defer/i.test(source) && !says(SOME_OTHER_DAY);
  const doubt = "the work is postponed, and the times given were taken to be the old ones";
  return { status: "CANCELLED", windows, putOff, ...(isOpen && { doubt }) };
}

/**
 * "Cancelled; the new window is ..." is a move, and showing it as cancelled would hide work that will happen. So is a
 * list of nights in which one is marked as cancelled: the others are the plan.
 */
export function cancelsToMove(
  { oneWindowOnly }: Statement,
  { windows, hasOldTime, hasNewTime }: Schedule,
  document: Document,
): boolean {
  if (windows.length === 0) return false;
  return hasOldTime ? hasNewTime || oneWindowOnly === true : pointsTo(NEW_DATE_BELOW, presentSentences(document));
}
