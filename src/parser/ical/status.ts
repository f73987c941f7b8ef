import { type Status, STATUSES } from "../reading.js";
import { type CalendarEvent, valueOf } from "./calendar.js";

const OTHER_SPELLINGS: ReadonlyMap<string, Status> = new Map([
  ["CANCELED", "CANCELLED"],
  ["INPROGRESS", "IN-PROCESS"],
  ["COMPLETE", "COMPLETED"],
  ["SCHEDULED", "CONFIRMED"],
]);
const CALLED_OFF = /\b(?:cancell?ed|postponed|withdrawn)\b(?! to\b| until\b| from\b)/i;

/** The standard's word for a value, whatever its case and hyphens. */
export function standardWord<Word extends string>(words: readonly Word[], value: string): Word | undefined {
  return words.find((word) => lettersOf(word) === lettersOf(value));
}

function lettersOf(value: string): string {
  return value.toUpperCase().replace(/[^A-Z]/g, "");
}

function statusNamed(value: string): Status | undefined {
  return standardWord(STATUSES, value) ?? OTHER_SPELLINGS.get(lettersOf(value));
}

export function statusOf(event: CalendarEvent): { status: Status; doubt?: string } {
  const stated = valueOf(event, "x-maintnote-status");
  const status = statusNamed(stated);
  const ordinary =
    valueOf(event.calendar, "method").toUpperCase() === "CANCEL" ? "CANCELLED" : statusNamed(valueOf(event, "status"));
  if (!stated && !ordinary && CALLED_OFF.test(valueOf(event, "summary")))
    return { status: "CANCELLED", doubt: "The calendar gives no status, but its summary seems to call the work off." };
  if (!status) {
    const doubt = `The calendar's status "${stated.slice(0, 40)}" is not one of the standard's.`;
    return { status: ordinary ?? "NO-CHANGE", ...(stated && { doubt }) };
  }
  // Withdrawing the event of finished work is only tidying up.
  if (ordinary !== "CANCELLED" || status === "CANCELLED" || status === "COMPLETED") return { status };
  return { status, doubt: `The calendar event is cancelled, but its maintenance status is ${status}.` };
}
