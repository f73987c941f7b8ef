// The kinds of value that several routes take.
import { z } from "zod";

/** The year 2100. A greater number is a time in milliseconds. */
const LATEST = 4_102_444_800;
const NOT_A_TIME = "must be Unix seconds, or ISO 8601 with a zone such as 2027-01-12T02:00:00Z";

/** PostgreSQL cannot hold NUL in text, and a line break would split a list. */
export const name = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .refine((text) => !/\p{Cc}/u.test(text), "must not hold control characters");

const seconds = z.int().min(0, NOT_A_TIME).max(LATEST, NOT_A_TIME);
const iso = z.iso.datetime({ offset: true, error: NOT_A_TIME });

export const instant = z
  .union([seconds, z.string().regex(/^\d{1,10}$/, NOT_A_TIME), iso], NOT_A_TIME)
  .transform((value) => (Number.isNaN(Number(value)) ? Math.floor(Date.parse(String(value)) / 1000) : Number(value)))
  .describe("Unix seconds, or ISO 8601 with a zone.");

export const yesOrNo = z.enum(["true", "false"]).transform((word) => word === "true");

/** A query parameter that may be repeated; any one of its values may fit. */
export function anyOf<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess((value) => [value].flat(), z.array(item).max(20)).default([]);
}
