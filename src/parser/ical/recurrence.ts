import ICAL from "ical.js";
import { MAX_WINDOWS, overLimit } from "../limits.js";
import type { Moment } from "./moment.js";

/** How many times of a rule with no end are shown. */
const ENDLESS_SHOWN = 12;

const DAY = "(?:MO|TU|WE|TH|FR|SA|SU)";
const NTH = "(?:-1|\\+?[1-4])";
const MONTH_DAY = "(?:-1|[1-9]|[12]\\d|3[01])";
/** ical.js searches for ever when no day fits a rule, so only shapes that some day must fit are expanded. */
const SAFE_SHAPES = [
  /^FREQ=(?:DAILY|WEEKLY|MONTHLY|YEARLY)$/,
  new RegExp(`^BYDAY=${DAY}(?:,${DAY})*;FREQ=(?:DAILY|WEEKLY)$`),
  new RegExp(`^BYDAY=${NTH}${DAY}(?:,${NTH}${DAY})*;FREQ=MONTHLY$`),
  new RegExp(`^BYDAY=${DAY};BYSETPOS=${NTH};FREQ=MONTHLY$`),
  new RegExp(`^BYMONTHDAY=${MONTH_DAY}(?:,${MONTH_DAY})*;FREQ=MONTHLY$`),
];

function isSafe(rule: string): boolean {
  const parts = rule.split(";").filter((part) => !/^(?:COUNT=\d+|UNTIL=\w+|WKST=\w+|INTERVAL=[1-9]\d?|)$/.test(part));
  const shape = parts.sort().join(";");
  const interval = Number(/INTERVAL=(\d+)/.exec(rule)?.[1] ?? 1);
  if (interval > 1 && /BYDAY.*DAILY|BYMONTHDAY=.*(?:29|3\d)/.test(shape)) return false;
  return rule.length < 300 && SAFE_SHAPES.some((pattern) => pattern.test(shape));
}

export interface Recurrence {
  /** Wall-clock starts. */
  starts: number[];
  doubt?: string;
}

/** @param until The rule's UNTIL as an instant, which ical.js cannot compare with times in a named zone. */
export function expand(rule: string, first: Moment, until: number | undefined): Recurrence {
  if (!isSafe(rule)) {
    const doubt = `The calendar repeats by a rule that is not read (${rule.slice(0, 80)}); only its first time is shown.`;
    return { starts: [first.wallClock], doubt };
  }
  const endless = until === undefined && !/COUNT=[1-9]/.test(rule);
  const iterator = ICAL.Recur.fromString(
    rule
      .replace(/UNTIL=\w+/, "")
      .split(";")
      .filter(Boolean)
      .join(";"),
  ).iterator(ICAL.Time.fromJSDate(new Date(first.wallClock * 1000), true));
  const starts = [first.wallClock];
  for (let time = iterator.next(); time; time = iterator.next()) {
    const start = time.toUnixTime();
    if (first.toInstant(start) > (until ?? Infinity)) break;
    if (starts.push(start) > MAX_WINDOWS + 1) throw overLimit("The repeating event", MAX_WINDOWS, "windows");
    if (endless && starts.length > ENDLESS_SHOWN) {
      return { starts, doubt: `The calendar repeats without an end; the first ${ENDLESS_SHOWN} times are shown.` };
    }
  }
  return { starts };
}
