// Gives each start and end its date and zone. Nothing is resolved to UTC here.
import { DAY, HOUR, type Clock } from "./clocks.js";
import type { Kind } from "./cues.js";
import type { DateToken } from "./dates.js";
import { daysOf, LooseDates } from "./loose-dates.js";
import type { Mention, Place } from "./mentions.js";
import { offsetBetween } from "./moments.js";
import { WEEKDAY_NUMBERS } from "./names.js";
import { pairUp, zoneOf, type Timed } from "./pairs.js";
import { recurrenceIn, type Recurrence } from "./recurrence.js";
import { fixedZone, isUtc, zoneKey, type Zone } from "./zones.js";

export interface Edge {
  days: DateToken | undefined;
  clock: Clock;
  zone: Zone | undefined;
  /** An end without a date may name its weekday: "from Friday 19 March 22:00 to Monday 05:00". */
  weekday?: number | undefined;
}

export interface Span {
  start: Edge;
  end: Edge | undefined;
  /** The time is a later end for a window given elsewhere. */
  isExtension: boolean;
  /** The hours repeat on days from the start's date to the end's. */
  repeats: Recurrence | undefined;
  kind: Kind;
  place: Place;
  /** The mention that it starts with. */
  origin: Mention;
  source: string;
  doubts: string[];
}

/** Gives the first figure of "9-11 pm" or "11:00-2:00 am" the half of the day that makes the shorter window. */
function withMeridiem(start: Clock, end: Clock | undefined): Clock {
  if (!start.open || !end?.twelveHour) return start;
  const morning = start.seconds % (12 * HOUR);
  const length = (end.seconds - morning + DAY) % DAY;
  return { ...start, seconds: length > 12 * HOUR || length === 0 ? morning + 12 * HOUR : morning };
}

/** The end of "9:00 am - 1:00" is in the afternoon, and that of "9:00 - 5:00" probably is. */
function closingClock({ seconds, open }: Clock, { clock, source }: Timed, doubts: string[]): Clock {
  const later = clock.seconds + 12 * HOUR;
  if (clock.seconds >= seconds || later <= seconds || seconds > 12 * HOUR) return clock;
  if (clock.open ? open : clock.twelveHour) doubts.push(`"${source}" may confuse the morning and the afternoon`);
  return clock.open ? { ...clock, seconds: later } : clock;
}

function spanOf(start: Timed, end: Timed | undefined, loose: LooseDates): Span {
  const doubts = [start.doubt ?? [], end?.doubt ?? []].flat();
  const clock = withMeridiem(start.clock, end?.clock);
  let [startDays, endDays] = [start.days, end?.days];
  let lender: Mention | undefined;
  const lenders = startDays ? [] : loose.near(start, "start");
  const crosses = end && end.clock.seconds < clock.seconds && clock.seconds < DAY && endDays?.dates.length === 1;
  const isEve =
    crosses && lenders[0]?.place === "labelled" && lenders[0].days?.dates[0]?.day === (endDays?.dates[0]?.day ?? 0) - 1;
  if (!startDays && end?.dateTrails && end.line === start.line && lenders[0]?.line !== start.line && !isEve) {
    [startDays, endDays] = [endDays, undefined];
    if (crosses)
      doubts.push(`"${start.source}" runs over midnight and gives one date; it was taken as the day of the start`);
  } else if (!startDays) {
    [startDays, lender] = [daysOf(lenders), lenders[0]];
  }
  if (end && !endDays && !start.days) endDays = daysOf(loose.near(end, "end"));
  const kind = [start.kind, end?.kind, lender?.kind].find((each) => each && each !== "planned") ?? "planned";
  const startZone =
    start.zone ??
    (start.line === end?.line && end.glue !== undefined ? end.zone : undefined) ??
    start.labelZone ??
    (end && zoneOf(end)) ??
    (lender && zoneOf(lender));
  return {
    start: { days: startDays, clock, zone: startZone },
    end: end && {
      days: endDays,
      clock: end.days || start.line !== end.line ? end.clock : closingClock(clock, end, doubts),
      zone: zoneOf(end) ?? startZone,
      weekday: end.clock.weekday ?? WEEKDAY_NUMBERS.get(/([a-z]+),?(?: at)? $/.exec(end.glue ?? "")?.[1] ?? ""),
    },
    isExtension: start.role === "extension" && !end,
    repeats: recurrenceIn(
      `${start.labels[0]} ${start.glue} ${lender?.labels[0]} ${lender?.trail.slice(0, 30)} ${(end ?? start).trail.slice(0, 60)}`,
    ),
    kind: end?.kind === "old" && start.kind !== "old" && start.line !== end.line ? start.kind : kind,
    place:
      lender?.place === "labelled" && start.place === "prose" && start.line !== lender.line && start.trail.length < 20
        ? "labelled"
        : start.place,
    origin: start,
    source: [...new Set([lender?.source, start.source, end?.source])].filter(Boolean).join(" / "),
    doubts,
  };
}

