import { CronExpressionParser } from "cron-parser";
import { DateTime } from "luxon";
import { UserError } from "../errors.js";
import { clip, keyOf } from "../text.js";
import { weekdayNumber } from "../time/when.js";
import { instantsOf, wallClock } from "../time/zone.js";

const DAY_SETS: Record<string, string> = { "": "*", daily: "*", weekdays: "1-5", weekly: "1" };

function toCron(schedule: string): string | null {
  if (schedule.split(" ").length === 5 && /^[\d*]/.test(schedule)) return schedule;
  const [, days = "", hour = "9", minute = "0"] = /^([a-z,]*)[ @]?(?:(\d{1,2}):(\d\d))?$/.exec(schedule) ?? [null, "?"];
  const weekdays = days.split(",").map(weekdayNumber);
  const set = Object.hasOwn(DAY_SETS, days) ? DAY_SETS[days] : weekdays.includes(0) ? null : weekdays.join(",");
  return set ? `${Number(minute)} ${Number(hour)} * * ${set}` : null;
}

/**
 * The first time after `after` at which a schedule is due. The pattern is matched against the zone's clock face, so
 * a time that the clocks skip runs once when they have jumped, and one that they repeat runs only the first time.
 */
export function nextRun(schedule: string, zone: string, after: number): number {
  const currentDate = wallClock(after, zone).toJSDate();
  const readings = CronExpressionParser.parse(toCron(schedule) ?? schedule, { currentDate, tz: "UTC" });
  for (;;) {
    const [first = after] = instantsOf(DateTime.fromJSDate(readings.next().toDate(), { zone: "UTC" }), zone).instants;
    if (first > after) return first;
  }
}

/** Accepts "daily 08:00", "weekdays 08:00", "mon,thu 08:00" and five-field cron; null for "off". */
export function parseSchedule(text: string, field?: string): string | null {
  const schedule = keyOf(text).replace(/, /g, ",");
  if (["off", "none", "never"].includes(schedule)) return null;
  try {
    if (schedule && toCron(schedule) && nextRun(schedule, "UTC", 0)) return schedule;
  } catch {
    // The message below says more than the cron parser's.
  }
  throw new UserError(
    `"${clip(text, 60)}" is not a schedule. Write it like "daily 08:00", "weekdays 08:00", "mon,thu 08:00", a cron pattern, or "off".`,
    field,
  );
}
