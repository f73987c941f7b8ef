// Sentences that qualify a notice in a way that one status cannot hold, so that a person must read it.
import type { Document } from "../../document/model.js";
import { foldCase, sentencesOf, shapeOf, shorten } from "../../document/text.js";
import { wordsOf } from "../circuits/ids.js";
import { setsCondition } from "./sentences.js";
import type { Stage, Statement } from "./statement.js";

const TAKES_BACK =
  /no longer (?:be )?(?:affected|impacted)|(?:been|was|were) (?:removed|excluded) from|(?:was|were) (?:sent|issued) (?:to you )?(?:in error|by mistake)|partially complete/;
const GOES_AHEAD =
  /will (?:still )?(?:go ahead|proceed|take place) as (?:\w+ )?(?:planned|scheduled)|still go(?:es|ing)? ahead|reinstated/;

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
  const words = isOff ? GOES_AHEAD : TAKES_BACK;
  const opening = text.slice(0, 2500);
  if (!words.test(opening)) return undefined;
  const sentence = opening
    .split("\n")
    .flatMap(sentencesOf)
    .find((each) => words.test(each) && !setsCondition(foldCase(each)));
  return sentence && `"${shorten(sentence)}" may change what the notice means`;
}
