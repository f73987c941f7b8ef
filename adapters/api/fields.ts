// The kinds of value that several routes take.
import { DateTime } from "luxon";
import { z } from "zod";

/** The years 2001 and 2100. A greater number is a time in milliseconds, and a smaller one a date such as 20270112. */
const [EARLIEST, LATEST] = [1_000_000_000, 4_102_444_800];
const NOT_A_TIME = "must be Unix seconds, or ISO 8601 with a zone such as 2027-01-12T02:00:00Z";

/** PostgreSQL cannot hold NUL in text, and a line break would split a list. */
export const name = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .refine((text) => !/\p{Cc}/u.test(text), "must not hold control characters");

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d[\d:.]*(Z|[+-]\d\d(:?\d\d)?)$/;

function secondsOf(value: number | string): number {
  if (typeof value === "number" || /^\d+$/.test(value)) return Math.floor(Number(value));
  // A plus sign that was not escaped in a query arrives as a space.
  const text = value.replace(/ (?=\d\d(:?\d\d)?$)/, "+");
  return ISO_TIME.test(text) ? Math.floor(DateTime.fromISO(text).toSeconds()) : NaN;
}

export const instant = z
  .union([z.number(), z.string().max(40)], NOT_A_TIME)
  .transform((value, context) => {
    const seconds = secondsOf(value);
    const least = String(value).includes("T") || seconds === 0 ? 0 : EARLIEST;
    if (!(seconds >= least && seconds <= LATEST)) context.addIssue(NOT_A_TIME);
    return seconds;
  })
  .describe("Unix seconds, or ISO 8601 with a zone.");

export const yesOrNo = z.enum(["true", "false"]).transform((word) => word === "true");

/** A query parameter that may be repeated; any one of its values may fit. */
export function anyOf<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess((value) => [value].flat(), z.array(item).max(20)).default([]);
}
