import type { DateTime } from "luxon";
import { DAY } from "./clock.js";
import { inZone } from "./zone.js";

/** Who is reading: times are shown in UTC and in `zone`, with the year when it is not obvious at `now`. */
export interface Viewpoint {
  zone: string;
  now: number;
}

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const YEAR_IS_OBVIOUS_WITHIN = 120 * DAY;

function day(time: DateTime, now: number): string {
  const year = Math.abs(time.toSeconds() - now) > YEAR_IS_OBVIOUS_WITHIN ? ` ${time.year}` : "";
  return `${WEEKDAYS[time.weekday - 1]} ${time.day} ${MONTHS[time.month - 1]}${year}`;
}

function clockTime(time: DateTime): string {
  return `${String(time.hour).padStart(2, "0")}:${String(time.minute).padStart(2, "0")}`;
}

function range(start: DateTime, end: DateTime | null, now: number, withDay: boolean): string {
  const oneDay = end === null || start.hasSame(end, "day");
  const from = withDay || !oneDay ? `${day(start, now)} ${clockTime(start)}` : clockTime(start);
  if (end === null) return from;
  return oneDay ? `${from}–${clockTime(end)}` : `${from} – ${day(end, now)} ${clockTime(end)}`;
}

export function formatDay(seconds: number, { zone, now }: Viewpoint): string {
  return day(inZone(seconds, zone), now);
}

/** "Tue 12 Jan 02:00–06:00 UTC (03:00–07:00 Berlin)". The local day is given when it is another. */
export function formatTime(start: number, end: number | null, { zone, now }: Viewpoint): string {
  const at = (name: string): [DateTime, DateTime | null] => [
    inZone(start, name),
    end === null ? null : inZone(end, name),
  ];
  const [utc, local] = [at("UTC"), at(zone)];
  const text = `${range(...utc, now, true)} UTC`;
  if (local.every((time) => !time?.offset)) return text;
  const place = zone.startsWith("Etc/") ? zone : (zone.split("/").at(-1) ?? zone).replaceAll("_", " ");
  return `${text} (${range(...local, now, local[0].day !== utc[0].day)} ${place})`;
}

/** The form in which people type a time. */
export function formatForInput(seconds: number, zone: string): string {
  return inZone(seconds, zone).toFormat("yyyy-MM-dd HH:mm");
}
