// A start with its end or its length, as people type them.
import { UserError } from "../errors.js";
import { clip } from "../text.js";
import { MINUTE, type Span } from "./clock.js";
import { dayIn } from "./day.js";
import { durationIn } from "./duration.js";
import type { Viewpoint } from "./format.js";
import { aheadIn, clockTimeIn, inNamedZone, parseWhen, SPAN_DASH } from "./when.js";

const BETWEEN = new RegExp(` (?:to|for|until|till|[-–—]) |${SPAN_DASH.source}`, "i");
/** After the end or the length, as in "02:00 2h UTC", such a word is the slot's zone and not the comment. */
const ZONE_WORD =
  /^(?:Z|[+-]\d\d:?\d\d|[ECMP]T|WES?T|(?:A[CEKW]|NZ)[SD]T|SAST|BRT|MSK|SGT|HKT|(?:Africa|America|Asia|Australia|Europe|Pacific)\/\S+)$/;
const ZONE_WORD_IN_ANY_CASE = /^(?:(?:utc|gmt)(?:[+-][\d:]+)?|[ecmp][sd]t|[ce]es?t|[bijk]st|(?:america|europe)\/\S+)$/i;
const ZONE_IN_WORDS =
  /^\(?(?:in )?(?:(?:[\p{L}.]+ ){1,3}time\b(?![-'])|(?:local|eastern|central|mountain|pacific|zulu)\)?$)/iu;
const MOST_WORDS = 14;

export interface TypedSlot {
  start?: string | undefined;
  duration?: string | undefined;
  end?: string | undefined;
}

function isZoneWord(word: string): boolean {
  return ZONE_WORD.test(word) || ZONE_WORD_IN_ANY_CASE.test(word);
}

function isTime(text: string): boolean {
  const typed = clockTimeIn(text);
  return typed ? typed.zone === undefined || isZoneWord(typed.zone) : aheadIn(text) !== null;
}

/** Null unless the text has one "to", "for" or dash. */
export function splitSlot(text: string): { start: string; end: string } | null {
  const [start, end, ...extra] = text.trim().replace(/\s+/g, " ").split(BETWEEN);
  return start && end && extra.length === 0 ? { start, end } : null;
}

/** An end given as a bare time of day, or as a length, counts from the start. */
export function parseSlot(
  typed: { start: string | number; end: string },
  usual: Viewpoint,
  fields: Record<keyof Span, string>,
): Span {
  const startText = typeof typed.start === "string" ? typed.start : "";
  const viewpoint = inNamedZone(usual, [startText, typed.end], fields.start);
  const start = typeof typed.start === "string" ? parseWhen(typed.start, viewpoint, fields.start) : typed.start;
  const length = durationIn(typed.end);
  if (length !== null) return { start, end: start + length };
  const [from, to] = [clockTimeIn(startText), clockTimeIn(typed.end)];
  if (from && to && /m$/i.test(from.time) !== /m$/i.test(to.time))
    throw new UserError("Give am or pm for both the start and the end, or for neither.", fields.end);
  const after = to && !to.day ? { ...viewpoint, now: start + MINUTE } : viewpoint;
  return { start, end: parseWhen(typed.end, after, fields.end) };
}

function withLength(words: readonly string[], isStart: (text: string) => boolean): TypedSlot | null {
  const zone = words.slice(-1).filter(isZoneWord);
  for (let at = 1; at < words.length; at++) {
    const start = words.slice(0, at).join(" ").replace(/ for$/i, "");
    const duration = words.slice(at, words.length - zone.length).join(" ");
    if (durationIn(duration) === null || !isStart(start)) continue;
    return { start: aheadIn(start) === null ? [start, ...zone].join(" ") : start, duration };
  }
  return null;
}

function withEnd(words: readonly string[]): TypedSlot | null {
  const slot = splitSlot(words.join(" "));
  return slot && isTime(slot.start) && isTime(slot.end) ? slot : null;
}

/** What follows a slot is a comment, so a part of the time that strays there would be dropped without a word. */
function refuseStrayTime({ start = "" }: TypedSlot, rest: readonly string[]): void {
  const [word = "", next = ""] = rest;
  const zone = ZONE_IN_WORDS.exec(rest.join(" "))?.[0];
  if (zone)
    throw new UserError(
      `If "${zone}" is the time's zone, name it like tz:Europe/London. If it is the comment, write comment:"...".`,
      "start",
    );
  if (durationIn(word) !== null) throw new UserError("Give a duration or an end, not both.", "duration");
  const day = [word, `${word} ${next}`, ...(/^(on|next)$/i.test(word) ? [next] : [])].find(dayIn);
  if (day && !clockTimeIn(start)?.day)
    throw new UserError(`Put the day before the time, as in "${clip(day, 30)} 02:00".`, "start");
}

/** The slot at the head of some words, as in "tomorrow 02:00 2h" or "sat 02:00-04:00", and the words after it. */
export function leadingSlot(words: readonly string[]): TypedSlot & { rest: string[] } {
  const readers = [
    (head: string[]) => withEnd(head) ?? withLength(head, isTime),
    // A start that cannot be read is still passed on, so that the error is about it.
    (head: string[]) => withLength(head, (start) => !/^in$/i.test(start)),
  ];
  for (const read of readers) {
    for (let taken = Math.min(words.length, MOST_WORDS); taken > 0; taken--) {
      const slot = read(words.slice(0, taken));
      if (!slot) continue;
      refuseStrayTime(slot, words.slice(taken));
      return { ...slot, rest: words.slice(taken) };
    }
  }
  return { rest: [...words] };
}
