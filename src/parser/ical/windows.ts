import ICAL from "ical.js";
import { MAX_WINDOWS, overLimit } from "../limits.js";
import type { Window } from "../reading.js";
import { type CalendarEvent, propertiesOf, valueOf } from "./calendar.js";
import { type Moment, momentOf } from "./moment.js";
import { expand } from "./recurrence.js";

export interface EventTimes {
  windows: Window[];
  doubts: string[];
}

const DAY = 86_400;
const ASSUMED_HOURS = 4;
const BACKUP = /\b(?:back-?up|alternat(?:e|ive)|contingency|fallback|reserve)(?: maintenance)? (?:window|date|night)/i;

function secondsIn(duration: string): number | undefined {
  return /^\+?P(?:\d{1,3}[WD]){0,2}(?:T(?:\d{1,6}[HMS]){1,3})?$/.test(duration) && /\d/.test(duration)
    ? ICAL.Duration.fromString(duration).toSeconds()
    : undefined;
}

/** The one time that a property gives, noting any reason to distrust it. */
function readMoment(event: CalendarEvent, name: string, doubts: string[]): Moment | undefined {
  const [property, ...others] = propertiesOf(event, name);
  if (!property) return undefined;
  const moment = momentOf(property, event.calendar);
  const label = `The calendar's ${name.toUpperCase()}`;
  if (!moment) doubts.push(`${label} is not a time: "${property.value.slice(0, 40)}".`);
  else if (moment.dateOnly) doubts.push("The calendar gives days but no time of day; whole days are shown.");
  else if (moment.doubt) doubts.push(moment.doubt);
  if (others.some(({ value }) => value !== property.value)) doubts.push(`${label} is given twice, differently.`);
  return moment;
}

function lengthOf(event: CalendarEvent, start: Moment, doubts: string[]): number | undefined {
  const end = readMoment(event, "dtend", doubts);
  // The end of an all-day event is exclusive, but some senders repeat the start.
  if (end) return end.dateOnly && end.instant === start.instant ? DAY : end.instant - start.instant;
  return secondsIn(valueOf(event, "duration").toUpperCase()) ?? (start.dateOnly ? DAY : undefined);
}

/** Each entry of an RDATE or EXDATE list, with the length that a period gives. */
function listed(event: CalendarEvent, name: string, doubts: string[]): { moment: Moment; length?: number }[] {
  const entries = propertiesOf(event, name).flatMap((property) =>
    property.value.split(",").map((entry) => ({ property, entry })),
  );
  if (entries.length > MAX_WINDOWS) throw overLimit("The repeating event", MAX_WINDOWS, "windows");
  return entries.flatMap(({ property, entry }) => {
    const [from = "", to = ""] = entry.split("/");
    const moment = momentOf(property, event.calendar, from);
    if (!moment) doubts.push(`The calendar's ${name.toUpperCase()} is not a time: "${from.slice(0, 40)}".`);
    else if (moment.doubt && !moment.dateOnly) doubts.push(moment.doubt);
    const end = momentOf(property, event.calendar, to);
    return moment ? [{ moment, length: end ? end.instant - moment.instant : secondsIn(to) }] : [];
  });
}

function ruleStarts(event: CalendarEvent, start: Moment, doubts: string[]): number[] {
  const [property, ...others] = [...propertiesOf(event, "rrule"), ...propertiesOf(event, "exrule")];
  if (property?.name !== "rrule") return [start.wallClock];
  if (others.length > 0) doubts.push("The calendar has several rules for repeating; only the first was read.");
  const rule = property.value.toUpperCase();
  const last = /UNTIL=(\w+)/.exec(rule)?.[1] ?? "";
  const moment = momentOf(property, event.calendar, last);
  const local = moment && start.toInstant(moment.wallClock + (moment.dateOnly ? DAY - 1 : 0));
  const { starts, doubt } = expand(rule, start, last.endsWith("Z") && !moment?.dateOnly ? moment?.instant : local);
  if (doubt) doubts.push(doubt);
  return starts;
}

export function timesOf(event: CalendarEvent): EventTimes {
  const doubts: string[] = [];
  const start = readMoment(event, "dtstart", doubts);
  if (!start) return { windows: [], doubts };
  const usualLength = lengthOf(event, start, doubts);
  if (usualLength === undefined) doubts.push(`The calendar gives no end; ${ASSUMED_HOURS} hours were assumed.`);

  const lengths = new Map<number, number | undefined>();
  const excluded = listed(event, "exdate", doubts).map(({ moment }) => moment);
  const add = (wallClock: number, instant: number, length = usualLength): void => {
    const day = wallClock - (wallClock % DAY);
    const isExcluded = excluded.some((gap) => (gap.dateOnly ? gap.wallClock === day : gap.instant === instant));
    if (!isExcluded) lengths.set(instant, length);
  };
  for (const wallClock of ruleStarts(event, start, doubts)) add(wallClock, start.toInstant(wallClock));
  for (const { moment, length } of listed(event, "rdate", doubts)) {
    const wallClock = moment.wallClock + (moment.dateOnly ? start.wallClock % DAY : 0);
    add(wallClock, moment.dateOnly ? start.toInstant(wallClock) : moment.instant, length);
  }

  const summary = valueOf(event, "summary");
  const backup = BACKUP.test(summary) && !/\bprimary\b/i.test(summary);
  const windows = [...lengths].map(([from, length]) => ({
    start: from,
    end: from + (length ?? ASSUMED_HOURS * 3600),
    backup,
    ...(length === undefined && { endAssumed: true }),
  }));
  return { windows, doubts };
}
