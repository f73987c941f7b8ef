import { DateTime, FixedOffsetZone } from "luxon";
import { UserError } from "../errors.js";
import { clip } from "../text.js";
import { durationIn } from "./duration.js";
import type { Viewpoint } from "./format.js";
import { instantsOf, parseZone, wallClock } from "./zone.js";

const WEEKDAY_NAMES = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

const WHEN =
  /^(?:(\d{4}-\d\d-\d\d)[t ]|([a-z]{3,9}) )?(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d{1,6})?)? ?(z|[+-]\d\d(?::?\d\d)?|(?:utc|gmt)\S{0,6}|[a-z]+\/\S{1,40}|(?![ap]m$)[a-z]{2,5})?$/i;

/** 1 for Monday to 7 for Sunday; 0 when the word is no weekday. */
export function weekdayNumber(word: string): number {
  return word.length < 3 ? 0 : WEEKDAY_NAMES.findIndex((name) => name.startsWith(word.toLowerCase())) + 1;
}

function zoneOf(suffix: string, field?: string): string {
  const [, sign, hours, minutes = "00"] = /^([+-])(\d\d):?(\d\d)?$/.exec(suffix) ?? [];
  return parseZone(sign ? `UTC${sign}${hours}:${minutes}` : suffix, field);
}

/** The viewpoint in the zone that the first of these times names, so that a zone on one end of a span governs both. */
export function inNamedZone(viewpoint: Viewpoint, texts: readonly (string | undefined)[], field?: string): Viewpoint {
  const suffix = texts.map((text = "") => WHEN.exec(text.trim().replace(/\s+/g, " "))?.[6]).find(Boolean);
  return suffix ? { ...viewpoint, zone: zoneOf(suffix, field) } : viewpoint;
}

/** The first reading of the clock that fits a day's name, or no name, and is not past. */
function onNamedDay(word: string, today: DateTime, wallNow: DateTime): DateTime | null {
  if (word === "today") return today;
  if (word === "tomorrow") return today.plus({ days: 1 });
  const weekday = word ? weekdayNumber(word) : today.weekday;
  if (weekday === 0) return null;
  const first = today.plus({ days: (weekday - today.weekday + 7) % 7 });
  return first >= wallNow.startOf("minute") ? first : first.plus({ days: word ? 7 : 1 });
}

/**
 * Reads a time that a person typed: "2027-01-12 02:00", "tomorrow 02:00", "sat 23:00", "in 2h" or "now", with an
 * optional zone. Forms such as 01/02 are refused, since they mean different days to different people.
 */
export function parseWhen(text: string, viewpoint: Viewpoint, field?: string): number {
  const source = text.trim().replace(/\s+/g, " ");
  const ahead = /^now$/i.test(source) ? 0 : durationIn(/^(?:in |\+)(.+)$/i.exec(source)?.[1] ?? "");
  if (ahead !== null) return Math.floor(viewpoint.now) + ahead;

  const refuse = (why: string): never => {
    throw new UserError(`"${clip(source, 60)}" ${why}`, field);
  };
  const notATime = 'is not a time I can read. Write it like "2027-01-12 02:00", "tomorrow 02:00" or "in 2h".';
  const [, date, word = "", hour, minute, second = 0, suffix] = WHEN.exec(source) ?? refuse(notATime);
  const zone = suffix ? zoneOf(suffix, field) : viewpoint.zone;
  const wallNow = wallClock(viewpoint.now, zone);
  const { year, month, day } = date ? DateTime.fromISO(date, { zone: "UTC" }) : wallNow;
  if (Number.isNaN(day)) refuse("names a day that does not exist.");
  const reading = DateTime.utc(year, month, day, Number(hour), Number(minute), Number(second));
  if (!reading.isValid) refuse("names a time of day that does not exist.");
  const wall = date ? reading : (onNamedDay(word.toLowerCase(), reading, wallNow) ?? refuse(notATime));

  const { instants, skipped } = instantsOf(wall, zone);
  if (skipped) refuse(`does not exist in ${zone}: the clocks go forward then.`);
  if (instants.length > 1) {
    const offsets = instants.map((at) =>
      FixedOffsetZone.instance((wall.toSeconds() - at) / 60).formatOffset(0, "short"),
    );
    refuse(`happens twice in ${zone}: the clocks go back then. Add ${offsets.join(" or ")}.`);
  }
  return instants[0] ?? refuse(notATime);
}
