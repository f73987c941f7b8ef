// Compares the windows that were chosen with the other times in the notice.
import type { Window } from "../reading.js";
import { dayOf } from "./calendar.js";
import { DAY, HOUR } from "./clocks.js";
import { NOT_THE_PLAN } from "./cues.js";
import type { Mention } from "./mentions.js";
import { toUtc, type Night, type Setting } from "./resolve.js";

/** Carriers round a start to 00:01 in one place and not in another. */
const SLACK = 120;

/** Every instant that a wall time can mean, since a zone's abbreviation is often the wrong season's. */
function instants(wall: number, { span }: Night, setting: Setting): number[] {
  const offsets = span.start.zone?.offsets ?? [];
  return offsets.length > 0 ? offsets.map((minutes) => wall - minutes * 60) : [toUtc(wall, span.start, setting, [])];
}

function fits(night: Night, windows: Window[], setting: Setting): boolean {
  const length = (night.end ?? night.start) - night.start;
  const [first, last] = [windows[0]?.start ?? 0, windows.findLast(({ backup }) => !backup)?.end ?? 0];
  const ends = [last, windows.at(-1)?.end ?? 0];
  return instants(night.start, night, setting).some((start) => {
    const spansAll = Math.abs(start - first) <= SLACK && ends.some((end) => Math.abs(start + length - end) <= HOUR);
    return spansAll || windows.some((window) => start >= window.start - SLACK && start + length <= window.end + SLACK);
  });
}

function claimsToBeTheWindow({ span, end }: Night): boolean {
  const { zone } = span.start;
  if (!zone || (zone.offsets.length === 0 && !zone.region) || span.isExtension) return false;
  if (span.kind === "old" || span.kind === "backup" || span.origin.labels.some((label) => NOT_THE_PLAN.test(label)))
    return false;
  return end !== undefined || span.place === "subject" || span.kind === "new";
}

export function contradictions(windows: Window[], others: Night[], setting: Setting): string[] {
  if (windows.length === 0) return [];
  const odd = others.find((night) => claimsToBeTheWindow(night) && !fits(night, windows, setting));
  return odd ? [`"${odd.span.source}" names a time outside the windows that were read`] : [];
}

const DAYS_OF_THE_WORK = /^(?:(?:maintenance|work|activity|planned|scheduled) )?(?:span|period|dates?|nights?)$/;

/** A subject often gives the local date, or the first of several nights, so only a date days away counts. */
export function oddDates(windows: Window[], dates: Mention[], sentAt: number | null, setting: Setting): string[] {
  if (windows.length === 0) return [];
  const daysOf = ({ days }: Mention): number[] =>
    (days?.dates ?? []).flatMap((date) => dayOf(date, setting.orderOf(date).value, setting.anchor) ?? []);
  const periods = [...windows, ...(sentAt === null ? [] : [{ start: sentAt, end: sentAt }])];
  const isNear = (day: number): boolean =>
    periods.some(({ start, end }) => day > start - 4 * DAY && day < end + 2 * DAY);
  const isMissed = (day: number): boolean => day > (sentAt ?? windows[0]?.start ?? 0) && !isNear(day);
  const planned = dates.filter(({ kind }) => kind === "planned");
  const inSubject = planned.filter((date) => date.place === "subject" && daysOf(date).length > 0);
  const odd =
    (inSubject.flatMap(daysOf).some(isNear) ? undefined : inSubject[0]) ??
    planned.find((date) => DAYS_OF_THE_WORK.test(date.labels[0] ?? "") && daysOf(date).some(isMissed));
  return odd ? [`"${odd.source}" names a day on which no window falls`] : [];
}

/** One crew does not work two windows at once, so one of them is likely to be something else. */
export function overlaps(windows: (Window & { source: string })[]): string[] {
  const index = windows.findIndex(({ start }, at) => start < (windows[at - 1]?.end ?? 0) - SLACK);
  return index < 0 ? [] : [`"${windows[index - 1]?.source}" and "${windows[index]?.source}" overlap; both were kept`];
}

/** In a notice that moves the work, two windows in sentences are likelier the old and the new than two nights. */
export function mayBeOldAndNew(planned: Night[]): string[] {
  const [first, second] = new Set(planned.map(({ span }) => span));
  const hasTwo = second !== undefined && !/^,? ?(?:and|&|,)/.test(second.origin.glue ?? "");
  if (
    first?.place !== "prose" ||
    !(hasTwo || /(?:postponed|delayed|moved|back|forward) by \w+ (?:hour|day|week)/.test(first.source))
  )
    return [];
  return [`the work has moved, and "${first.source}" may give its old time`];
}
