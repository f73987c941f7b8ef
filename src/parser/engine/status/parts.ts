// Works out which nights or circuits a cancellation is about. All patterns expect `foldCase` text.
import { anyWord, matchesOf } from "../../document/text.js";
import { dayOf } from "../../time/calendar.js";
import { DAY, HOUR } from "../../time/clocks.js";
import { findDates } from "../../time/dates.js";
import type { FoundWindow } from "../../time/windows.js";
import { BACKUP_NIGHT } from "./verbs.js";

const ORDINALS = ["first|1st|one|1", "second|2nd|two|2", "third|3rd|three|3", "fourth|4th|four|4", "fifth|5th|five|5"];
const PLACE = "(?:first|second|third|fourth|fifth|\\d(?:st|nd|rd|th)|last|final|remaining|other|further)";
const NUMBER =
  "(?:#|no\\.? ?)?(?:[1-9]|one|two|three|four|five)\\b(?![-/.:]\\d| of [a-z]| (?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec))";
const NIGHT = "(?:night|day|window|date|phase|(?:time ?)?slot)s?";
const AND = "(?:, | and | & )";
const COUNTED = new RegExp(
  `\\b(?:${PLACE}(?:${AND}${PLACE})* (?:(?:activity|maintenance|work|scheduled|planned) )?${NIGHT}\\b|${NIGHT} ${NUMBER}(?:${AND}${NUMBER})*)`,
  "g",
);
const SPARE = new RegExp(`\\b${BACKUP_NIGHT}`);
const TONIGHT = anyWord("tonight|today|last night");
const EVERY_NIGHT =
  /\b(?:all|both|every) (?:\w+ ){0,2}(?:nights?|days|windows|dates)\b|\bentire|\bwhole\b|\bincluding\b/;
const SOME_NIGHTS = /\b(?:one|two|some|part) of (?:the|these|this)\b|\bpart(?:ial(?:ly)?|ly) (?:cancel|postpon)/;
const REST_STANDS =
  /\b(?:go(?:es|ing)? ahead|proceeds?|takes? place|continues?) as\b|\b(?:still|remains?) (?:\w+ )?(?:stands?|go|on\b|appl|schedul|plann|valid|unchanged|in place|affected|impacted)|\b(?:other|remaining|rest of)\b.{0,60}\b(?:unchanged|unaffected|stands?|remains?|ahead|proceed|continue)/;
const SOME_CIRCUITS =
  /\b(?:circuit|service|link|port)s?\b[^,;]{0,50}\bonly\b|\bonly\b[^,;]{0,30}\b(?:circuit|service|link|port)s?\b|\b(?:other|remaining|some of (?:the|your)) (?:\w+ )?(?:circuit|service|link|port)s\b/;

export function countsNights(clause: string): boolean {
  return matchesOf(COUNTED, clause).length > 0;
}

export function isOnlySpare(clause: string): boolean {
  return (
    SPARE.test(clause) &&
    !/\b(?:primary|main)\b|\b(?:and|n?or|also|as (?:is|well as)) (?:in |on )?(?:the |its )?(?:back|altern|conting|reserve)/.test(
      clause,
    )
  );
}

/** Positions in `planned`, which a notice that lists only some of its nights may not have. */
function countedIn(clause: string, planned: FoundWindow[], sentAt: number | null): number[] {
  const words = matchesOf(COUNTED, clause).flatMap(([phrase]) => phrase.split(/\W+/));
  return words.flatMap((word) => {
    if (word === "last" || word === "final") return planned.length - 1;
    if (["remaining", "other", "further"].includes(word))
      return planned.flatMap(({ start }, at) => (at > 0 && start > (sentAt ?? 0) ? at : []));
    return ORDINALS.flatMap((names, at) => (names.split("|").includes(word) ? at : []));
  });
}

interface Named {
  nights: FoundWindow[];
  /** A date with no zone may be that of the evening before, or the morning after. */
  isGuess?: boolean;
}

function datedIn(clause: string, windows: FoundWindow[]): Named {
  const days = findDates(clause)
    .flatMap(({ dates }) => dates)
    .flatMap((date) => [
      dayOf(date, "day-first", windows[0]?.start ?? null),
      dayOf(date, "month-first", windows[0]?.start ?? null),
    ]);
  const within = (margin: number): FoundWindow[] =>
    windows.filter(({ start }) => days.some((day = -Infinity) => start >= day - margin && start < day + DAY + margin));
  const [exact, near] = [within(0), within(8 * HOUR)];
  return { nights: exact.length > 0 ? exact : near, isGuess: near.length > Math.max(exact.length, 1) };
}

