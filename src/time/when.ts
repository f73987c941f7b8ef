import { FixedOffsetZone } from "luxon";
import { UserError } from "../errors.js";
import { clip } from "../text.js";
import { dayIn, onDay, type TypedDay } from "./day.js";
import { durationIn } from "./duration.js";
import type { Viewpoint } from "./format.js";
import { instantsOf, parseZone, wallClock } from "./zone.js";

const TIME_OF_DAY = /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:\.\d{1,6})?)?)? ?([ap]m)?$/i;
const WHEN =
  /^(?:on |from )?(?:(?<day>.{3,40}?)(?: at | |(?<=\d)t))??(?:at )?(?<time>\d\d?(?:(?::\d\d){1,2}(?:\.\d{1,6})?(?: ?[ap]m\b)?| ?[ap]m\b)) ?(?<zone>z|[+-]\d\d(?::?\d\d)?|(?:utc|gmt)\S{0,6}|[a-z]+\/\S{1,40}|[a-z]{2,12})?$/i;
/** In "02:00-04:00" people mean an end. Only a program writes an offset so, and then with a T or with seconds. */
export const SPAN_DASH = /(?<=(?:^| )\d\d?(?::\d\d|(?::\d\d)? ?[ap]m))[-–—](?=\d)/i;

export interface TimeOfDay {
  hour: number;
  minute: number;
  second: number;
}

/** "02:00", "2am" or "2:30 pm"; null for anything else, and for a time that no clock shows. */
export function timeOfDayIn(text: string): TimeOfDay | null {
  const [, hours, minutes, seconds = 0, half] = TIME_OF_DAY.exec(text) ?? [];
  const [hour, minute, second] = [Number(hours), Number(minutes ?? 0), Number(seconds)];
  if (!(minutes ?? half) || minute > 59 || second > 59) return null;
  if (!half) return hour <= 24 && (hour < 24 || minute + second === 0) ? { hour, minute, second } : null;
  return hour >= 1 && hour <= 12 ? { hour: (hour % 12) + (/p/i.test(half) ? 12 : 0), minute, second } : null;
}

function tidy(text: string): string {
  return text.trim().replace(/\s+/g, " ");
}

/** Seconds from now in "now", "in 2h" or "+2h". */
export function aheadIn(text: string): number | null {
  return /^now$/i.test(text) ? 0 : durationIn(/^(?:in |\+)(.+)$/i.exec(text)?.[1] ?? "");
}

/** The pieces of a time that goes by the clock; null when the text has another shape. */
export function clockTimeIn(text: string): { day?: TypedDay; time: string; zone?: string } | null {
  const { day: dayText, time, zone } = WHEN.exec(tidy(text))?.groups ?? {};
  const day = dayText === undefined ? undefined : dayIn(dayText);
  return time && day !== null && !dayIn(zone ?? "") ? { time, ...(day && { day }), ...(zone && { zone }) } : null;
}

function zoneOf(suffix: string, field?: string): string {
  const [, sign, hours, minutes = "00"] = /^([+-])(\d\d):?(\d\d)?$/.exec(suffix) ?? [];
  return parseZone(sign ? `UTC${sign}${hours}:${minutes}` : suffix, field);
}

/** The viewpoint in the zone that the first of these times names, so that a zone on one end of a span governs both. */
export function inNamedZone(viewpoint: Viewpoint, texts: readonly (string | undefined)[], field?: string): Viewpoint {
  const suffix = texts.map((text = "") => clockTimeIn(text)?.zone).find(Boolean);
  return suffix ? { ...viewpoint, zone: zoneOf(suffix, field) } : viewpoint;
}

/**
 * Reads a time that a person typed: "2027-01-12 02:00", "Tue 12 Jan 2am", "tomorrow 02:00", "sat 23:00", "in 2h" or
 * "now", with an optional zone.
 */
export function parseWhen(text: string, viewpoint: Viewpoint, field?: string): number {
  const source = tidy(text);
  const ahead = aheadIn(source);
  if (ahead !== null) return Math.floor(viewpoint.now) + ahead;

  const refuse = (why: string): never => {
    throw new UserError(`"${clip(source, 60)}" ${why}`, field);
  };
  if (SPAN_DASH.test(source)) refuse("has a start and an end, where one time is needed. Write an offset like UTC-4.");
  const notATime = 'is not a time I can read. Write it like "2027-01-12 02:00", "tomorrow 02:00" or "in 2h".';
  const typed = clockTimeIn(source) ?? refuse(notATime);
  const zone = typed.zone ? zoneOf(typed.zone, field) : viewpoint.zone;
  const wallNow = wallClock(viewpoint.now, zone);
  const { hour, ...finer } = timeOfDayIn(typed.time) ?? refuse("names a time of day that does not exist.");
  // 24:00 is the last moment of its day.
  const found = onDay(typed.day, wallNow.startOf("day").set({ hour: Math.min(hour, 23), ...finer }), wallNow);
  const wall = typeof found === "string" ? refuse(found) : found.plus({ hours: Number(hour === 24) });

  const { instants, skipped } = instantsOf(wall, zone);
  if (skipped) refuse(`does not exist in ${zone}: the clocks go forward then.`);
  if (instants.length > 1) {
    const offsets = instants.map((at) => FixedOffsetZone.instance((wall.toSeconds() - at) / 60).name);
    refuse(`happens twice in ${zone}: the clocks go back then. Add ${offsets.join(" or ")}.`);
  }
  return instants[0] ?? refuse(notATime);
}
