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

interface BareDates {
  dates: Mention[];
  /** The night that was planned before, in this mail or the one that it quotes. */
  earlier: () => Night | undefined;
  /** A whole day may stand in when nothing else is known. */
  needsWindow: boolean;
}

function afterNewDate(planned: Night[], date: Mention, earlier: BareDates["earlier"], setting: Setting): Night[] {
  const moved = withHoursOf(planned[0] ?? earlier(), [date], setting);
  const [first] = moved;
  if (!first || planned.some(({ start }) => Math.abs(start - first.start) < DAY)) return planned;
  const doubt = `"${date.source}" names a new date without its hours`;
  const isStated = planned.some(({ span }) => span.place === "labelled" || span.kind === "new");
  if (!isStated)
    return moved.map((night) => ({ ...night, doubts: [...night.doubts, `${doubt}; the earlier hours were kept`] }));
  // A subject that says "rescheduled" may go on with the old date, or with the local one.
  if (date.place !== "subject") planned[0]?.doubts.push(`${doubt}, and the times given are on another day`);
  return planned;
}

/** Adds the nights that only a date announces. */
export function withBareDates(choice: Choice, { dates, earlier, needsWindow }: BareDates, setting: Setting): Choice {
  const ofKind = (kind: Kind): Mention[] =>
    dates.filter((date) => date.kind === kind && date.role !== "end").slice(0, 20);
  const [newDate] = ofKind("new");
  const planned = newDate ? afterNewDate(choice.planned, newDate, earlier, setting) : choice.planned;
  const backups = choice.backups.length > 0 ? choice.backups : withHoursOf(planned[0], ofKind("backup"), setting);
  const day = newDate ?? ofKind("planned").find(({ place }) => place === "labelled") ?? ofKind("planned")[0];
  return { planned: planned.length === 0 && needsWindow && day ? wholeDays(day, setting) : planned, backups };
}