/** Undefined when the clause names no part of the work. */
function namedIn(clause: string, windows: FoundWindow[], sentAt: number | null): Named | undefined {
  if (EVERY_NIGHT.test(clause)) return undefined;
  const planned = windows.filter(({ backup }) => !backup);
  const counted = countedIn(clause, planned, sentAt);
  const dated = datedIn(clause, windows);
  if (counted.length > 0) {
    const nights = planned.length === 1 ? planned : counted.flatMap((at) => planned[at] ?? []);
    const agrees = dated.isGuess === true || dated.nights.every((night) => nights.includes(night));
    const spare = SPARE.test(clause) ? windows.filter(({ backup }) => backup) : [];
    // A notice with one window may list the night that is off, or the one that is left.
    const isGuess = planned.length === 1 && counted.some((at) => at > 0) && dated.nights.length === 0;
    return agrees ? { nights: [...nights, ...spare], isGuess } : { ...dated, isGuess: true };
  }
  if (isOnlySpare(clause)) {
    const spares = windows.filter(({ backup }) => backup);
    const byDate = datedIn(clause, spares.length > 0 ? spares : windows);
    return byDate.nights.length > 0 ? byDate : { nights: spares };
  }
  if (planned.length > 1 && dated.nights.length > 0) return dated;
  if (planned.length > 1 && TONIGHT.test(clause) && sentAt !== null)
    return {
      nights: planned.filter(({ start, end }) => end > sentAt - 6 * HOUR && start < sentAt + DAY).slice(0, 1),
      isGuess: true,
    };
  return SOME_NIGHTS.test(clause) ? { nights: [] } : undefined;
}

export interface Cancellation {
  /** The clauses that call something off. */
  clauses: string[];
  /** All that the notice says at present. */
  sentences: string[];
  windows: FoundWindow[];
  circuits: string[];
  sentAt: number | null;
}

export interface Part {
  /** The nights that are off; none when the part is not a night, or could not be found. */
  nights: FoundWindow[];
  doubt?: string;
}

function isForSomeCircuits({ clauses, sentences, circuits }: Cancellation): boolean {
  const ids = circuits.slice(0, 200).map((id) => id.toLowerCase());
  const named = ids.filter((id) => clauses.some((clause) => clause.includes(id)));
  return (
    (named.length > 0 && named.length < ids.length) ||
    clauses.some((clause) => SOME_CIRCUITS.test(clause)) ||
    sentences.some((sentence) => SOME_CIRCUITS.test(sentence) && REST_STANDS.test(sentence))
  );
}

/** Undefined when all of the work is off. */
export function cancelledPart(cancellation: Cancellation): Part | undefined {
  const { clauses, sentences, windows, sentAt } = cancellation;
  if (clauses.length === 0) return undefined;
  if (isForSomeCircuits(cancellation)) return { nights: [], doubt: "the work seems to be off for only some circuits" };
  const named = clauses.map((clause) => namedIn(clause, windows, sentAt));
  const parts = named.flatMap((each) => each ?? []);
  const restStands =
    sentences.some((sentence) => REST_STANDS.test(sentence)) || clauses.some((clause) => /\bonly\b/.test(clause));
  // A template may call the work cancelled above a note that says which night.
  if (parts.length === 0 || (parts.length < named.length && !restStands)) return undefined;
  const nights = windows.filter((window) => parts.some((part) => part.nights.includes(window)));
  if (nights.length === 0) return { nights, doubt: "a part of the work is off, but which night it is was not found" };
  const isWhole = windows.length > 1 && windows.every((window) => window.backup || nights.includes(window));
  if (isWhole && !restStands) return undefined;
  // "The work on 16 March is off" may name a job of several nights by its first.
  const mayBeWhole =
    nights[0] === windows[0] && !restStands && !clauses.some((clause) => countsNights(clause) || isOnlySpare(clause));
  const isGuess = mayBeWhole || (nights.length === windows.length && restStands) || parts.some((part) => part.isGuess);
  return { nights, ...(isGuess && { doubt: "a part of the work is off; check that it is the night shown" }) };
}
