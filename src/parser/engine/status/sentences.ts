// The status that a sentence states as a fact. All patterns expect `foldCase` text.
import { anyWord, matchesOf } from "../../document/text.js";
import type { Stage } from "./statement.js";
import { VERBS, type Verbs } from "./verbs.js";

const THE_WORK = anyWord(
  "maintenances?|works?|activit(?:y|ies)|change|event|windows?|outage|upgrade|ticket|request|intervention|night|migration|repair|cutover|relocation|reconfiguration",
  "notification|notice|(?:it|this) (?:ha[sd]|was|is now|will)|schedule|dates?",
  "\\w*wartung\\w*|\\w*arbeiten|termin|travaux|operation|mantenimiento|trabajos?|actividad|manutencao|atividade",
  "manutenzione|intervento|onderhoud\\w*|werkzaamheden",
  "(?!20\\d\\d\\b)[a-z]{0,5}-?\\d{4,}(?! \\d\\d:|[-/]\\d\\d\\b)",
);

/** A sentence that sets a condition states nothing, whatever verbs follow. */
const CONDITION = anyWord(
  "if|when|whenever|once|should(?= (?:you|the|this|it|there|we|any))|unless|whether|in case|in the event|as soon as|ensure",
  "(?:after|until|before|upon|while)(?=[^,]*$)",
  "(?:will|shall) (?:\\w+ ){0,2}(?:notif|inform|advis|confirm|send|sent|receiv|let you)\\w*",
  "falls|sobald|wenn|sollten?|si|lorsque|une fois|cuando|una vez|caso|indien|zodra",
);
const CONDITION_AFTER = /^[^.;]{0,40}\b(?:if|in case|in the event|should)\b/;
/** What other work came to, or this work's past. */
const OTHER_WORK =
  /\b(?:previous|earlier|prior|last|first(?= attempt)|original|related|another|road|civil|duct|construction|temporary|preparatory|preliminary) (?:\w+ )?(?:maintenance|works?|attempt|ticket|change)\b|\bno (?:\w+ )?(?:maintenance|works?) (?:\w+ ){0,2}$|\b(?:replaces|supersedes)\b|\b(?:which|that) (?:ha[sd] been|was|were) $/;
/** In "during the work, service will be suspended" it is not the work that is suspended. */
const OTHER_SUBJECT =
  /(?<!\b(?:on|for|of|to|affecting|impacting) (?:\S+ ){0,3})\b(?:road|traffic|services?|sessions?|monitoring|access|orders|provisioning) (?:will be|is|are|ha(?:s|ve) been) $/;
const LONG_AGO =
  /^ (?:last (?:week|month|year)|earlier this (?:month|year)|in (?:jan|febr)uary|in (?:march|april|may|june|july|august|october|(?:sept|nov|dec)ember))\b/;
/** Giving up the spare night leaves the work as it was. */
const SPARE_NIGHT =
  /^(?:(?!\b(?:primary|main|both|and the)\b).)*\b(?:back-?up|alternate|contingency|reserve) (?:maintenance )?(?:night|window|date)s?\b(?:(?!\b(?:maintenance|works?)\b)[^,;])*$/;

export function setsCondition(words: string): boolean {
  return CONDITION.test(words);
}

/** Whether the verb between these two parts of a sentence tells of something other than the work as it stands now. */
export function isBesideThePoint(before: string, after: string, stage: Stage): boolean {
  const near = before.slice(-120);
  if (OTHER_SUBJECT.test(near) || LONG_AGO.test(after) || (stage === "CANCELLED" && SPARE_NIGHT.test(near)))
    return true;
  return setsCondition(before) || (stage !== "RE-SCHEDULED" && OTHER_WORK.test(before.slice(-70)));
}

function isStated({ 0: words, index, input }: RegExpExecArray, { stage, lead }: Verbs): boolean {
  const [before, after] = [input.slice(0, index), input.slice(index + words.length)];
  if (lead?.test(before.slice(-120)) === false) return false;
  if (stage === "CONFIRMED") return true;
  if (isBesideThePoint(before, after, stage)) return false;
  if (/\bwill\b/.test(before.slice(-40) + words) && CONDITION_AFTER.test(after)) return false;
  return THE_WORK.test(before + words + (after.slice(0, 50).split(/[,;]| and /, 1)[0] ?? ""));
}

export function stageOfSentence(sentence: string): Stage | undefined {
  if (sentence.endsWith("?") || !THE_WORK.test(sentence)) return undefined;
  return VERBS.find((verbs) => matchesOf(verbs.words, sentence).some((match) => isStated(match, verbs)))?.stage;
}
