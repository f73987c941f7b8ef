// Finds the dates and clock times in one piece of text and joins those that belong together.
import { DAY, findClocks, type Clock } from "./clocks.js";
import { findDates, type DateToken } from "./dates.js";
import { WEEKDAY_NUMBERS } from "./names.js";
import { fixedZone, isLocal, isUtc, zoneAfter, zoneKey, type Zone } from "./zones.js";

export interface Moment {
  days?: DateToken;
  clock?: Clock;
  zone?: Zone;
  /** The date stands after the clock time. */
  dateTrails?: boolean;
  doubt?: string;
  from: number;
  to: number;
}

const TIGHT =
  /^[ ,@|/T(]*(?:(?:at|on|from|between|starting(?: at)?|um|am|von|ab|zwischen|à|a las|de|entre|le|el|del|do dia|às|das|dalle(?: ore)?|alle(?: ore)?|ore|om|op|van|tussen|kl\.?|the) ){0,2}(?:las |as )?$/i;
const LOOSE = /^\)? ?[-:;] ?$/;
/** Every language has its own word between a date and its clock time, but one of these makes them two moments. */
const ONE_WORD =
  /^\.?,? ?(?:(?!(?:to|till?|until|through|thru|and|or|by|before|ends?|bis|und|tot|do|до|по) )\p{L}{1,10}\.?,? ){0,2}$/iu;
