import { CronExpressionParser } from "cron-parser";
import { DateTime } from "luxon";
import { UserError } from "../errors.js";
import { clip, keyOf } from "../text.js";
import { weekdayNumber } from "../time/day.js";
import { timeOfDayIn } from "../time/when.js";
import { instantsOf, wallClock } from "../time/zone.js";

const DAY_SETS: Record<string, string> = {
  "": "*",
  day: "*",
  daily: "*",
  weekday: "1-5",
  weekdays: "1-5",
  weekly: "1",
};

/** "mon,thu" or "mon-fri" in cron's numbers. */
function weekdaysIn(text: string): string | null {
  if (Object.hasOwn(DAY_SETS, text)) return DAY_SETS[text] ?? null;
  const numbers = text.replace(/[a-z]+/g, (word) => String(weekdayNumber(word.replace(/days$/, "day"))));
  return numbers.includes("0") ? null : numbers;
}

function toCron(schedule: string): string | null {
  if (schedule.split(" ").length === 5 && /^[\d*]/.test(schedule)) return schedule;
  const [, days, clock = "09:00"] = /^(?:every )?([a-z,-]*)(?: at |[ @])?(\d[\d: apm]*)?$/.exec(schedule) ?? [];
  const [weekdays, time] = [days === undefined ? null : weekdaysIn(days), timeOfDayIn(clock)];
  return weekdays && time && `${time.minute} ${time.hour} * * ${weekdays}`;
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
