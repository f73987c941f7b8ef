// Dates without a clock time: "backup date 13 May", "moved to 20 May, same hours", or a whole day.
import type { Document } from "../document/model.js";
import type { Choice } from "./choose.js";
import { DAY, type Clock } from "./clocks.js";
import type { Kind } from "./cues.js";
import type { Mention } from "./mentions.js";
import { nightsOf, type Night, type Setting } from "./resolve.js";
import type { Span } from "./spans.js";

const SAME_HOURS =
  /\b(?:same (?:\w+ )?(?:times?|hours|window|timings?|slot)|(?:times?|hours) (?:\w+ )?(?:unchanged|the same)|gleichen? (?:uhr)?zeit|memes? h(?:eure|oraire)s?|mismo horario)\b/;
const FURTHER_NIGHT =
  /\b(?:(?:second|third|2nd|3rd|additional|further) (?:\w+ )?(?:night|date|window|day)|(?:night|date|window|day) [2-9])\b/;
const BACKUP = "(?:back-?up|contingency|fall-?back|reserve)";
const NEXT_NIGHT = "(?:following|next) (?:night|day|evening)";
const BACKUP_NEXT_NIGHT = new RegExp(
  `\\b${BACKUP}\\b[^.\\n]{0,40}\\b${NEXT_NIGHT}|\\b${NEXT_NIGHT}\\b[^.\\n]{0,40}\\b${BACKUP}\\b`,
  "i",
);

function keepsHours({ labels: [own = ""], trail }: Mention): boolean {
  return SAME_HOURS.test(`${own} ${trail}`);
}

function spanOn(date: Mention, model: Span): Span {
  return {
    ...model,
    start: { ...model.start, days: date.days },
    end: model.end && { ...model.end, days: undefined },
    kind: date.kind,
    source: `${date.source} / ${model.source}`,
  };
}

function withHoursOf(model: Night | undefined, dates: Mention[], setting: Setting, doubts: string[] = []): Night[] {
  if (!model || (model.end ?? model.start) - model.start > DAY) return [];
  return dates.flatMap((date) => nightsOf(spanOn(date, model.span), setting, [...doubts]));
}

function wholeDays(date: Mention, setting: Setting): Night[] {
  const clock = (seconds: number): Clock => ({ seconds, twelveHour: false, open: false, from: 0, to: 0 });
  const zone = date.zone ?? date.labelZone;
  const span: Span = {
    start: { days: date.days, clock: clock(0), zone },
    end: { days: undefined, clock: clock(DAY), zone },
    isExtension: false,
    repeats: {},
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
  document: Document;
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
  if (!isStated && keepsHours(date)) return moved;
  if (!isStated)
    return moved.map((night) => ({ ...night, doubts: [...night.doubts, `${doubt}; the earlier hours were kept`] }));
  // A subject that says "rescheduled" may go on with the old date, or with the local one.
  if (date.place !== "subject") planned[0]?.doubts.push(`${doubt}, and the times given are on another day`);
  return planned;
}

/** "Night 2: 18 March" or "and again on 18 March at the same time". */
function withFurtherNights(planned: Night[], dates: Mention[], setting: Setting): Night[] {
  const further = dates
    .filter((date) => date.place !== "subject" && (keepsHours(date) || FURTHER_NIGHT.test(date.labels[0] ?? "")))
    .flatMap((date) => {
      const doubts = keepsHours(date) ? [] : [`"${date.source}" gives no hours; those of the first night were used`];
      return withHoursOf(planned[0], [date], setting, doubts);
    });
  return [...planned, ...further.filter((night) => planned.every(({ start }) => Math.abs(start - night.start) >= DAY))];
}

function backupOnNextNight(last: Night | undefined, { text }: Document): Night[] {
  const source = last?.end !== undefined && /following|next/.test(text) ? BACKUP_NEXT_NIGHT.exec(text)?.[0] : undefined;
  if (!source || last?.end === undefined) return [];
  const span: Span = { ...last.span, kind: "backup", source: `${source} / ${last.span.source}` };
  return [{ ...last, span, start: last.start + DAY, end: last.end + DAY }];
}

/** Adds the nights that only a date announces. */
export function withBareDates(
  choice: Choice,
  { document, dates, earlier, needsWindow }: BareDates,
  setting: Setting,
): Choice {
  const ofKind = (kind: Kind): Mention[] =>
    dates.filter((date) => date.kind === kind && date.role !== "end").slice(0, 20);
  const [newDate] = ofKind("new");
  const planned = newDate
    ? afterNewDate(choice.planned, newDate, earlier, setting)
    : withFurtherNights(choice.planned, ofKind("planned"), setting);
  const dated = choice.backups.length > 0 ? choice.backups : withHoursOf(planned[0], ofKind("backup"), setting);
  const backups = dated.length > 0 ? dated : backupOnNextNight(planned.at(-1), document);
  const day = newDate ?? ofKind("planned").find(({ place }) => place === "labelled") ?? ofKind("planned")[0];
  return { planned: planned.length === 0 && needsWindow && day ? wholeDays(day, setting) : planned, backups };
}
