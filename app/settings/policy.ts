// The settings that the core acts on.
import { DateTime } from "luxon";
import { z } from "zod";
import {
  chatId,
  durationOrOff,
  listOf,
  names,
  text,
  through,
  wholeNumber,
  zone,
} from "../../adapters/settings-fields.js";
import { ROLES, type Freeze, type Policy } from "../../src/core.js";
import { UserError } from "../../src/errors.js";
import { DAY } from "../../src/time/clock.js";
import { parseWhen } from "../../src/time/when.js";

const access = z.strictObject({
  default: z.enum(ROLES).default("viewer"),
  viewers: listOf(chatId),
  operators: listOf(chatId),
  admins: listOf(chatId),
});

/** A bare date takes in the whole of its day. */
function edgeOf(value: string, zoneName: string, daysOn: 0 | 1): number {
  if (!/^\d{4}-\d\d-\d\d/.test(value))
    throw new UserError(`"${value}" is not a date. Write it like 2027-01-12 or "2027-01-12 18:00".`);
  if (value.length > 10) return parseWhen(value, { zone: zoneName, now: 0 });
  const day = DateTime.fromISO(value, { zone: zoneName });
  if (!day.isValid) throw new UserError(`"${value}" names a day that does not exist.`);
  return day.plus({ days: daysOn }).startOf("day").toSeconds();
}

const freeze = z.strictObject({ name: text, start: text, end: text, zone: zone.optional(), sites: names });

function freezeOf({ name, sites, ...given }: z.output<typeof freeze>, usualZone: string): Freeze {
  const zoneName = given.zone ?? usualZone;
  const [start, end] = [edgeOf(given.start, zoneName, 0), edgeOf(given.end, zoneName, 1)];
  if (end <= start) throw new UserError("ends before it starts");
  return { name, sites, start, end };
}

/** Also catches "6m" written for six months. */
const age = durationOrOff
  .refine((seconds) => seconds === null || seconds >= 30 * DAY, "must be at least 30d")
  .default(null);

export const policyShape = {
  retention: z.strictObject({ notices: age, audit: age }).prefault({}),
  zone: zone.default("UTC"),
  access: access.prefault({}),
  adminChannel: chatId.nullable().default(null),
  backlogSize: wholeNumber(1, 10_000).default(10),
  // The dates are checked here, and placed in time once the file's zone is known.
  freezes: listOf(freeze.superRefine(through((given) => void freezeOf(given, "UTC")))),
  shortNotice: durationOrOff.transform((seconds) => seconds ?? 0).prefault("3d"),
};

export function policyOf(settings: z.output<z.ZodObject<typeof policyShape>>): Policy {
  const { zone, access, adminChannel, backlogSize, shortNotice, retention } = settings;
  const freezes = settings.freezes.map((given) => freezeOf(given, zone));
  return { zone, access, adminChannel, backlogSize, freezes, shortNotice, retention };
}
