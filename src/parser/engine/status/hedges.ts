// Tells news that the work is off or moved from an announcement's small print, which uses the same verbs: "no work
// will be performed outside the window". Hiding work that goes ahead is the worse mistake, so these rules list the
// plain ways of giving such news and doubt the rest. All patterns expect `foldCase` text.
import { anyWord, matchesOf } from "../../document/text.js";
import { WORK_NOUNS } from "./verbs.js";

const ENGLISH = anyWord("the|this|these|our|will|has|have|been|are|were|be|works?|not|maintenance is");
const HAS_HAPPENED =
  /\b(?:ha[sd]|have|we've|was|were|got|did|could|now|hereby|decided?|agreed|elected|chosen|forc(?:ed|ing))\b/;

/** A sentence that opens with a circumstance other than a reason says when something would be done. */
const OPENS_WITH_CIRCUMSTANCE =
  /^\W*(?:in(?! (?:view|(?:the )?light|order|response|agreement|consultation)\b)|on(?! (?:behalf|the (?:advice|request))\b)|with(?! (?:regret|reference|regard|apolog|immediate))|under|during|upon)\b/;

const SPEAKS_IN_GENERAL =
  /\b(?<!\b(?:this|which|that) )means\b|\b(?:plan|procedure|practice|policy) is to\b|^\W*(?:works?|maintenance) that\b/;

const ONLY_LIKELY = /\b(?:would(?! like)|should(?: not|n't)|expect|hope|without which)\b|\b(?:that|which) $/;

const CLAUSE_BREAK =
  /[;:] |, (?:and |so |but )?(?=(?:the|this|our|we|it) )|\b(?:so|but|because|since|as) (?=(?:the|this|our|we|it) )/;
const SUBJECTS = new RegExp(`${WORK_NOUNS.source}|\\b(?:we|they|it|this(?= is| will)|please)\\b`, "g");
const NOT_THE_SUBJECT =
  /\b(?:an?|any|each|every|unfinished|incomplete|during|in|for|on|at|to|with|until|after) (?:(?:the|this|these|our|its) )?(?:(?!the |this |we |that )[\w-]+ ){0,2}$/;
const OBJECT = /^ (?:with )?(?:the|this|these|our|its|their|all|it|tonight's|\S*\d)/;

const DATE = `["']?(?:the )?(?:\\w+,? ){0,2}\\d`;
const PLAIN_ENDING = new RegExp(
  `^(?: \\w+ly)?(?:$|[.!,;:]| [-(]| (?:${[
    "due|because|as|since|owing|following|pending|and|so|but|by|to|from|below|after all|any ?more|again|now|of (?:the|this)",
    "tonight|today|tomorrow|(?:un)?till? (?:further|new|a later|a new|next)|with (?:immediate|no|a new|new)|without (?:a )?new",
    "for (?:now|the (?:time|moment)|an? (?:later|new|future)|another|\\w+ reasons|(?:\\w+ ){0,2}(?:circuit|service)s?|all|\\S*\\d\\w*)|at (?:this|present|the request|(?:\\S+ ){1,2}request)",
    `in (?:full|its|view|light)|(?:on|at|for|until|till) ${DATE}\\w*|on both (?:days|nights|dates)|(?:on|at|in) the (?:scheduled|planned|announced|dates?|times?|advice)`,
  ].join("|")})\\b)`,
);

function isAboutTheWork(clause: string): boolean {
  return matchesOf(SUBJECTS, clause).some(({ index }) => !NOT_THE_SUBJECT.test(clause.slice(0, index)));
}

/** Whether a verb that calls work off or moves it, with what stands before and after it, leaves no other reading. */
export function isPlainNews(before: string, verb: string, after: string): boolean {
  if (!ENGLISH.test(before + verb + after)) return true;
  const clause = before.slice(-200).split(CLAUSE_BREAK).at(-1) ?? "";
  if (HAS_HAPPENED.test(clause.slice(-40) + verb)) return true;
  if (OPENS_WITH_CIRCUMSTANCE.test(before) || SPEAKS_IN_GENERAL.test(before) || ONLY_LIKELY.test(clause)) return false;
  // A remark in a log often leaves out its subject: "Postponed at the owner's request".
  const hasNoSubject = !/[a-z]/.test(clause);
  return OBJECT.test(after) || ((hasNoSubject || isAboutTheWork(clause + verb)) && PLAIN_ENDING.test(after));
}
