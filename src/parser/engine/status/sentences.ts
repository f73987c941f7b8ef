// The status that a sentence states as a fact. All patterns expect `foldCase` text.
import { anyWord, matchesOf } from "../../document/text.js";
import { isPlainNews } from "./hedges.js";
import type { Stage } from "./statement.js";
import { stageOfTag } from "./tags.js";
import { BACKUP_NIGHT, VERBS, WORK_NOUNS, type Verbs } from "./verbs.js";

/** A sentence that sets a condition states nothing, whatever verbs follow. */
const CONDITION = anyWord(
  "if|when|whenever|once|should(?= (?:you|the|this|it|there|we|any))|(?<=^|: ?)should|unless|whether|in case|in the event|as soon as|ensure|otherwise|in (?:bad|adverse|severe|inclement) weather",
  "in the \\w+ event|in (?:which|that|such a) case|failing (?:that|this|which)|on failure|depending on|provided(?= that| all)|assuming|(?<=^)subject to",
  "(?<=^|\\b(?:apply|only|except|cases?) )where|(?<=^)without(?! prejudice)|(?:each|every) time|(?:does|do)(?: not|n't) (?:mean|assume)",
  "(?:after|until|before|upon|while)(?=[^,]*$)",
  "(?:will|shall) (?:\\w+ ){0,2}(?:notif|inform|advis|confirm|send|sent|receiv|let you)\\w*",
  "falls|sobald|wenn|sollten?|si(?! e | sono )|lorsque|une fois|cuando|una vez|caso|indien|zodra",
);
const OPENS_WITH_CONDITION = /^(?:if|should|when|once|in case|in the event) /;
const CONDITION_AFTER = /^[^.;]{0,40}\b(?:if|unless|in case|in the event|should)\b/;
/** What other work came to, or this work's past. */
const OTHER_WORK =
  /\b(?:previous|earlier|prior|last|first(?= attempt)|original|related|another|road|civil|duct|construction|temporary|preparatory|preliminary) (?:\w+ )?(?:maintenance|works?|attempt|ticket|change|repairs?)\b|(?<!(?:night|day|window|phase) )\b\d+(?: (?:out )?of \d+| ?%) (?:\w+ ){0,4}$|\bno (?:\w+ )?(?:maintenance|works?) (?:\w+ ){0,2}$|\b(?:replaces|supersedes)\b|\bwas (?:previously|originally) |\b(?:which|that) (?:ha[sd](?: been)?|was|were) $|\b(?:for|of|during) which\b[^,;]*$/;
/** In "during the work, service will be suspended" it is not the work that is suspended. */
const OTHER_SUBJECT =
  /(?<!\b(?:on|for|of|to|affecting|impacting) (?:\S+ ){0,3})\b(?:road|traffic|services?|sessions?|monitoring|access|orders|provisioning) (?:will be|is|are|ha(?:s|ve) been) $/;
/** In other languages a participle needs no particular verb before it, so "cannot be postponed" must be ruled out. */
const ONLY_POSSIBLE =
  /\b(?:kann|konnen|peu(?:t|vent)|pourr\w+|podran?|pueden?|podera|pode|puo|potra|kan|kunnen) (?:(?!und |et |y |e |en )\S+ ){0,5}$/;
const ANOTHER_TIME_OR_PLACE =
  /^ (?:on other|(?:earlier|before|previously)(?=,| and| but)|last (?:week|month|year)|earlier this (?:month|year)|(?:in|from) (?:(?:jan|febr)uary|march|april|may|june|july|august|october|(?:sept|nov|dec)ember)(?! \d\d?(?!\d)))\b/;
/** Giving up the spare night leaves the work as it was. */
const SPARE_NIGHT = new RegExp(
  `^(?:(?!\\b(?:primary|main|both|and (?:the|its)|including)\\b).)*\\b${BACKUP_NIGHT}(?:(?!\\b(?:maintenance|works?)\\b)[^,;])*$`,
);
const SPARE_NIGHT_AFTER = new RegExp(`^ (?:(?:of|for) )?(?:the|its|our) ${BACKUP_NIGHT}`);

/** How an announcement says what may be done without an "if". */
const IF_NEEDED_BEFORE =
  /\b(?:(?:where|as) (?:needed|necessary|required),?|normally|usually|sometimes) (?:(?!as |and |so )\w+ ){0,9}$|(?:^|[,;] |\b(?:that|and) )(?:any|anything|whatever) (?:(?!and |so |has |have )\w+ ){1,12}$/;
const IF_NEEDED_AFTER =
  /^ (?:only (?:as|if|when|where|after|once|with|in|for any)|as soon as|(?:where|as) (?:needed|necessary|required)(?! by)|as a last resort|on request|outside|without your|until you|(?:for|to \w+) any)\b/;

