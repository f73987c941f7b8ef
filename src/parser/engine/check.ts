import type { Reading, Window } from "../reading.js";
import { DAY } from "../time/clocks.js";

const LONGEST_WINDOW = 45 * DAY;
const FURTHEST_AHEAD = 270 * DAY;
/** Carriers close their tickets late, but nobody announces work that is days over. */
const FURTHEST_BACK = { open: 3 * DAY, closed: 90 * DAY };

export function timeText(seconds: number): string {
  return `${new Date(seconds * 1000).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}

function faultOf({ start, end }: Window): string | undefined {
  if (end < start) return `The window that starts ${timeText(start)} ends before it starts, ${timeText(end)}.`;
  if (end === start) return `The window that starts ${timeText(start)} has no length.`;
  if (end - start > LONGEST_WINDOW)
    return `The window that starts ${timeText(start)} lasts ${Math.round((end - start) / DAY)} days.`;
  return undefined;
}

function faultOfDistance({ windows, stamp, status }: Reading, statusIsStated: boolean): string | undefined {
  if (stamp === null || windows.length === 0) return undefined;
  const first = windows.reduce((time, { start }) => Math.min(time, start), Infinity);
  const last = windows.reduce((time, { end }) => Math.max(time, end), -Infinity);
  const days = (seconds: number): string => `${Math.round(seconds / DAY)} days`;
  const isClosed = status === "COMPLETED" || status === "CANCELLED";
  if (first - stamp > FURTHEST_AHEAD)
    return `The work starts ${days(first - stamp)} after the notice was sent; check the date.`;
  if (stamp - last > FURTHEST_BACK[isClosed ? "closed" : "open"])
    return `The work ended ${days(stamp - last)} before the notice was sent; check the date.`;
  if (!statusIsStated && (status === "COMPLETED" || status === "IN-PROCESS") && first - stamp > DAY) {
    return `The work is said to have ${isClosed ? "finished" : "begun"} more than a day before its window.`;
  }
  return undefined;
}

/**
 * What is implausible about a reading, however it was made, as sentences for people.
 * @param statusIsStated The status is a calendar's field. Senders often keep the first DTSTAMP through the life cycle.
 */
export function checkReading(reading: Reading, { statusIsStated = false } = {}): string[] {
  return [...reading.windows.map(faultOf), faultOfDistance(reading, statusIsStated)]
    .flatMap((fault) => fault ?? [])
    .slice(0, 5);
}
