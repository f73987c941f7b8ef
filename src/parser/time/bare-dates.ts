// Dates without a clock time: "backup date 13 May", "moved to 20 May, same hours", or a whole day.
import type { Choice } from "./choose.js";
import { DAY, type Clock } from "./clocks.js";
import type { Kind } from "./cues.js";
import type { Mention } from "./mentions.js";
import { nightsOf, type Night, type Setting } from "./resolve.js";
import type { Span } from "./spans.js";

function spanOn(date: Mention, model: Span): Span {
  return {
    ...model,
    start: { ...model.start, days: date.days },
    end: model.end && { ...model.end, days: undefined },
    kind: date.kind,
    source: `${date.source} / ${model.source}`,
  };
}

function withHoursOf(model: Night | undefined, dates: Mention[], setting: Setting): Night[] {
  if (!model || (model.end ?? model.start) - model.start > DAY) return [];
  return dates.flatMap((date) => nightsOf(spanOn(date, model.span), setting, []));
}

function wholeDays(date: Mention, setting: Setting): Night[] {
  const clock = (seconds: number): Clock => ({ seconds, twelveHour: false, open: false, from: 0, to: 0 });
  const zone = date.zone ?? date.labelZone;
  const span: Span = {
    start: { days: date.days, clock: clock(0), zone },
    end: { days: undefined, clock: clock(DAY), zone },
    isExtension: false,
    daily: true,
    kind: "planned",
    place: date.place,
    origin: date,
    source: date.source,
    doubts: [],
  };
  const doubt = `"${date.source}" gives no time of day; the whole day was assumed`;
  return nightsOf(span, setting, [doubt]).map((night) => ({ ...night, endAssumed: true }));
}

/** Adds the nights that only a date announces. `needsWindow` allows a whole day when nothing else is known. */
export function withBareDates(
  choice: Choice,
  { dates, old, needsWindow }: { dates: Mention[]; old: Night[]; needsWindow: boolean },
  setting: Setting,
): Choice {
  const ofKind = (kind: Kind): Mention[] =>
    dates.filter((date) => date.kind === kind && date.role !== "end").slice(0, 20);
  let { planned, backups } = choice;
  const moved = withHoursOf(planned[0] ?? old[0], ofKind("new").slice(0, 1), setting);
  const [first] = moved;
  if (first && !planned.some(({ start }) => Math.abs(start - first.start) < DAY)) {
    const doubt = `"${ofKind("new")[0]?.source}" names a new date without its hours`;
    const isStated = planned.some(({ span }) => span.place === "labelled" || span.kind === "new");
    if (isStated) planned[0]?.doubts.push(`${doubt}, and the times given are on another day`);
    else
      planned = moved.map((night) => ({
        ...night,
        doubts: [...night.doubts, `${doubt}; the earlier hours were kept`],
      }));
  }
  if (backups.length === 0) backups = withHoursOf(planned[0], ofKind("backup"), setting);
  const day = ofKind("new")[0] ?? ofKind("planned").find(({ place }) => place === "labelled") ?? ofKind("planned")[0];
  if (planned.length === 0 && needsWindow && day) planned = wholeDays(day, setting);
  return { planned, backups };
}
