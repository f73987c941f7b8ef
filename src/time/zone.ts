import { DateTime, FixedOffsetZone, IANAZone } from "luxon";
import { UserError } from "../errors.js";
import { clip } from "../text.js";

/** Accepts UTC, UTC+3 and IANA names. Abbreviations are refused: IST and CST each name several zones. */
export function parseZone(text: string, field?: string): string {
  const name = text.trim();
  const fixed = FixedOffsetZone.parseSpecifier(name.replace(/^(gmt|z$)/i, "UTC")) as FixedOffsetZone | null;
  if (fixed && Math.abs(fixed.offset(0)) <= 14 * 60) return fixed.name;
  if (name.includes("/") && IANAZone.isValidZone(name)) {
    const canonical = new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions().timeZone;
    return canonical.toLowerCase() === name.toLowerCase() ? canonical : name;
  }
  const city = `/${name.toLowerCase().replaceAll(" ", "_")}`;
  const meant = Intl.supportedValuesOf("timeZone").find((zone) => zone.toLowerCase().endsWith(city));
  const advice = meant ? `Did you mean ${meant}?` : "Use UTC or a name such as Europe/Berlin.";
  throw new UserError(`"${clip(name, 40)}" is not a time zone. ${advice}`, field);
}

export function inZone(seconds: number, zone: string): DateTime {
  return DateTime.fromSeconds(seconds, { zone, locale: "en-US" });
}

/**
 * The instants at which a zone's clocks show a reading, earliest first: two when the clocks go back, and when they
 * go forward the one that the reading would have been. `wall` holds the reading as if it were UTC.
 */
export function instantsOf(wall: DateTime, zone: string): { instants: number[]; skipped: boolean } {
  const local = wall.setZone(zone, { keepLocalTime: true });
  return {
    instants: local
      .getPossibleOffsets()
      .map((time) => time.toSeconds())
      .sort((a, b) => a - b),
    skipped: local.hour !== wall.hour || local.minute !== wall.minute,
  };
}

/** What a zone's clocks show at an instant, held as if it were UTC. */
export function wallClock(seconds: number, zone: string): DateTime {
  return inZone(seconds, zone).setZone("UTC", { keepLocalTime: true });
}
