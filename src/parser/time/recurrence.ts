// On which days the hours of a span repeat. The patterns expect `foldCase` text.
import type { Document } from "../document/model.js";
import { anyWord } from "../document/text.js";
import { DAY, readAmount } from "./clocks.js";
import { WEEKDAY_NUMBERS } from "./names.js";

const MOST_NIGHTS = 62;

export interface Recurrence {
  /** From Sunday, as `Date.getUTCDay` counts; every day when it is missing. */
  weekdays?: number[];
  /** The number of nights, counted from the first. */
  count?: number;
}

const EVERY_DAY = anyWord(
  "daily|nightly|(?:each|every|per) (?:night|day|evening|morning)|nights of|taglich|jeweils|chaque (?:nuit|jour)|cada (?:noche|dia)|diariamente",
);
const WORKING_DAYS =
  /\b(?:weekdays|weeknights|(?:each|every) (?:week|working |business )(?:day|night)|(?:excluding|except|not on|no work (?:at|on)) weekends|werktags)\b/;
const EVERY_WEEK = /\b(?:each|every) ([a-z]{3,6}day)(?: (?:and|&) ([a-z]{3,6}day))?\b/;
const COUNTED = /\b(\d\d?|[a-z]{3,6}) (?:consecutive|successive) (?:nights|days|evenings)\b/;

export function recurrenceIn(words: string): Recurrence | undefined {
  const weekdays = WORKING_DAYS.test(words)
    ? [1, 2, 3, 4, 5]
    : EVERY_WEEK.exec(words)?.flatMap((name) => WEEKDAY_NUMBERS.get(name) ?? []);
  const count = readAmount(COUNTED.exec(words)?.[1] ?? "");
  if (!weekdays?.length && !count) return EVERY_DAY.test(words) ? {} : undefined;
  return { ...(weekdays?.length && { weekdays }), ...(count > 0 && { count }) };
}

export function recursDaily({ fields }: Document): boolean {
  return fields.some(
    ({ key, value }) => /\b(?:recurr\w+|repeats?)\b/.test(key) && /^(?:[2-9]|\d\d)|daily|nightly/i.test(value),
  );
}

/** The days from `first` to `last`, which are midnights, on which the work recurs. */
export function daysFrom(first: number, last: number, { weekdays }: Recurrence = {}): number[] {
  const length = Math.min(Math.max((last - first) / DAY + 1, 1), 7 * MOST_NIGHTS);
  return Array.from({ length }, (_, index) => first + index * DAY)
    .filter((day) => weekdays?.includes(new Date(day * 1000).getUTCDay()) ?? true)
    .slice(0, MOST_NIGHTS);
}
