import type { DateTime, DurationLikeObject } from "luxon";
import { DAY, HOUR, type Span } from "../time/clock.js";
import { inZone } from "../time/zone.js";
import type { Timeline } from "./model.js";

/** A stretch of the axis between two grid lines. */
export interface Division extends Span {
  label: string;
  /** The larger unit, named where it changes. */
  above: string;
  weekend: boolean;
}

interface Scale {
  /** The longest timeline that it suits. */
  upTo: number;
  unit: "hour" | "day" | "week" | "month" | "year";
  step: DurationLikeObject;
  label: string;
  above: string;
}

const YEARS: Scale = { upTo: Infinity, unit: "year", step: { years: 1 }, label: "yyyy", above: "" };
const SCALES: Scale[] = [
  { upTo: 14 * HOUR, unit: "hour", step: { hours: 1 }, label: "HH:mm", above: "ccc d LLL" },
  { upTo: 26 * HOUR, unit: "hour", step: { hours: 2 }, label: "HH:mm", above: "ccc d LLL" },
  { upTo: 50 * HOUR, unit: "hour", step: { hours: 4 }, label: "HH:mm", above: "ccc d LLL" },
  { upTo: 15.5 * DAY, unit: "day", step: { days: 1 }, label: "ccc d", above: "LLL yyyy" },
  { upTo: 33 * DAY, unit: "day", step: { days: 1 }, label: "d", above: "LLL yyyy" },
  { upTo: 99 * DAY, unit: "week", step: { weeks: 1 }, label: "ccc d", above: "LLL yyyy" },
  { upTo: 740 * DAY, unit: "month", step: { months: 1 }, label: "LLL", above: "yyyy" },
];

/** By the viewer's calendar, so a day on which the clocks change is an hour longer or shorter. */
export function divisionsOf({ span, viewpoint }: Timeline): Division[] {
  const scale = SCALES.find(({ upTo }) => span.end - span.start <= upTo) ?? YEARS;
  const divisions: Division[] = [];
  let named = "";
  let from: DateTime = inZone(span.start, viewpoint.zone).startOf(scale.unit);
  while (from.toSeconds() < span.end) {
    // Where the clocks go back by half an hour, the start of the next hour would be this one again.
    const next = scale.unit === "hour" ? from.plus(scale.step) : from.plus(scale.step).startOf(scale.unit);
    const above = from.toFormat(scale.above);
    // A week that began before the timeline has no grid line for its name to stand at.
    const isCutShort = from.toSeconds() < span.start && scale.unit === "week";
    divisions.push({
      start: Math.max(from.toSeconds(), span.start),
      end: Math.min(next.toSeconds(), span.end),
      label: isCutShort ? "" : from.toFormat(scale.label),
      above: above === named || isCutShort ? "" : above,
      weekend: scale.unit === "day" && from.weekday > 5,
    });
    if (!isCutShort) named = above;
    from = next;
  }
  return divisions;
}
