import ICAL from "ical.js";
import { DateTime, FixedOffsetZone, IANAZone, type Zone } from "luxon";
import type { Calendar } from "./calendar.js";

/** Turns a wall-clock time, counted in seconds as if it were UTC, into Unix seconds. */
export type ToInstant = (wallClock: number) => number;

/** Outlook and Exchange name zones their own way. "GMT Standard Time" is London, summer time included. */
const WINDOWS_ZONES: Readonly<Record<string, string>> = {
  Hawaiian: "Pacific/Honolulu",
  Alaskan: "America/Anchorage",
  Pacific: "America/Los_Angeles",
  Mountain: "America/Denver",
  "US Mountain": "America/Phoenix",
  Central: "America/Chicago",
  Eastern: "America/New_York",
  Atlantic: "America/Halifax",
  "SA Pacific": "America/Bogota",
  "E. South America": "America/Sao_Paulo",
  GMT: "Europe/London",
  Greenwich: "Atlantic/Reykjavik",
  "W. Europe": "Europe/Berlin",
  Romance: "Europe/Paris",
  "Central Europe": "Europe/Budapest",
  "Central European": "Europe/Warsaw",
  FLE: "Europe/Helsinki",
  GTB: "Europe/Bucharest",
  Turkey: "Europe/Istanbul",
  Russian: "Europe/Moscow",
  Israel: "Asia/Jerusalem",
  "South Africa": "Africa/Johannesburg",
  Arab: "Asia/Riyadh",
  Arabian: "Asia/Dubai",
  India: "Asia/Kolkata",
  "SE Asia": "Asia/Bangkok",
  China: "Asia/Shanghai",
  Singapore: "Asia/Singapore",
  Taipei: "Asia/Taipei",
  Korea: "Asia/Seoul",
  Tokyo: "Asia/Tokyo",
  "W. Australia": "Australia/Perth",
  "E. Australia": "Australia/Brisbane",
  "AUS Eastern": "Australia/Sydney",
  "New Zealand": "Pacific/Auckland",
};

/** A time that the clocks pass twice means the first pass (RFC 5545, 3.3.5). */
function inZone(zone: Zone): ToInstant {
  return (wallClock) => {
    const local = DateTime.fromSeconds(wallClock, { zone: "utc" }).setZone(zone, { keepLocalTime: true });
    return Math.min(...local.getPossibleOffsets().map((time) => time.toSeconds()));
  };
}

/** Bare abbreviations are left out: the zone database reads "EST" as having no summer time and "IST" as India. */
function ianaZone(tzid: string): Zone | undefined {
  if (/^(?:UTC|GMT|Z)$/i.test(tzid)) return FixedOffsetZone.utcInstance;
  // Some calendar programs put a path of their own before the name.
  const parts = tzid.split("/");
  const name = [3, 2]
    .map((count) => parts.slice(-count).join("/"))
    .find((candidate) => candidate.includes("/") && IANAZone.isValidZone(candidate));
  return name === undefined ? undefined : IANAZone.create(name);
}

function conventionalZone(tzid: string): Zone | undefined {
  const windowsName = WINDOWS_ZONES[/^(.+) Standard Time$/.exec(tzid)?.[1] ?? ""];
  if (typeof windowsName === "string") return IANAZone.create(windowsName);
  if (/^[CEW]ET$/.test(tzid)) return IANAZone.create(tzid);
  return FixedOffsetZone.parseSpecifier(tzid.replace(/^GMT/i, "UTC")) ?? undefined;
}

const MOST_ZONE_LINES = 2000;
const MOST_ZONE_RULES = 40;
const RULE_PART =
  /^(?:FREQ=YEARLY|INTERVAL=1|BYMONTH=(?:[1-9]|1[0-2])|BYDAY=(?:-1|\+?[1-4])[A-Z]{2}|UNTIL=\w+|WKST=\w+)$/;

/** ical.js expands any rule it is given, without end for some, so only the usual "nth weekday of a month" passes. */
function describedZone(tzid: string, calendar: Calendar): ToInstant | undefined {
  const bare = (text: string): string => text.replace(/[\\"]/g, "").trim();
  const lines = calendar.zones.find((zone) => zone.some((line) => bare(line) === `TZID:${bare(tzid)}`)) ?? [];
  const rules = lines.filter((line) => /^RRULE/i.test(line));
  const isUsual = (rule: string): boolean =>
    rule.includes("FREQ=YEARLY") &&
    rule
      .slice("RRULE:".length)
      .split(";")
      .every((part) => RULE_PART.test(part));
  if (lines.length > MOST_ZONE_LINES || rules.length > MOST_ZONE_RULES || !rules.every(isUsual)) return undefined;
  if (!lines.some((line) => /^TZOFFSETTO:[+-]\d{4}/.test(line))) return undefined;
  // Outlook starts its rules in 1601, and ical.js would work through every year since.
  const source = lines.join("\r\n").replace(/^DTSTART:1[6-8]\d\d/gm, "DTSTART:1970");
  try {
    const zone = new ICAL.Timezone(ICAL.Component.fromString(source));
    return (wallClock) => {
      const time = ICAL.Time.fromJSDate(new Date(wallClock * 1000), true);
      const offset = zone.utcOffset(time);
      // Before the zone's first change ical.js answers 0, which is no answer.
      const [first] = zone.changes as { year: number; month: number; day: number }[];
      return first && Date.UTC(first.year, first.month - 1, first.day) / 1000 <= wallClock ? wallClock - offset : NaN;
    };
  } catch {
    return undefined;
  }
}

function resolve(tzid: string, calendar: Calendar): ToInstant | undefined {
  const named = ianaZone(tzid);
  if (named) return inZone(named);
  const conventional = conventionalZone(tzid);
  return describedZone(tzid, calendar) ?? (conventional && inZone(conventional));
}

const resolved = new WeakMap<Calendar, Map<string, ToInstant | undefined>>();

/** The zone database comes first, since a calendar's own copy of the rules may be out of date. */
export function zoneNamed(tzid: string, calendar: Calendar): ToInstant | undefined {
  const zones = resolved.get(calendar) ?? new Map<string, ToInstant | undefined>();
  resolved.set(calendar, zones);
  if (!zones.has(tzid)) zones.set(tzid, resolve(tzid.slice(0, 200), calendar));
  return zones.get(tzid);
}
