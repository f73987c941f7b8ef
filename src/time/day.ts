// Days as people type them. Each is a reading of a zone's clocks, held as if it were UTC.
import { DateTime, Info } from "luxon";

const WEEKDAYS = Info.weekdays("long", { locale: "en-US" });
const MONTHS = Info.months("long", { locale: "en-US" });
const DAY_FIRST = /^(?:(?<weekday>[a-z]+) )?(?<day>\d\d?)(?:st|nd|rd|th)? (?<month>[a-z]+)(?: (?<year>\d{4}))?$/;
const MONTH_FIRST = /^(?:(?<weekday>[a-z]+) )?(?<month>[a-z]+) (?<day>\d\d?)(?:st|nd|rd|th)?(?: (?<year>\d{4}))?$/;
const ISO = /^(?:(?<weekday>[a-z]+) )?(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)$/;

export type TypedDay =
  | { kind: "today" | "tonight" | "tomorrow" }
  | { kind: "weekday"; weekday: number }
  | { kind: "date"; year: number | undefined; month: number; day: number; weekday: number | undefined };

function numberAmong(names: readonly string[], word: string): number {
  return word.length < 3 ? 0 : names.findIndex((name) => name.toLowerCase().startsWith(word.toLowerCase())) + 1;
}

/** 1 for Monday to 7 for Sunday; 0 when the word is no weekday. */
export function weekdayNumber(word: string): number {
  return numberAmong(WEEKDAYS, word);
}

/** Null for anything else, such as 01/02 or "next Monday", which mean different days to different people. */
export function dayIn(text: string): TypedDay | null {
  const source = text.toLowerCase().replaceAll(",", "").trim();
  if (source === "today" || source === "tonight" || source === "tomorrow") return { kind: source };
  if (weekdayNumber(source)) return { kind: "weekday", weekday: weekdayNumber(source) };
  const parts = (ISO.exec(source) ?? DAY_FIRST.exec(source) ?? MONTH_FIRST.exec(source))?.groups;
  if (!parts?.month) return null;
  const month = Number(parts.month) || numberAmong(MONTHS, parts.month);
  const weekday = parts.weekday ? weekdayNumber(parts.weekday) : undefined;
  if (month === 0 || weekday === 0) return null;
  return { kind: "date", year: parts.year ? Number(parts.year) : undefined, month, day: Number(parts.day), weekday };
}

/** A date without a year is the nearest, so that one just gone is not taken for next year's. */
function onDate(typed: TypedDay & { kind: "date" }, timeToday: DateTime): DateTime | string {
  const { hour, minute, second } = timeToday;
  const distance = (date: DateTime): number => Math.abs(date.toSeconds() - timeToday.toSeconds());
  const [date] = (typed.year ? [typed.year] : [-1, 0, 1].map((years) => timeToday.year + years))
    .map((year) => DateTime.utc(year, typed.month, typed.day, hour, minute, second))
    .filter(({ isValid }) => isValid)
    .sort((a, b) => distance(a) - distance(b));
  if (!date) return "names a day that does not exist.";
  const agrees = typed.weekday === undefined || typed.weekday === date.weekday;
  return agrees ? date : `contradicts itself: ${date.toISODate()} is a ${WEEKDAYS[date.weekday - 1]}.`;
}

/** Moves a time of today to the day that was typed or, for none, to when it next comes. Otherwise says why it cannot. */
export function onDay(typed: TypedDay | undefined, timeToday: DateTime, wallNow: DateTime): DateTime | string {
  const next = (first: DateTime, days: number): DateTime =>
    first >= wallNow.startOf("minute") ? first : first.plus({ days });
  switch (typed?.kind) {
    case undefined:
      return next(timeToday, 1);
    case "today":
      return timeToday;
    case "tomorrow":
      return timeToday.plus({ days: 1 });
    case "tonight":
      if (timeToday.hour >= 17) return timeToday;
      return timeToday.hour < 7 ? next(timeToday, 1) : "is not at night. Use the 24-hour clock, or add pm.";
    case "weekday":
      return next(timeToday.plus({ days: (typed.weekday - timeToday.weekday + 7) % 7 }), 7);
    case "date":
      return onDate(typed, timeToday);
  }
}
