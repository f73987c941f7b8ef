// Sentences that qualify a notice in a way that one status cannot hold, so that a person must read it.
import type { Document } from "../../document/model.js";
import { foldCase, sentencesOf, shapeOf } from "../../document/text.js";
import { wordsOf } from "../circuits/ids.js";
import { CALLS_OFF, mayCallOff } from "./off-words.js";
import { setsCondition } from "./sentences.js";
import type { Stage, Statement } from "./statement.js";
import { stageOfTag } from "./tags.js";
import { notUnderstood } from "./unread.js";

const TAKES_BACK =
  /no longer (?:be )?(?:affected|impacted)|(?:been|was|were) (?:removed|excluded) from|(?:was|were) (?:sent|issued) (?:to you )?(?:in error|by mistake)|partially complete/;
const GOES_AHEAD =
  /will (?:still )?(?:go ahead|proceed|take place) as (?:\w+ )?(?:planned|scheduled)|still go(?:es|ing)? ahead|reinstated|been removed from (?!(?:the|our) (?:\w+ )?(?:schedule|calendar))/;

function sentenceWith(words: RegExp, text: string, counts: (sentence: string) => boolean): string | undefined {
  if (!words.test(text)) return undefined;
  return text
    .split("\n")
    .flatMap(sentencesOf)
    .find((each) => words.test(each) && counts(foldCase(each)));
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
