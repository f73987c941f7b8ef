import { z } from "zod";
import { duration, flag, httpUrl, listOf, text, through } from "../../adapters/settings-fields.js";
import { UserError } from "../../src/errors.js";
import { FIELDS } from "../../src/inventory/sync/draft.js";
import type { Rule } from "../../src/inventory/sync/rules.js";

const LEAST_INTERVAL = 60;

function patternOf(source: string): Rule["pattern"] {
  try {
    return { text: source, whole: new RegExp(`^(?:${source})$`) };
  } catch {
    throw new UserError("is not a regular expression");
  }
}

const rule = z
  .strictObject({
    field: z.enum(FIELDS),
    required: flag.default(false),
    pattern: text.transform(through(patternOf)).nullable().default(null),
    oneOf: listOf(text),
    providers: listOf(text),
    activeOnly: flag.default(false),
    level: z.enum(["error", "warning"]).default("error"),
  })
  .refine(
    ({ required, pattern, oneOf }) => required || pattern || oneOf.length > 0,
    "needs required, pattern or oneOf",
  );

const api = z.strictObject({
  url: httpUrl
    .refine((url) => !/^[^/]*\/\/[^/]*@/.test(url), "must not hold a user name or password")
    .transform((url) => url.replace(/\/api$/, "")),
  token: text.regex(/^[\x21-\x7e]+$/, "must be the token alone, with no spaces"),
  /** Query parameters for the list of circuits. */
  filter: z.record(text, listOf(z.union([text, z.number(), z.boolean()]).transform(String))).default({}),
  /** The custom field that holds a circuit's other names. */
  aliasField: text.default("aliases"),
});

export const inventorySettings = z
  .strictObject({
    files: listOf(text),
    netbox: api.optional(),
    nautobot: api.optional(),
    every: z
      .union([z.literal("off").transform(() => null), duration], "must be a duration, such as 1h, or off")
      .refine((seconds) => seconds === null || seconds >= LEAST_INTERVAL, "must be at least 1m")
      .prefault("1h"),
    statuses: z.strictObject({ active: listOf(text), inactive: listOf(text) }).prefault({}),
    rules: listOf(rule),
  })
  .prefault({});
