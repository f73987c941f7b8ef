// Signs that a mail has news which the vocabulary could not read. There is no end to the ways of saying that work is
// off or over, but few of saying that it is planned, so these rules list the harmless words and doubt the rest.
import { hasLabel } from "../../document/document.js";
import type { Document } from "../../document/model.js";
import { anyWord, foldCase, matchesOf, sentencesOf, shorten, wordCount } from "../../document/text.js";
import type { FoundWindow } from "../../time/windows.js";
import { DATE_TO_FOLLOW, isAboutSpareNight, isBesideThePoint, setsCondition } from "./sentences.js";

/** The stems of what is said of work that is simply planned, and of what mail filters put in a subject. */
const HARMLESS = new RegExp(
  `^(?:re-?|un)?(?:${[
    "schedul|plan|slat|book|arrang|organi|coordinat|tim|set$|approv|authori|agre|accept|confirm|chosen|select|assign",
    "announc|notif|intimat|advis|inform|communicat|rais|creat|logg|submit|issu|provid|attach|add|updat|revis",
    "request|requir|need|necess|mandat|order|caus|trigger|prompt|expe|anticip|estimat|intend|aim|design|due|going",
    "classif|categori|deem|consider|assess|review|test|validat|recommend|prepar|identif|list|detail|describ|outlin|mention",
    "relat|associat|limit|restrict|unit|locat|bas|affect|impact|includ|involv|divid|protect|manag|dedicat|be(?:en|ing)$",
    "encrypt|verif|forward|scann|sign|trust",
  ].join("|")})`,
);
/** What a plain notice says that its work will not do, and how the work is done. */
const ROUTINE =
  /^(?:interrupt|disrupt|exceed|result|have|last|service|traffic|under|mov|chang|postpon|cancel|yet|start|perform|carri|conduct|execut|to$)/;

const WORK = "(?:maintenance|works?|activit(?:y|ies)|change|event|window|intervention|job|request|g?cr|crq|mw|pw)";
const WHOSE = "\\b(?:the|this|these|our|their|below|above|planned|scheduled|tonight's) (?:[\\w-]+ ){0,2}";
const WHICH =
  "(?: (?:below|above|(?=\\S{0,30}\\d)\\S+|(?:listed|described|mentioned|referenced|planned|scheduled) \\w+)){0,3}";
const ADVERBS = "(?:(?:now|just|been|already|also|since|hereby|\\w+ly) ){0,3}";
const PAST = "(\\w{2,}ed|(?:under)?taken|given|gone|held|stood|struck|frozen|put|brought)\\b";
const NOT = "(?:(?:will|can|could|did|is|are|was|were|has|have)(?: ?not|n't| no longer)|won't|can't|unable to|not to)";

