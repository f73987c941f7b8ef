// Turns written dates into days: settles the order of day and month, and a missing year.
import { DAY } from "./clocks.js";
import type { DateOrder, WrittenDate } from "./dates.js";

/** Midnight UTC of a date in Unix seconds; undefined when there is no such day. */
function midnight(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return month <= 12 && date.getUTCDate() === day ? date.getTime() / 1000 : undefined;
}

export function fitsWeekday({ weekday }: WrittenDate, day: number): boolean {
  return weekday === undefined || new Date(day * 1000).getUTCDay() === weekday;
}

/** A date without a year is the one nearest to `anchor`, leaning to the future as notices do. */
export function dayOf(date: WrittenDate, order: DateOrder, anchor: number | null): number | undefined {
  const swaps = date.separator !== undefined && order === "month-first";
  const [month, day] = swaps ? [date.day, date.month] : [date.month, date.day];
  if (date.year !== undefined) return midnight(date.year, month, day);
  if (anchor === null) return undefined;
  const year = new Date(anchor * 1000).getUTCFullYear();
  const distance = (time: number): number => Math.abs(time - anchor - 60 * DAY);
  return [year - 1, year, year + 1]
    .flatMap((each) => midnight(each, month, day) ?? [])
    .sort((a, b) => distance(a) - distance(b))[0];
}

export function isAmbiguous({ separator, month, day }: WrittenDate): boolean {
  return separator !== undefined && month !== day && month <= 12 && day <= 12;
}

const ORDERS: DateOrder[] = ["day-first", "month-first"];

function onlyOrder(fits: (order: DateOrder) => boolean): DateOrder | undefined {
  const fitting = ORDERS.filter(fits);
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The only order in which all of these dates exist and fall on their weekdays. */
export function provenOrder(dates: WrittenDate[], anchor: number | null): DateOrder | undefined {
  const figures = dates.filter(({ separator }) => separator !== undefined);
  const days = (order: DateOrder): (number | undefined)[] => figures.map((date) => dayOf(date, order, anchor));
  return (
    onlyOrder((order) => !days(order).includes(undefined)) ??
    onlyOrder((order) =>
      days(order).every((day, index) => day !== undefined && figures[index] && fitsWeekday(figures[index], day)),
    )
  );
}

/** The order that a notice states ("dd/mm/yyyy") or shows by writing one of its dates in words as well. */
export function shownOrder(text: string, dates: WrittenDate[], anchor: number | null): DateOrder | undefined {
  const stated = /(?<![y/.-])\b(?:(dd[/.-]mm|tt\.mm|jj\/mm)|mm[/.-]dd)[/.-](?:yy|jj|aa)/i.exec(text);
  if (stated) return stated[1] ? "day-first" : "month-first";
  const certain = new Set(dates.filter(({ separator }) => !separator).map((date) => dayOf(date, "day-first", anchor)));
  certain.delete(undefined);
  return onlyOrder((order) => dates.some((date) => isAmbiguous(date) && certain.has(dayOf(date, order, anchor))));
}

/** The only order that puts the dates soon after the mail. */
export function plausibleOrder(
  dates: WrittenDate[],
  sentAt: number | null,
  anchor: number | null,
): DateOrder | undefined {
  const isSoon = (day: number | undefined): boolean =>
    sentAt !== null && day !== undefined && day > sentAt - 7 * DAY && day < sentAt + 75 * DAY;
  return onlyOrder((order) => dates.every((date) => isSoon(dayOf(date, order, anchor))));
}

/** The only order that keeps the dates within days of each other, as the nights of one job are. */
export function compactOrder(dates: WrittenDate[], anchor: number | null): DateOrder | undefined {
  return onlyOrder((order) => {
    const days = dates.flatMap((date) => dayOf(date, order, anchor) ?? []).sort((a, b) => a - b);
    return (days.at(-1) ?? 0) - (days[0] ?? 0) < 20 * DAY;
  });
}

/** When nothing settles it: the reading nearer to the mail's date, with the past counting as further off. */
export function nearerOrder(date: WrittenDate, sentAt: number): DateOrder {
  const distance = (order: DateOrder): number => {
    const ahead = (dayOf(date, order, sentAt) ?? Infinity) - sentAt;
    return ahead < -DAY ? -4 * ahead : ahead;
  };
  return distance("month-first") < distance("day-first") ? "month-first" : "day-first";
}
