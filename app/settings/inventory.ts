import { z } from "zod";
import { apiSettings } from "../../adapters/inventory-api/settings.js";
import { durationOrOff, flag, listOf, text, through } from "../../adapters/settings-fields.js";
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

export const inventorySettings = z
  .strictObject({
    files: listOf(text),
    netbox: apiSettings.optional(),
    nautobot: apiSettings.optional(),
    every: durationOrOff
      .refine((seconds) => seconds === null || seconds >= LEAST_INTERVAL, "must be at least 1m")
      .prefault("1h"),
    statuses: z.strictObject({ active: listOf(text), inactive: listOf(text) }).prefault({}),
    rules: listOf(rule),
  })
  .prefault({});