/** In "12 May 00:30-04:00 CET (23:30-03:00 UTC)" the second range has no date of its own, and may be a day off. */
function absorbsRestated(last: Span | undefined, start: Timed, end: Timed | undefined): boolean {
  const zone = start.zone ?? end?.zone ?? start.labelZone;
  if (!last?.end || !end || start.days || end.days || start.line - last.origin.line > 2) return false;
  if (!zone || zoneKey(zone) === zoneKey(last.start.zone)) return false;
  if (!last.start.zone && /^,? ?(?:and|&|[,;])/.test(start.glue ?? "")) return false;
  if (start.kind !== last.kind && start.kind !== "planned") return false;
  if (!isUtc(zone)) return true;
  const offsets = [
    offsetBetween(last.start.clock, start.clock, last.start.zone),
    offsetBetween(last.end.clock, end.clock, last.end.zone),
  ];
  [last.start, last.end].forEach((edge, index) => {
    const offset = offsets[index];
    if (offset !== undefined) edge.zone = fixedZone(offset, edge.zone?.name ?? "local time");
  });
  if (offsets.includes(undefined)) last.doubts.push(`the local and UTC times in "${last.source}" differ`);
  return true;
}

/** Hours that stand far from any date still belong to the only one in the notice, which may be in its subject. */
function lendOnlyDate(spans: Span[], dates: Mention[]): void {
  const planned = dates.filter(({ kind }) => kind === "planned" || kind === "new");
  const days = new Set(
    planned.map(({ days: token }) => token?.dates.map(({ month, day }) => `${month}-${day}`).join()),
  );
  if (days.size !== 1 || spans.some(({ start, end }) => start.days && end)) return;
  for (const { start, end } of spans)
    if (end) start.days = (planned.find((date) => date.days?.dates[0]?.year) ?? planned[0])?.days;
}

/** "Daily from 07:00 to 12:00", or those hours with no date, split a window of several days that has the same hours. */
function shareDailyHours(spans: Span[]): void {
  const hoursOf = ({ start, end }: Span): string => `${start.clock.seconds} ${end?.clock.seconds}`;
  const daily = new Map(
    spans
      .filter(({ repeats, start, end }) => (repeats ?? !start.days) && end)
      .map((span) => [hoursOf(span), span.repeats ?? {}]),
  );
  if (daily.size > 0) for (const span of spans) span.repeats ??= daily.get(hoursOf(span));
}

/** Labels that call one window old and another new only when they stand as a pair. */
const REPLACEMENTS: [RegExp, RegExp][] = [
  [/^from$/, /^to$/],
  [/^before\b/, /^after\b/],
  [/^(?:current|existing)\b/, /^(?:proposed|requested)\b/],
  [/^(?:incorrect|wrong)\b/, /^correct/],
];

function markReplacements(spans: Span[]): void {
  spans.forEach((span, index) => {
    const last = spans[index - 1];
    if (!last?.end || !span.end || last.kind !== "planned" || span.kind !== "planned") return;
    const [before = "", after = ""] = [last.origin.labels[0], span.origin.labels[0]];
    if (REPLACEMENTS.some(([old, next]) => old.test(before) && next.test(after)))
      [last.kind, span.kind] = ["old", "new"];
  });
}

export interface Spans {
  spans: Span[];
  /** Dates that no clock time went with. */
  datesAlone: Mention[];
}

export function findSpans(mentions: Mention[]): Spans {
  const pairs = pairUp(mentions);
  const loose = new LooseDates(mentions);
  const spans: Span[] = [];
  for (const [start, end] of pairs) {
    if (absorbsRestated(spans.at(-1), start, end)) continue;
    const span = spanOf(start, end, loose);
    const last = spans.at(-1);
    // "12 May 01:00-02:00 and 04:00-05:00"
    if (last?.origin.line === start.line && start.glue !== undefined) {
      span.start.days ??= last.start.days;
      for (const edge of [span.start, span.end]) if (edge) edge.zone ??= last.start.zone;
      if (/^,? ?(?:and|&|[,;])/.test(start.glue))
        for (const edge of [last.start, last.end]) if (edge) edge.zone ??= span.start.zone;
    }
    spans.push(span);
  }
  const datesAlone = mentions.filter(
    (mention) => !mention.clock && mention.place !== "aside" && !loose.borrowed.has(mention),
  );
  lendOnlyDate(spans, datesAlone);
  shareDailyHours(spans);
  markReplacements(spans);
  return { spans, datesAlone };
}
