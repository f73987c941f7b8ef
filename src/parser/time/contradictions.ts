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

/** A subject often gives the local date, or the first of several nights, so only a date days away counts. */
export function oddSubjectDate(windows: Window[], dates: Mention[], sentAt: number | null, setting: Setting): string[] {
  const inSubject = dates.filter(({ place, kind }) => place === "subject" && kind === "planned");
  const days = inSubject
    .flatMap((mention) => mention.days?.dates ?? [])
    .flatMap((date) => dayOf(date, setting.orderOf(date).value, setting.anchor) ?? []);
  const periods = [...windows, ...(sentAt === null ? [] : [{ start: sentAt, end: sentAt }])];
  const isNear = (day: number): boolean =>
    periods.some(({ start, end }) => day > start - 4 * DAY && day < end + 2 * DAY);
  if (windows.length === 0 || days.length === 0 || days.some(isNear)) return [];
  return [`"${inSubject[0]?.source}" names a day on which no window falls`];
}

/** In a notice that moves the work, two windows in sentences are likelier the old and the new than two nights. */
export function mayBeOldAndNew(planned: Night[]): string[] {
  const [first, second] = new Set(planned.map(({ span }) => span));
  if (first?.place !== "prose" || !second || /^,? ?(?:and|&|,)/.test(second.origin.glue ?? "")) return [];
  return [`the work has moved, and "${first.source}" may give its old time`];
}
