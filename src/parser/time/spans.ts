// Pairs starts with ends, and clock times with the dates they belong to. Nothing is resolved to UTC here.
import { DAY, HOUR, type Clock } from "./clocks.js";
import { EVERY_DAY, type Kind } from "./cues.js";
import type { DateToken } from "./dates.js";
import type { Mention, Place } from "./mentions.js";
import { offsetBetween } from "./moments.js";
import { WEEKDAY_NUMBERS } from "./names.js";
import { fixedZone, isUtc, zoneKey, type Zone } from "./zones.js";

export interface Edge {
  days: DateToken | undefined;
  clock: Clock;
  zone: Zone | undefined;
}

export interface Span {
  start: Edge;
  end: Edge | undefined;
  /** The time is a later end for a window given elsewhere. */
  isExtension: boolean;
  /** The hours repeat on each day from the start's date to the end's. */
  daily: boolean;
  kind: Kind;
  place: Place;
  /** The mention that it starts with. */
  origin: Mention;
  source: string;
  doubts: string[];
}

type Timed = Mention & { clock: Clock };

const RANGE =
  /^[ ,)*]*(?:-{1,2}>?|~|→|to|until|till?|through(?: to)?|thru|and|bis(?: zum)?|und|a|au|al|et|jusqu'au?|y|hasta|ate|as|e|alle|tot|en)(?: (?:approx\w*\.?|about|las|el|ore|on|the))?(?: ([a-z-]+),?(?: at)?)? ?$/;
/** How many lines may lie between a date and its clock time, or a start and its end. */
const REACH = 8;

function isTimed(mention: Mention | undefined): mention is Timed {
  return mention?.clock !== undefined;
}

function zoneOf(mention: Mention): Zone | undefined {
  return mention.zone ?? mention.labelZone;
}

function closesRange(start: Timed, end: Timed): boolean {
  if (end.glue === undefined) return false;
  if (/^ ?[|/] ?$/.test(end.glue)) {
    const namesOneEdge = start.role !== undefined && !/\bstart\b.*\bend\b/.test(start.labels[0] ?? "");
    return !namesOneEdge && zoneKey(start.zone) === zoneKey(end.zone) && start.clock.seconds !== end.clock.seconds;
  }
  const [range, weekday] = RANGE.exec(end.glue) ?? [];
  if (range === undefined || (weekday !== undefined && !WEEKDAY_NUMBERS.has(weekday))) return false;
  // "Moved from Monday 22:00 to Friday 22:00" gives two starts.
  return !(movesAway(start) && /\bto\b/.test(end.glue) && start.days && end.days);
}

function movesAway(mention: Mention): boolean {
  return (
    mention.kind === "old" &&
    /\b(?:scheduled|rescheduled|moved|postponed|changed|shifted) from$/.test(mention.labels[0] ?? "") &&
    !/(?:was|ly) scheduled from$/.test(mention.labels[0] ?? "")
  );
}

/** Gives the first figure of "9-11 pm" or "11:00-2:00 am" the half of the day that makes the shorter window. */
function withMeridiem(start: Clock, end: Clock | undefined): Clock {
  if (!start.open || !end?.twelveHour) return start;
  const morning = start.seconds % (12 * HOUR);
  const length = (end.seconds - morning + DAY) % DAY;
  return { ...start, seconds: length > 12 * HOUR || length === 0 ? morning + 12 * HOUR : morning };
}

/** Whether a date has no label of its own, or one like that of the date above it ("Night 2" below "Night 1"). */
function isListItem({ labels: [own = ""] }: Mention, { labels: [above = ""] }: Mention): boolean {
  const words = (label: string): string => label.replace(/\d+(?:st|nd|rd|th)?/g, "").trim();
  return words(own) === "" || (own !== above && words(own) === words(above));
}

/** The dates that stand apart from any clock time, for the clock times near them to borrow. */
class LooseDates {
  private readonly byLine = new Map<number, Mention[]>();
  readonly borrowed = new Set<Mention>();

  constructor(mentions: Mention[]) {
    for (const mention of mentions) {
      if (!mention.days || mention.place === "aside") continue;
      const inLine = this.byLine.get(mention.line) ?? [];
      if (inLine.length < 20) this.byLine.set(mention.line, [...inLine, mention]);
    }
  }

  private inLine(line: number, fits: (mention: Mention) => boolean): Mention[] {
    return (this.byLine.get(line) ?? []).filter((mention) => !mention.clock && fits(mention));
  }

  /** A list with one date a line counts as one group; `step` leads away from the clock time. */
  private listFrom(nearest: Mention, step: number): Mention[] {
    const list = [nearest];
    for (let last = nearest; list.length < 60;) {
      const [next] = this.inLine(last.line + step, (date) => !this.borrowed.has(date) && date.kind === nearest.kind);
      if (!next || !isListItem(step < 0 ? last : next, step < 0 ? next : last)) break;
      list.push((last = next));
    }
    return list.sort((a, b) => a.line - b.line);
  }

  near(timed: Mention, edge: "start" | "end"): Mention[] {
    const fits = ({ role, kind }: Mention): boolean =>
      (edge === "end") === (role === "end") && (kind === timed.kind || kind === "planned" || timed.kind === "planned");
    const preferred = (found: Mention[]): Mention | undefined =>
      found.findLast(({ kind, from }) => kind === timed.kind && (from <= timed.from || found.length === 1)) ??
      found.find(({ kind }) => kind === timed.kind) ??
      found.findLast(({ kind }) => kind !== "backup");
    const reach = timed.place === "labelled" ? REACH : 1;
    const distances = [0, ...Array.from({ length: reach }, (_, index) => -1 - index), 1, 2];
    const found = distances.flatMap((distance) => preferred(this.inLine(timed.line + distance, fits)) ?? []);
    const nearest =
      found[0]?.line === timed.line ? found[0] : (found.find(({ kind }) => kind === timed.kind) ?? found[0]);
    // "Time: ... / Date: ..." pairs put the date below; the one above then belongs to the pair before.
    const below =
      nearest && nearest.line !== timed.line && this.borrowed.has(nearest)
        ? found.find(({ line }) => line === timed.line + 1)
        : undefined;
    const chosen = below && this.datesTrail ? below : nearest;
    if (!chosen) return [];
    if (chosen.line > timed.line) this.datesTrail = true;
    const list = this.listFrom(chosen, chosen.line > timed.line ? 1 : -1);
    for (const mention of list) this.borrowed.add(mention);
    return list;
  }

  private datesTrail = false;
}

function daysOf(list: Mention[]): DateToken | undefined {
  const first = list[0]?.days;
  return first && list.length > 1
    ? { ...first, through: false, dates: list.flatMap(({ days }) => days?.dates ?? []) }
    : first;
}

function spanOf(start: Timed, end: Timed | undefined, loose: LooseDates): Span {
  const doubts = [start.doubt ?? [], end?.doubt ?? []].flat();
  const clock = withMeridiem(start.clock, end?.clock);
  let [startDays, endDays] = [start.days, end?.days];
  let lender: Mention | undefined;
  if (!startDays && end?.dateTrails && end.line === start.line && loose.near(start, "start")[0]?.line !== start.line) {
    [startDays, endDays] = [endDays, undefined];
    const crosses = end.clock.seconds < clock.seconds && clock.seconds < DAY && startDays?.dates.length === 1;
    if (crosses)
      doubts.push(`"${start.source}" runs over midnight and gives one date; it was taken as the day of the start`);
  } else if (!startDays) {
    const lenders = loose.near(start, "start");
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
    end: end && { days: endDays, clock: end.clock, zone: zoneOf(end) ?? startZone },
    isExtension: start.role === "extension" && !end,
    daily: EVERY_DAY.test(`${start.labels[0]} ${lender?.labels[0]} ${(end ?? start).trail.slice(0, 40)}`),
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

/** The waiting start that an end belongs to: tables give all starts first, and local and UTC lines interleave. */
function takeStart(waiting: Timed[], end: Timed): Timed | undefined {
  const near = waiting.filter(
    (start) =>
      end.line >= start.line &&
      end.line - start.line <= REACH &&
      (start.role === "start" || end.line - start.line <= 1),
  );
  const scoreOf = (start: Timed): number =>
    8 * Number(start.place === end.place) +
    4 * Number(start.role === "start") +
    2 * Number(start.kind === end.kind) +
    Number(zoneKey(zoneOf(start)) === zoneKey(zoneOf(end)));
  const [best] = near.sort((a, b) => scoreOf(b) - scoreOf(a) || b.line - a.line);
  if (best) waiting.splice(waiting.indexOf(best), 1);
  return best;
}

function pairUp(mentions: Mention[]): [Timed, Timed | undefined][] {
  const ends = new Map<Timed, Timed | undefined>();
  const waiting: Timed[] = [];
  const unclaimed: Timed[] = [];
  let movedFrom: Mention | undefined;
  for (let index = 0; index < mentions.length; index++) {
    const [mention, next] = [mentions[index], mentions[index + 1]];
    if (!mention || mention.place === "aside") continue;
    if (movedFrom?.line === mention.line && /\bto\b/.test(mention.glue ?? ""))
      ((movedFrom = undefined), (mention.kind = "new"));
    else if (movesAway(mention) && mentions[index - 1]?.kind !== "new") movedFrom = mention;
    if (
      mention.kind === "old" &&
      mention.glue !== undefined &&
      mentions[index - 1]?.kind === "new" &&
      !/was|instead|previous|original/.test(mention.glue)
    )
      mention.kind = "new";
    if (!isTimed(mention)) continue;
    if (isTimed(next) && closesRange(mention, next)) {
      if (mention.kind === "new") next.kind = "new";
      ends.set(mention, next);
      index++;
    } else if (mention.role === "end") {
      const start = takeStart(waiting, mention);
      if (start) ends.set(start, mention);
      else if (mention.place === "labelled") unclaimed.push(mention);
    } else {
      const earlier = mention.role === "start" && mention.place === "labelled" ? unclaimed.pop() : undefined;
      const end = earlier && mention.line - earlier.line <= REACH ? earlier : undefined;
      ends.set(mention, end);
      if (!end && waiting.push(mention) > 20) waiting.shift();
    }
  }
  return [...ends];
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
      if (/^,? ?(?:and|&|[,;])/.test(start.glue))
        for (const edge of [last.start, last.end]) if (edge) edge.zone ??= span.start.zone;
    }
    spans.push(span);
  }
  return {
    spans,
    datesAlone: mentions.filter(
      (mention) => !mention.clock && mention.place !== "aside" && !loose.borrowed.has(mention),
    ),
  };
}
