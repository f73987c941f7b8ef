import { UserError } from "../errors.js";
import { clip } from "../text.js";
import { DAY, HOUR, MINUTE } from "./clock.js";

const UNITS: Record<string, number> = { w: 7 * DAY, d: DAY, h: HOUR, m: MINUTE, s: 1 };
const PART =
  /(\d{1,6}(?:\.\d{1,3})?) ?(w(?:eeks?)?|d(?:ays?)?|h(?:ours?|rs?)?|m(?:inutes?|ins?)?|s(?:econds?|ecs?)?) ?/gy;
const LONGEST = 3660 * DAY;

/** Seconds in "90m", "1h30m" or "2 days"; null when the text is no duration. */
export function durationIn(text: string): number | null {
  const source = text.trim().toLowerCase();
  let seconds = 0;
  let read = 0;
  let lastUnit = Infinity;
  for (const [part, amount = "", unit = ""] of source.matchAll(PART)) {
    const size = UNITS[unit.charAt(0)] ?? 0;
    // "30m 2h" is two durations.
    if (size >= lastUnit) return null;
    lastUnit = size;
    seconds += Number(amount) * size;
    read += part.length;
  }
  return read > 0 && read === source.length ? Math.round(seconds) : null;
}

export function parseDuration(text: string, field?: string): number {
  const seconds = durationIn(text);
  if (!seconds) throw new UserError(`"${clip(text, 40)}" is not a duration. Write it like 90m, 2h or 7d.`, field);
  if (seconds > LONGEST) throw new UserError(`"${clip(text, 40)}" is longer than ten years.`, field);
  return seconds;
}

/** "2 h 30 min", exact to the minute, or to the second when shorter than that. */
export function formatDuration(seconds: number): string {
  if (seconds < MINUTE) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / MINUTE);
  const days = minutes >= 48 * 60 ? Math.floor(minutes / (24 * 60)) : 0;
  const parts: [number, string][] = [
    [days, "days"],
    [Math.floor(minutes / 60) - 24 * days, "h"],
    [minutes % 60, "min"],
  ];
  return parts
    .filter(([amount]) => amount > 0)
    .map(([amount, unit]) => `${amount} ${unit}`)
    .join(" ");
}

/** A wait in round terms, for a card that stays on show. `holdsFor` is how long the words remain true. */
export function countdown(seconds: number): { text: string; holdsFor: number } {
  if (seconds <= HOUR) return { text: "within the hour", holdsFor: seconds };
  if (seconds <= 36 * HOUR) {
    const hours = Math.ceil(seconds / HOUR - 0.5);
    return { text: `in about ${hours} h`, holdsFor: seconds - Math.max(hours - 0.5, 1) * HOUR };
  }
  const days = Math.ceil(seconds / DAY - 0.5);
  return { text: `in ${days} days`, holdsFor: seconds - (days - 0.5) * DAY };
}
