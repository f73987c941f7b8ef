import { DateTime } from "luxon";
import { type Calendar, parameterOf, type Property, valueOf } from "./calendar.js";
import { type ToInstant, zoneNamed } from "./zones.js";

export interface Moment {
  /** Unix seconds. */
  instant: number;
  /** The time as written, counted as if it were UTC. Recurrence and whole days are reckoned on this. */
  wallClock: number;
  toInstant: ToInstant;
  dateOnly: boolean;
  /** What had to be guessed. */
  doubt?: string;
}

const TIME = /^(\d{4})-?(\d\d)-?(\d\d)(?:T(\d\d):?(\d\d)(?::?(\d\d)(?:\.\d+)?)?)?(?:(Z)|([+-]\d\d):?(\d\d))?$/i;
const AS_UTC: ToInstant = (wallClock) => wallClock;

/** RFC 5545 settles both cases, but the sender's own system may have settled them the other way. */
function clockChangeDoubt(toInstant: ToInstant, wallClock: number): string | undefined {
  const nextHour = toInstant(wallClock + 3600) - toInstant(wallClock);
  if (nextHour === 3600) return undefined;
  const fault = nextHour > 3600 ? "comes twice" : "does not exist";
  return `The calendar gives a local time that ${fault} because the clocks change; it may be an hour out.`;
}

function zoneOf(tzid: string, calendar: Calendar, wallClock: number): Pick<Moment, "toInstant" | "doubt"> {
  const name = tzid || valueOf(calendar, "x-wr-timezone");
  const toInstant = name ? zoneNamed(name, calendar) : undefined;
  if (toInstant && Number.isFinite(toInstant(wallClock))) {
    if (tzid) return { toInstant, doubt: clockChangeDoubt(toInstant, wallClock) };
    return { toInstant, doubt: `The calendar's times have no zone; they were read in its display zone, ${name}.` };
  }
  const fault = tzid ? `time zone "${tzid.slice(0, 80)}" is not known` : "times have no zone";
  return { toInstant: AS_UTC, doubt: `The calendar's ${fault}; the times were read as UTC.` };
}

/** Undefined when the value is not a time between 1970 and 2200. */
export function momentOf(property: Property, calendar: Calendar, value = property.value): Moment | undefined {
  const match = TIME.exec(value.trim());
  if (!match) return undefined;
  const [year = 0, month, day, hour, minute, second] = match.slice(1, 7).map((part) => Number(part ?? 0));
  const wallClock = DateTime.fromObject({ year, month, day, hour, minute, second }, { zone: "utc" }).toSeconds();
  if (year < 1970 || year > 2200 || Number.isNaN(wallClock)) return undefined;

  const [utc, offsetHours = "+0", offsetMinutes] = match.slice(7);
  const offset = Number(offsetHours) * 3600 + Number(`${offsetHours[0]}${offsetMinutes ?? 0}`) * 60;
  const zone =
    utc || offsetMinutes
      ? { toInstant: (time: number) => time - offset }
      : zoneOf(parameterOf(property, "tzid"), calendar, wallClock);
  return { instant: zone.toInstant(wallClock), wallClock, dateOnly: match[4] === undefined, ...zone };
}