export const DATE_TO_FOLLOW =
  /\b(?:new|revised) (?:\w+ )?(?:dates?|times?|schedule|window|notice|notification)\b.{0,40}\b(?:will (?:follow|be (?:\w+ )?(?:announced|advised|sent|communicated|confirmed|provided|shared|issued|set))|to be (?:announced|advised|confirmed|determined)|to follow|not yet|not (?:been )?(?:set|agreed|confirmed|fixed|determined|known|available)|tb[acd])\b|\b(?:until|till) further (?:notice|intimation)\b|\bto a (?:\w+ )?date (?:yet |still )?(?:to be|tb[acd])\b|\b(?:once|when) (?:a |the )?new\b|\b(?:no|without(?: a)?) new dates?\b|\b(?:new|revised) (?:\w+ )?(?:dates?|schedule|window) (?:is|are) (?:being|still|yet|under)\b|\buntil a new\b|(?:\bwill|'ll) (?:\w+ ){1,6}new (?:date|schedule|window)/;

export function isAboutSpareNight(before: string, after: string): boolean {
  return SPARE_NIGHT.test(before.slice(-120)) || SPARE_NIGHT_AFTER.test(after);
}

export function setsCondition(words: string): boolean {
  return CONDITION.test(words);
}

/** Whether the verb between these two parts of a sentence tells of something other than the work as it stands now. */
export function isBesideThePoint(before: string, after: string, stage: Stage): boolean {
  const near = before.slice(-120);
  if (OTHER_SUBJECT.test(near) || ONLY_POSSIBLE.test(near) || ANOTHER_TIME_OR_PLACE.test(after)) return true;
  if (IF_NEEDED_BEFORE.test(near) || IF_NEEDED_AFTER.test(after)) return true;
  // Other work may be the reason for the news, and an earlier attempt is the usual reason for using the backup night.
  const clause =
    before.split(stage === "BACKUP" ? /[,;] | and | so / : /\b(?:so|therefore) (?=this |the )/).at(-1) ?? "";
  return setsCondition(before) || (stage !== "RE-SCHEDULED" && OTHER_WORK.test(clause.slice(-70)));
}

function isStated({ 0: words, index, input }: RegExpExecArray, { stage, lead }: Verbs): boolean {
  const [before, after] = [input.slice(0, index), input.slice(index + words.length)];
  if (lead?.test(before.slice(-120)) === false) return false;
  if (stage === "CONFIRMED") return true;
  if (isBesideThePoint(before, after, stage)) return false;
  const isOff = stage === "CANCELLED" || stage === "NO-BACKUP";
  if (isOff && isAboutSpareNight(before, after) !== (stage === "NO-BACKUP")) return false;
  if (/\bwill\b/.test(before.slice(-40) + words) && CONDITION_AFTER.test(after)) return false;
  return WORK_NOUNS.test(
    before + words + (after.slice(0, 50).split(/[,;]| and (?!\w+ (?:maintenance|works?)\b)/, 1)[0] ?? ""),
  );
}

/** How help desks such as Jira's report a change of state. */
const NEW_STATE = /\b(?:changed|set|updated|moved) the (?:status|state) to ([a-z -]{3,20})\.?$/;

const CHANGES_THE_PLAN: Stage[] = ["CANCELLED", "POSTPONED", "NO-BACKUP", "RE-SCHEDULED"];

function isPlain({ 0: words, index, input }: RegExpExecArray): boolean {
  return isPlainNews(input.slice(0, index), words, input.slice(index + words.length));
}

export interface Said {
  stage: Stage;
  /** The words could also be an announcement's small print. */
  isHedged: boolean;
}

export function readSentence(sentence: string): Said | undefined {
  const state = NEW_STATE.exec(sentence)?.[1];
  if (state && !setsCondition(sentence)) {
    const stage = stageOfTag(state);
    return stage && { stage, isHedged: false };
  }
  if (sentence.endsWith("?") || !WORK_NOUNS.test(sentence)) return undefined;
  // Much boilerplate opens with a condition, after which no verb but a plain announcement's counts.
  const isConditional = OPENS_WITH_CONDITION.test(sentence);
  for (const verbs of VERBS) {
    const { stage, words } = verbs;
    if (isConditional && stage !== "CONFIRMED") continue;
    const stated = matchesOf(words, sentence).filter((match) => isStated(match, verbs));
    if (stated.length > 0) return { stage, isHedged: CHANGES_THE_PLAN.includes(stage) && !stated.some(isPlain) };
  }
  return undefined;
}
