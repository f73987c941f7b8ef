// Sentences that qualify a notice in a way that one status cannot hold, so that a person must read it.
import type { Document } from "../../document/model.js";
import { anyWord, foldCase, sentencesOf, shapeOf, wordCount } from "../../document/text.js";
import { wordsOf } from "../circuits/ids.js";
import { isAboutSpareNight, isBesideThePoint, setsCondition } from "./sentences.js";
import type { Stage, Statement } from "./statement.js";
import { stageOfTag } from "./tags.js";
import { notUnderstood } from "./unread.js";

const TAKES_BACK =
  /no longer (?:be )?(?:affected|impacted)|(?:been|was|were) (?:removed|excluded) from|(?:was|were) (?:sent|issued) (?:to you )?(?:in error|by mistake)|partially complete/;
const GOES_AHEAD =
  /will (?:still )?(?:go ahead|proceed|take place) as (?:\w+ )?(?:planned|scheduled)|still go(?:es|ing)? ahead|reinstated|been removed from (?!(?:the|our) (?:\w+ )?(?:schedule|calendar))/;

const CALLS_OFF = new RegExp(
  anyWord(
    "cancel\\w*|postpon\\w+|defer\\w*|withdr[ae]wn?|withdrawing|scrapp\\w+|shelv(?:ed|ing)|abort(?:ed|ing)|adjourn\\w*|countermand\\w+",
    "abandon\\w*|rescind\\w+|revok\\w+|retract\\w+|annul+(?:ed|ing)?|suspen(?:d|ded|ding|sion)|paused|on[- ]hold|(?:st(?:ood|and\\w*)) down",
    "(?:call|put)\\w* (?:\\w+ ){0,3}off|(?:push|put)\\w* (?:\\w+ ){0,2}back(?! in)|(?:will|are) re-?schedul(?:e|ing)",
    "further notice|later date|after all|any ?more|(?:no|new) dates? (?:yet|is|will|to)|tb[ad]",
    "(?:not|no longer|cannot|\\w+n't|unable to) (?:be |going to )?(?:proceed\\w*|go(?:ing)? (?:ahead|forward)|tak(?:e|ing) place|happen\\w*|do(?:ing)? (?:the|this)|undertak\\w+)",
    "no (?:maintenance|works?|activity) will",
  ).source,
  "i",
);
/** Small print says what may be done, by anybody and at any time; news says what has been. */
const SMALL_PRINT = anyWord(
  "may|might|can(?! ?not| no| confirm)|could(?! ?n)|would(?! like)|should(?! be (?:consider|treat|regard))|unless|never|previously|originally",
  "(?:reserves?|retains?|has|have) the right|(?:wish|want|need|like)s? (?:us )?to \\w+,|requests? (?:to|for)|requests|polic(?:y|ies)|fees?|charges|either|always",
  "or (?:\\w+ )?(?:re|post|cancel|defer|exten|withdr)\\w+",
);
const DENIED =
  /\b(?:not|cannot|\w+n't|no|avoid) (?:(?:be|been|being|longer|possible|able|to|an?|accept|plans?|expect|having) ){0,3}$/;
const DENIED_AFTER = /^ is (?:not|unlikely)\b|\bif\b/;
const FOR_THE_READER = /\b(?:please|kindly|you(?: to)?|customers? to) $/;
const ANY_CASE = /^\W*(?:an?|any|each|every|to) (?:[\w-]+ )?$/;
const NEWS_LABEL = /^[^:]{0,30}\b(?:update|note|notice|notification|important|attention|comments?)\b[^:]{0,10}:/;

function sentenceWith(words: RegExp, text: string, counts: (sentence: string) => boolean): string | undefined {
  if (!words.test(text)) return undefined;
  return text
    .split("\n")
    .flatMap(sentencesOf)
    .find((each) => words.test(each) && counts(foldCase(each)));
}

/** No vocabulary has every way of calling work off, so the word itself, said as a fact, is enough for a doubt. */
function mayCallOff(sentence: string): boolean {
  const isField = /^[^:,]{0,40}:|\|/.test(sentence) && !NEWS_LABEL.test(sentence);
  const words = sentence.slice(sentence.lastIndexOf(": ") + 1);
  if (isField || /^\W*\d/.test(sentence) || SMALL_PRINT.test(words)) return false;
  if (wordCount(sentence) < 4 && !/[.!]$/.test(sentence)) return false;
  const [before = "", after = ""] = words.split(CALLS_OFF);
  return (
    !DENIED.test(before) &&
    !ANY_CASE.test(before) &&
    !FOR_THE_READER.test(before) &&
    !DENIED_AFTER.test(after) &&
    !isAboutSpareNight(before, after) &&
    !isBesideThePoint(before, after, "CANCELLED")
  );
}

/** A doubt, if a status column has some rows over and others not, as when each night has its own. */
export function mixedStatuses({ tables }: Document): string | undefined {
  const cells = new Set(
    tables.flatMap(({ keys, rows }) => {
      const column = keys.indexOf("status");
      return column < 0 ? [] : rows.map((row) => row[column] ?? "");
    }),
  );
  if (cells.size < 2) return undefined;
  const stages = new Set([...cells].slice(0, 20).flatMap((cell) => stageOfTag(foldCase(cell.slice(0, 60))) ?? []));
  const isMixed = stages.has("CONFIRMED") && (stages.has("CANCELLED") || stages.has("COMPLETED"));
  return isMixed ? "the status column has some rows still planned and others cancelled or finished" : undefined;
}

/** A doubt, if the words that ended the work name a ticket like the notice's own, but not that one. */
export function aboutAnotherTicket(statement: Statement | undefined, ticket: string): string | undefined {
  if (statement?.stage !== "CANCELLED" && statement?.stage !== "COMPLETED") return undefined;
  const isLike = (word: string): boolean => word.length === ticket.length && shapeOf(word) === shapeOf(ticket);
  const other = statement.source.includes(ticket) ? undefined : wordsOf(statement.source).find(isLike);
  return other && `"${statement.source}" may be about ${other}, not ${ticket}`;
}

/** A doubt, if a sentence near the top takes part of the notice back or keeps part of cancelled work. */
export function reservationOf({ text }: Document, stage: Stage | undefined): string | undefined {
  const isOff = stage === "CANCELLED" || stage === "POSTPONED";
  const opening = text.slice(0, 2500);
  const sentence =
    sentenceWith(isOff ? GOES_AHEAD : TAKES_BACK, opening, (each) => !setsCondition(each)) ??
    ((stage ?? "CONFIRMED") === "CONFIRMED" ? sentenceWith(CALLS_OFF, opening, mayCallOff) : undefined);
  return sentence && notUnderstood(sentence);
}
