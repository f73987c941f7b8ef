import type { z } from "zod";
import { DAY, MINUTE } from "../../src/time/clock.js";
import { duration, text } from "../settings-fields.js";

const interval: z.ZodType<number, string> = duration.refine((seconds) => seconds <= DAY, "must be a day or less");

/** The keys that every kind of source has. */
export const sourceShape = {
  name: text.optional(),
  lookBack: duration.default(30 * DAY),
  pollEvery: interval.default(MINUTE),
};
