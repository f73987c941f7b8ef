// The kinds of value that several sections of the settings share.
import { z } from "zod";
import { isChatId } from "../src/chat/person.js";
import { UserError } from "../src/errors.js";
import { parseDuration } from "../src/time/duration.js";
import { parseZone } from "../src/time/zone.js";

/** Lets a parser that chat commands use check a setting too, with the same message. */
export function through<Input, Output>(
  parse: (input: Input) => Output,
): (input: Input, context: z.RefinementCtx) => Output {
  return (input, context) => {
    try {
      return parse(input);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      context.addIssue({ code: "custom", message: error.message });
      return z.NEVER;
    }
  };
}

/** YAML reads 0123 as a number and loses the zero, so a number is refused rather than turned back into text. */
export const text = z.string().trim().min(1, "is empty");

/** A value from the environment is always text. */
export function wholeNumber(least: number, most: number): z.ZodType<number> {
  const message = `must be a whole number from ${least} to ${most}`;
  const fromText = (value: unknown): unknown =>
    typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
  return z.preprocess(fromText, z.int(message).min(least, message).max(most, message));
}

export const flag = z.union([z.boolean(), z.stringbool()], "must be true or false");

/** In seconds. */
export const duration = z
  .string("must be a duration, such as 90s, 15m or 7d")
  .transform(through((value) => parseDuration(value)));

/** Null for `off`, which many people write as `false` in YAML. */
export const durationOrOff = z.union(
  [z.literal(["off", false]).transform(() => null), duration],
  "must be a duration, such as 15m or 7d, or off",
);

export const zone = text.transform(through((value) => parseZone(value)));

/** Without a closing slash. */
export const httpUrl = z
  .url({ protocol: /^https?$/, error: "must be an address that starts with https:// or http://" })
  .transform((url) => url.replace(/\/+$/, ""));

export const chatId = text
  .refine(isChatId, "must be a platform and an id, such as slack:C0123")
  .refine(
    (id) => !/^\w+:[#@~]/.test(id),
    "must give the channel's or person's id, not the name; the command \"help\" shows both ids",
  );

/** A single value stands for a list of one. */
export function listOf<Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodType<z.output<Item>[]>> {
  return z.preprocess((value) => (Array.isArray(value) ? (value as unknown[]) : [value]), z.array(item)).default([]);
}

/** Outside brackets YAML reads "Oslo, Bergen" as one name, and a filter on it would pass nothing. */
export const names = z
  .unknown()
  .refine(
    (value) => typeof value !== "string" || !value.includes(","),
    'holds a comma. Write several names as [Oslo, Bergen], and one with a comma as ["Ashburn, VA"]',
  )
  .pipe(listOf(text))
  .default([]);