/** Whether a match has a verb, in its last group that took part, which is not one of the harmless. */
function hasOddVerb(match: RegExpExecArray): boolean {
  const verb = match.slice(1).findLast(Boolean) ?? "";
  if (
    /(?:n[o']t|no longer) (?:be |been )?(?:required|needed|necessary|approved|authori[sz]ed|accepted)$/.test(match[0])
  )
    return true;
  return !HARMLESS.test(verb) && !(ROUTINE.test(verb) && !/\b(?:ha[sd]|have|was|were) (?!not )/.test(match[0]));
}

const REPORTS = [
  // "The work has been scrubbed", "the window is off", "this change will not fly".
  `(?:^|${WHOSE})(?:${WORK}|upgrade|migration|outage)${WHICH} (?:${[
    `${NOT} (?:be |been |to |going to )?(\\w+)`,
    `(?:ha[sd]|have|was|were|got|stands?) ${ADVERBS}${PAST}`,
    `(?:is|are) (?:now (\\w+)|${ADVERBS}(?:${PAST}(?! by\\b)|(?:off|back on)\\b))`,
    "(?:went|ran|took|came)\\b",
  ].join("|")})`,
  // "Our supplier has shelved the work", "we have decided not to do this work".
  `\\b(?:(?:ha[sd]|have|we|they) ${ADVERBS}${PAST}|${NOT} (?:be )?(\\w+)(?: \\w+){0,2}|no longer \\w+(?: \\w+){0,3})(?: \\w+)? ${WHOSE}${WORK}\\b(?! window)`,
  // What follows from news.
  "\\b(?:disregard|ignore) (?:(?!during)\\w+ ){1,3}(?:noti|maint|work|announce|activit)|^(?:(?:all|your|the) ){0,2}(?:services?|traffic|circuits?|links?|sessions?) (?:ha(?:s|ve)|is|are|should now be) (?:now |been |fully ){0,3}(?:restored|back|normali)",
  DATE_TO_FOLLOW.source,
].map((source) => new RegExp(source, "g"));
const MAY_REPORT =
  /\b(?:ha[sd]|have|was|were|got|stands?|is|are|went|ran|took|came|we|they|new|now|disregard|ignore|further|longer)\b|n[o']t\b/;

/** Whether a sentence that states no known status still tells what became of the work. Expects `foldCase` text. */
export function reportsSomething(sentence: string): boolean {
  if (!MAY_REPORT.test(sentence) || sentence.endsWith("?")) return false;
  const isReport = (match: RegExpExecArray): boolean => {
    const end = match.index + match[0].length;
    const [before, after] = [sentence.slice(0, end), sentence.slice(end)];
    return (
      hasOddVerb(match) &&
      !isBesideThePoint(before, after, "UNCLEAR") &&
      !isAboutSpareNight(before, after) &&
      !setsCondition(after)
    );
  };
  return REPORTS.some((report) => matchesOf(report, sentence).some(isReport));
}

const LONE_PARTICIPLE = new RegExp(
  `(?:^|[-[|:*(/] ?|\\b(?:maintenance|works?) )${PAST}(?: (?:off|down|out|back))?(?: noti\\w+)? ?(?=$|[\\]|:*)/]|- )`,
  "g",
);

/** "[Scrubbed] Maintenance 1021". */
export function isOddSubject(subject: string): boolean {
  return matchesOf(LONE_PARTICIPLE, subject).some(hasOddVerb);
}

const QUIET_STATE = anyWord(
  "pending|awaiting|normal|standard|emergency|urgent|initial|future|ready|not (?:yet )?started|up|in service|live",
);

/** A status field is there to give the status, so any value that was not read is odd unless it is known to be harmless. */
export function isOddState(value: string): boolean {
  return /[a-z]{3}/.test(value) && !QUIET_STATE.test(value) && !value.split(/\W+/).some((word) => HARMLESS.test(word));
}

const LOOKS_AHEAD = anyWord(
  "(?:will|shall|going to)(?! not| no | (?:\\w+ )?(?:noti|inform|advis|sen[dt]|let|keep|updat))|may|would|expected|upcoming|forthcoming",
  "remind\\w*|intends?|plans?|planning|needs?|must|ha(?:s|ve) to|required|necessary|cannot be|unchanged|go(?:es|ing) ahead",
  "(?:is|are|lasts?) (?:about |from |on |between )?\\d\\w*",
  "due to (?:start|begin|commence)|(?:starts|starting|begins) (?:in|on|at|to\\w+)|(?:being|to be) (?:performed|carried|done|conducted|executed)",
  "(?:is|are) \\w+ed by|(?<!\\b(?:the|this|our|your|below|above|as) )(?:scheduled|planned|emergency)|(?:of|about|regarding) (?:an?|the following)",
);
const PREDICATE = new RegExp(`\\b(?:ha(?:s|ve)|is|are|was|were) (?:being )?${ADVERBS}([\\w-]+)`, "g");

/** Whether the words are those of an announcement, or of a change to its details. */
export function keepsThePlan(words: string): boolean {
  return LOOKS_AHEAD.test(words) || matchesOf(PREDICATE, words).some(([, verb = ""]) => HARMLESS.test(verb));
}

const COURTESY = anyWord(
  "dear|hello|hi|greetings|thanks?|apolog\\w+|sorry|regret|valued|committed|contact|questions?|details|find|see|refer",
  "e-?mail|address|message|sender|click|reply\\w*|browser|notice|impact|list|reserves? the right",
);
const NAMES_THE_WORK = new RegExp(
  `(?<!\\b(?:during|for|of|in|within|after|about|by) )${WHOSE}${WORK}\\b(?! (?:was|were|ha[sd]|have) )`,
);
const HAS_HAPPENED = new RegExp(
  `\\b(?:ha(?:s|ve)|we) ${ADVERBS}${PAST}|\\b(?:is|are) now\\b|\\bon[- ]site\\b|\\b(?:ran|went|took|did)\\b`,
  "g",
);

/** The sentences above the times, where a mail says why it was sent. */
function openingOf({ lines }: Document, firstTime: number): string[] {
  return lines
    .slice(0, Math.min(firstTime + 1, 15))
    .filter((line) => !line.table && (!hasLabel(line) || line.value === "" || /update|note|comment/.test(line.key)))
    .flatMap(({ text }) => (/[a-z)][.!]/.test(text) ? sentencesOf(text.slice(0, 1000)) : []));
}

/** A doubt, if a mail that was taken for an announcement does not behave like one. */
export function unlikeAnAnnouncement(
  document: Document,
  windows: FoundWindow[],
  sentAt: number | null,
): string | undefined {
  const planned = windows.filter(({ backup }) => !backup);
  const [first, last] = [planned[0], planned.at(-1)];
  if (!first || !last) return undefined;
  if (sentAt !== null && sentAt > last.end)
    return "the mail was sent after the window had ended, but does not say what became of the work";
  const hasBegun = sentAt !== null && sentAt >= first.start;
  const isFollowUp = hasBegun || /\bupdate\b/i.test(document.subject);
  const opening = openingOf(document, first.line);
  const looksAhead = opening.some((sentence) => keepsThePlan(foldCase(sentence)));
  if (looksAhead && !hasBegun) return undefined;
  const odd = opening.find((sentence) => {
    const folded = foldCase(sentence);
    const mayBeNews = looksAhead
      ? matchesOf(HAS_HAPPENED, folded).some(hasOddVerb)
      : isFollowUp || NAMES_THE_WORK.test(folded);
    return mayBeNews && wordCount(folded) > 2 && !COURTESY.test(folded) && !setsCondition(folded);
  });
  return odd && notUnderstood(odd);
}

export function notUnderstood(words: string): string {
  return `"${shorten(words)}" may change what the notice means`;
}
