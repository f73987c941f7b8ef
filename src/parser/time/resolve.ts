// Turns spans as written into UTC, noting every guess on the way.
import { dayOf, fitsWeekday, provenOrder } from "./calendar.js";
import { DAY } from "./clocks.js";
import type { DateOrder, WrittenDate } from "./dates.js";
import { daysFrom } from "./recurrence.js";
import type { Edge, Span } from "./spans.js";
import { isRegion, offsetIn } from "./wall-clock.js";
import { zoneKey, type Zone } from "./zones.js";

export interface Guessed<Value> {
  value: Value;
  doubt?: string;
}

/** What the rest of the notice, its date and its carrier say about times that do not speak for themselves. */
export interface Setting {
  /** The time that a date without a year is near to. */
  anchor: number | null;
  orderOf(date: WrittenDate): Guessed<DateOrder>;
  /** The zone to use for one that is missing, "local", or shared between regions. */
  zoneFor(written: Zone | undefined): Guessed<Zone>;
  /** The carrier is known to write a standard abbreviation such as EST all year. */
  trustsRegion: boolean;
  /** The carrier is known to give a start alone. */
  givesNoEnd?: boolean;
  /** The notice announces the work, and does not only report on it. */
  needsWindow?: boolean;
}

/** One night of a span, on the sender's clocks, as if those showed UTC. */
export interface Night {
  span: Span;
  start: number;
  end: number | undefined;
  endAssumed?: boolean;
  doubts: string[];
}

function daysOf(
  dates: WrittenDate[],
  order: Guessed<DateOrder> | undefined,
  setting: Setting,
  doubts: string[],
): number[] {
  return dates.flatMap((date) => {
    const { value, doubt } = order ?? setting.orderOf(date);
    const day = dayOf(date, value, setting.anchor);
    if (doubt) doubts.push(doubt);
    if (day === undefined)
      doubts.push(
        date.year === undefined
          ? `"${date.text}" has no year, and the mail has no date`
          : `"${date.text}" is not a date`,
      );
    else if (!fitsWeekday(date, day)) doubts.push(`"${date.text}" does not fall on the weekday written beside it`);
    return day ?? [];
  });
}

function nextWeekday(day: number, weekday: number | undefined): number | undefined {
  return weekday === undefined ? undefined : day + ((weekday - new Date(day * 1000).getUTCDay() + 7) % 7) * DAY;
}

/** The day on which hours begin in "the night of 16/17 March", or undefined if the dates name no one night. */
function dayOfNight(
  { start, source }: Span,
  [first = 0, second, third]: number[],
  doubts: string[],
): number | undefined {
  if (!start.days?.namesNight || third !== undefined) return undefined;
  const isSmallHour = start.clock.seconds % DAY < DAY / 4 && start.clock.seconds <= DAY;
  if (second === undefined && isSmallHour)
    doubts.push(`the night in "${source}" could begin or end on that date; its hours were taken to fall on it`);
  return second === first + DAY ? (isSmallHour ? second : first) : undefined;
}

/** The nights of a span; none, with the reason in `doubts`, when its date cannot be read. */
export function nightsOf(span: Span, setting: Setting, doubts: string[]): Night[] {
  const { start, end } = span;
  const [startDates, endDates] = [start.days?.dates ?? [], end?.days?.dates ?? []];
  const proven = provenOrder([...startDates, ...endDates], setting.anchor);
  const order = proven && { value: proven };
  let days = daysOf(startDates, order, setting, doubts);
  const night = dayOfNight(span, days, doubts);
  if (night !== undefined) days = [night];
  else if (days.length === 1)
    days = days.map((day) => (nextWeekday(day, start.clock.weekday) === day + DAY ? day + DAY : day));
  const [first] = days;
  if (first === undefined) return [];
  const endDays = daysOf(endDates, order, { ...setting, anchor: first }, doubts);
  const endDay = endDays[0] ?? (days.length === 1 ? nextWeekday(first, end?.weekday) : undefined);
  if (endDates.length > 0 && endDay === undefined) return [];

  // Midnight that opens a range is taken as the start of the day that is named.
  const opens = start.clock.seconds % DAY === 0 && (endDay ?? first) === first ? 0 : start.clock.seconds;
  if (start.clock.seconds === DAY && endDay === undefined && night === undefined)
    doubts.push(`midnight in "${span.source}" could begin or end that day; it was taken to begin it`);
  const overnight = end !== undefined && end.clock.seconds <= opens;
  const { repeats } = span;
  const last = endDay ?? days.at(-1) ?? first;
  // "Start: 01:00 on 16 and 17 March" with "End: 05:00 on 16 and 17 March"
  if (end && days.length > 1 && endDays.length === days.length)
    return (start.days?.through ? daysFrom(first, days.at(-1) ?? first) : days).map((day) => ({
      span,
      start: day + opens,
      end: day + (last - first) + end.clock.seconds,
      doubts,
    }));
  if (repeats?.count && days.length === 1 && last - first <= Number(overnight) * DAY) {
    days = daysFrom(first, first + 2 * repeats.count * DAY, repeats).slice(0, repeats.count);
  } else if (endDay !== undefined && end && !repeats) {
    if (days.length > 1 || endDays.length > 1) doubts.push(`"${span.source}" gives more dates than one window has`);
    // Senders often forget to move the date on for an end after midnight.
    const lacksDay =
      endDay === first && opens - end.clock.seconds >= DAY / 2 && zoneKey(start.zone) === zoneKey(end.zone);
    if (lacksDay) doubts.push(`"${span.source}" ends before it starts; the end was taken to be on the next day`);
    return [{ span, start: first + opens, end: endDay + end.clock.seconds + (lacksDay ? DAY : 0), doubts }];
  } else if (start.days?.through || endDay !== undefined) {
    const isCounted = repeats?.count === (last - first) / DAY;
    const endsOnLast = overnight && (endDay !== undefined || isCounted || (last - first === DAY && !repeats));
    days = daysFrom(first, endsOnLast ? last - DAY : last, repeats);
    if (days.length > 1 && !repeats)
      doubts.push(`the hours in "${span.source}" were taken to repeat on each of its days`);
    else if (overnight && !endsOnLast && night === undefined && days.length !== repeats?.count)
      doubts.push(`the last night in "${span.source}" was taken to begin on its last date`);
  }
  return days.map((day) => ({
    span,
    start: day + opens,
    end: end && day + end.clock.seconds + (overnight ? DAY : 0),
    doubts,
  }));
}

function written(wall: number): string {
  return new Date(wall * 1000).toISOString().slice(0, 16).replace("T", " ");
}

export function toUtc(wall: number, edge: Edge, setting: Setting, doubts: string[]): number {
  const { value: zone, doubt } = setting.zoneFor(edge.zone);
  if (doubt) doubts.push(doubt);
  if (zone.region === undefined) return wall - (zone.offsets[0] ?? 0) * 60;
  if (!isRegion(zone.region)) {
    doubts.push(`the time zone "${zone.name}" is unknown; UTC was assumed`);
    return wall;
  }
  const { offset, unclear } = offsetIn(zone.region, wall);
  if (unclear && zone.literal !== undefined) return wall - zone.literal * 60;
  if (unclear) doubts.push(`the clocks change at ${written(wall)} ${zone.name}, so that time may be an hour off`);
  if (zone.literal !== undefined && zone.literal !== offset && !setting.trustsRegion) {
    doubts.push(
      `${zone.name} is not in force on ${written(wall).slice(0, 10)}; the time was read as ${zone.region} shows it, an hour from the letter`,
    );
  }
  return wall - offset * 60;
}
