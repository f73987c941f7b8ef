// No vocabulary has every way of calling work off, so a word from that field is enough for a doubt, unless the
// sentence is plainly an announcement's small print.
import { anyWord, wordCount } from "../../document/text.js";
import { isAboutSpareNight, isBesideThePoint } from "./sentences.js";

const NOT = "(?:not|no longer|cannot|\\w+n't|unable to) (?:be |been |going to |able to )?";

export const CALLS_OFF = new RegExp(
  anyWord(
    "cancel(?:l?ed|l?ing|l?ation)?|cxl\\w*|postpon(?:e|ed|ing|ement)|defer(?:red|ring|ral|ment)?|withdr[ae]w(?:n|ing|al)?",
    "(?:scrapp|scrubb|shelv|abort|adjourn|countermand|abandon|rescind|revok|retract|annull|suspend|paus|halt)(?:ed|ing)",
    "scrap|abandon|on[- ]hold|(?:stood|stand\\w*) down|hold\\w* off|(?<!go/)no[- ]go|struck (?:from|off)|closed without",
    "(?:call|put)\\w* (?:\\w+ ){0,3}off|(?:push|put)\\w* (?:\\w+ ){0,2}back(?! in)|to delay|(?:will|are) (?:be )?re-?(?:schedul|book|plan)\\w*",
    "further notice|(?:later|another|future|other) (?:date|day|point)|indefinite\\w*|after all|any ?more|afresh|(?:no|new|replacement) dates?|tb[ad]",
    `${NOT}(?:proceed\\w*|go(?:ing)? (?:ahead|forward)|tak(?:e|ing) place|happen\\w*|do(?:ing)? (?:the|this)|undertak\\w+)`,
    `${NOT}(?:performed|carried out|done|executed?|conducted|implemented|reali[sz]ed|held)|no longer (?:valid|appl\\w+|stands?)`,
    "no (?:maintenance|works?|activity) (?:will|is going)|will be no (?:maintenance|works?)|(?:maintenance|works?|outage) no longer",
  ).source,
  "i",
);

/** Small print says what may be done, by anybody and at any time; news says what has been. */
const SMALL_PRINT = anyWord(
  "(?:reserves?|retains?|has|have) the (?:right|authority)|(?:wish|want|need|like)s? (?:us )?to \\w+,|requests|polic(?:y|ies)|fees?|charges|either|always|unless",
  "(?:or|and) (?:\\w+ )?(?:cancell?ed|postponed|deferred) (?:maintenance|works|events)|or (?:\\w+ )?(?:resched|postpon|cancel|defer|exten|withdr)\\w+",
);
const ONLY_POSSIBLE = anyWord(
  "may|might|can(?! ?not|'t| no| confirm)|could(?! ?n)|would(?! like)|should(?! be (?:consider|treat|regard))|never|previously|originally",
);
const DENIED =
  /\b(?:not|cannot|\w+n't|no|avoid) (?:(?:be|been|being|longer|possible|able|to|an?|accept|plans?|expect|having|need|reason|subject|\w+ly) ){0,3}$/;
const FOR_THE_READER = /\b(?:please|kindly|you(?: to)?|customers? to|suggest|recommend) $/;
const ANY_CASE = /^\W*(?:an?|any|each|every|to) (?:[\w-]+ )?$/;
const LIMITED_AFTER =
  /^ (?:is (?:not|unlikely)|may|can|during|for the (?:duration|length)|briefly)\b|\b(?:if|in the event|in case|in such cases)\b/;

const FIELD = /^[^:,]{0,40}:|\|/;
const NEWS_LABEL =
  /^[^:]{0,30}\b(?:update|note|notice|notification|important|attention|comments?)\b[^:]{0,10}:|^(?:reason for (?:cancellation|postponement)|(?:cancellation|postponement) reason): (?!n\/a|none)\w/;

/** Whether a sentence with one of the `CALLS_OFF` words may be news. Expects `foldCase` text. */
export function mayCallOff(sentence: string): boolean {
  if ((FIELD.test(sentence) && !NEWS_LABEL.test(sentence)) || /^\W*\d/.test(sentence)) return false;
  if (wordCount(sentence) < 4 && !/[.!]$/.test(sentence)) return false;
  const last = sentence.split(/: |, (?:because|but) /).at(-1) ?? "";
  const words = CALLS_OFF.test(last) ? last : sentence;
  const [before = "", after = ""] = words.split(CALLS_OFF);
  return (
    ![ONLY_POSSIBLE, DENIED, FOR_THE_READER, ANY_CASE].some((harmless) => harmless.test(before)) &&
    !SMALL_PRINT.test(words) &&
    !LIMITED_AFTER.test(after) &&
    !isAboutSpareNight(before, after) &&
    !isBesideThePoint(before, after, "CANCELLED")
  );
}