/** One day later needs no rule, as an end before its start is on the next day anyway. */
const DAYS_LATER = /\(\+([2-9]) ?d/;
const RESTATED = /^ ?(?:[(/|=[,]|or|i\.e\.) ?$/;

function blank(text: string, tokens: DateToken[]): string {
  const pieces = tokens.map(
    ({ from, to }, index) => text.slice(tokens[index - 1]?.to ?? 0, from) + "\n".repeat(to - from),
  );
  return pieces.join("") + text.slice(tokens.at(-1)?.to ?? 0);
}

/** "22:00-04:00" is a range; only seconds, an ISO "T" or "-0400" make the second figure an offset. */
function allowsMinus(text: string, { from, to }: Clock): boolean {
  const [written, after] = [text.slice(from, to), text.slice(to, to + 12)];
  if (/^ ?-\d{4}|^ -\d\d$/.test(after)) return written.includes(":");
  return /^ ?-\d/.test(after) && (text[from - 1] === "T" || /:\d\d:\d\d/.test(written));
}

function takeZone(token: Moment, text: string): void {
  const found = zoneAfter(text.slice(token.to, token.to + 90), token.clock ? allowsMinus(text, token.clock) : false);
  if (found) [token.zone, token.to] = [found.zone, token.to + found.length];
}

function takeWeekday(token: Moment, text: string): boolean {
  const [written = "", name = ""] =
    /^ (?:on |\()?([A-Za-z]{3,9})\b(?! \d)\)?/.exec(text.slice(token.to, token.to + 18)) ?? [];
  const weekday = WEEKDAY_NUMBERS.get(name.toLowerCase());
  if (weekday === undefined || !token.clock) return false;
  [token.clock.weekday, token.to] = [weekday, token.to + written.length];
  return true;
}

function tokensOf(text: string): Moment[] {
  const dates = findDates(text);
  const undated = dates.length > 0 ? blank(text, dates) : text;
  const clocks = findClocks(undated);
  if (dates.length + clocks.length === 0) return [];
  const tokens: Moment[] = [
    ...dates.map((days) => ({ days, from: days.from, to: days.to })),
    ...clocks.map((clock) => ({ clock, from: clock.from, to: clock.to })),
  ].sort((a, b) => a.from - b.from);
  let end = 0;
  return tokens.filter((token) => {
    if (token.from < end) return false;
    takeZone(token, undated);
    if (takeWeekday(token, undated) && !token.zone) takeZone(token, undated);
    end = token.to;
    return true;
  });
}

function isTight(between: string): boolean {
  return TIGHT.test(between);
}

function isLoose(between: string, first: Moment): boolean {
  return LOOSE.test(between) || (first.days?.dates.length === 1 && ONE_WORD.test(between));
}

function bind(text: string, moments: Moment[], joins: (between: string, first: Moment) => boolean): Moment[] {
  const bound: Moment[] = [];
  for (const [index, next] of moments.entries()) {
    const last = bound.at(-1);
    const complements = last && !(last.days && last.clock) && !(next.days && next.clock) && !last.days !== !next.days;
    const between = complements ? text.slice(last.to, next.from) : "";
    const after = moments[index + 1];
    // In "04:00 CET (16 May 23:00 UTC)" the date belongs to the time after it.
    const leadsOn =
      next.days && after?.clock && /[(/|]/.test(between) && /^[ ,T]*$/.test(text.slice(next.to, after.from));
    if (!complements || leadsOn || between.length > 24 || !joins(between, last)) {
      bound.push(next);
      continue;
    }
    const moment: Moment = {
      days: last.days ?? next.days,
      clock: last.clock ?? next.clock,
      zone: last.zone ?? next.zone,
      dateTrails: next.days !== undefined,
      from: last.from,
      to: next.to,
    };
    // The form of the Unix `date` command puts the year last.
    const [written, year] = /^ (20\d\d)\b(?![-/.]\d)/.exec(text.slice(moment.to, moment.to + 8)) ?? [];
    const date = moment.days?.dates[0];
    if (written && date && date.year === undefined) [date.year, moment.to] = [Number(year), moment.to + written.length];
    bound[bound.length - 1] = moment;
  }
  return bound;
}

/** The offset in minutes at which a clock shows `local` while one in UTC shows `utc`, if the zone can have it. */
export function offsetBetween(local: Clock, utc: Clock, zone: Zone | undefined): number | undefined {
  const ahead = ((local.seconds - utc.seconds + DAY) % DAY) / 60;
  const candidates = [ahead, ahead - 1440].filter((minutes) => minutes >= -600 && minutes <= 780 && minutes % 15 === 0);
  return zone?.offsets.length ? candidates.find((minutes) => zone.offsets.includes(minutes)) : candidates[0];
}

/** Makes one moment of "02:00 CET (01:00 UTC)", where the UTC figure settles what the local zone means. */
function foldRestated(text: string, moments: Moment[]): Moment[] {
  const folded: Moment[] = [];
  for (const next of moments) {
    const last = folded.at(-1);
    const glue = last ? text.slice(last.to, next.from) : "";
    if (
      !last?.clock ||
      !next.clock ||
      !next.zone ||
      !RESTATED.test(glue) ||
      zoneKey(last.zone) === zoneKey(next.zone)
    ) {
      folded.push(next);
      continue;
    }
    const enclosed = /[([]/.test(glue) && /[)\]]/.test(text[next.to] ?? "");
    const [local, utc] = isUtc(next.zone) ? [last, next] : [next, last];
    const offset =
      isUtc(utc.zone) && local.clock && utc.clock ? offsetBetween(local.clock, utc.clock, local.zone) : undefined;
    const vague = !local.zone || isLocal(local.zone);
    const opensRange = /^ ?(?:-|to\b)/.test(text.slice(next.to, next.to + 4));
    const endsRange = /(?:-|\bto|\band) ?$/.test(text.slice(Math.max(last.from - 5, 0), last.from));
    if (!enclosed && (offset === undefined || (vague && (opensRange || endsRange) && glue.includes("(")))) {
      folded.push(next);
      continue;
    }
    if (endsRange && enclosed && offset === undefined && !isUtc(utc.zone)) continue;
    const kept = utc.days && isUtc(utc.zone) ? utc : last.days || !next.days ? last : next;
    const moment: Moment = { ...kept, from: last.from, to: next.to + Number(enclosed) };
    if (kept === local && offset !== undefined) moment.zone = fixedZone(offset, local.zone?.name ?? "local time");
    if (offset === undefined && isUtc(utc.zone))
      moment.doubt = `"${text.slice(last.from, moment.to)}" gives two times that differ`;
    folded[folded.length - 1] = moment;
  }
  return folded;
}

export function findMoments(text: string): Moment[] {
  if (!/\d|noon|mid(?:day|night)/i.test(text)) return [];
  const tokens = tokensOf(text);
  if (tokens.length < 2) return tokens;
  const moments = foldRestated(text, bind(text, bind(text, tokens, isTight), isLoose));
  for (const { days, clock, from, to } of text.includes("(+") ? moments : [])
    if (clock && !days) clock.seconds += DAY * Number(DAYS_LATER.exec(text.slice(from, to + 6))?.[1] ?? 0);
  return moments;
}
