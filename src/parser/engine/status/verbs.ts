// The words in which a sentence states what became of the work. All patterns expect `foldCase` text.
import { anyWord } from "../../document/text.js";
import type { Stage } from "./statement.js";

export interface Verbs {
  stage: Stage;
  words: RegExp;
  /** What must stand just before the words. Kept apart, it is compiled only for a notice that has them. */
  lead: RegExp | undefined;
}

const ADVERBS =
  "(?:(?:now|just|already|successfully|fully|been|unfortunately|therefore|officially|all|currently|hereby|since|still) )*";
const AUXILIARY = `\\b(?:ha(?:s|ve|d)|is|are|was|were|stands? as|got|we've) ${ADVERBS}`;
const FORCED = "\\b(?:(?:ha(?:s|ve|d)|needs?|needed|decided|forced) to (?:be )?|must be |(?:is|are) being )";

const IS = new RegExp(`${AUXILIARY}$`);
const IS_OR_HAS_TO = new RegExp(`(?:${AUXILIARY}|${FORCED}|\\band )$`);
const IS_OR_WILL_BE = new RegExp(`(?:${AUXILIARY}|${FORCED}|\\bwill be )$`);
const DATE_IS = new RegExp(`\\b(?:dates?|times?|schedule|window)\\b.{0,60}${AUXILIARY}$`);
const WORK = /\b(?:maintenance|works?|activity) $/;
const WORK_IS = /\b(?:maintenance|works?|activity) (?:is|are|has|have) $/;
const WORKERS =
  /\b(?:we|engineers?|teams?|crews?|technicians?|provider|vendor|supplier|partner|carrier|operator) (?:successfully |just )?$/;
const CONSIDER = /\b(?:consider|treat|regard)\b.{0,60} $/;
const WILL_USE =
  /\b(?:will (?:now )?(?:be (?:performed|carried out|done|completed)|take place|continue|use|proceed)|moved?) (?:\w+ )?(?:the|its) $/;
const BACKUP_NIGHT = "(?:alternate|back-?up|contingency|reserve) (?:night|window|date)";

function verbs(stage: Stage, lead: RegExp | undefined, ...words: string[]): Verbs {
  return { stage, lead, words: new RegExp(anyWord(...words).source, "g") };
}

/** In order of precedence. */
export const VERBS = [
  verbs("BACKUP", WILL_USE, BACKUP_NIGHT),
  verbs("BACKUP", undefined, `${BACKUP_NIGHT} will (?:now )?be (?:used|needed|required)`),

  verbs("RE-SCHEDULED", IS_OR_HAS_TO, "re-?(?:scheduled?|planned)"),
  verbs(
    "RE-SCHEDULED",
    IS,
    "(?:moved|changed|shifted|brought forward) (?:to|from|by) (?:a new|the new|(?:\\w+,? ){0,3}\\d\\w*)|amended|moved(?=\\.?$)",
  ),
  verbs("RE-SCHEDULED", IS, "delayed|pushed (?:back|out|to)"),
  verbs("RE-SCHEDULED", WORKERS, "re-?scheduled"),
  verbs("RE-SCHEDULED", DATE_IS, "changed|moved|revised"),
  verbs(
    "RE-SCHEDULED",
    undefined,
    "of the rescheduled|re-?programm?(?:ad[oa]|ee?)|replanifiee?|reagendad[oa]|riprogrammat[oa]|verplaatst",
  ),

  verbs("IN-PROCESS", WORK_IS, "not (?:yet (?:been )?(?:completed?|finished)|(?:been )?(?:completed?|finished) yet)"),

  verbs("POSTPONED", IS_OR_WILL_BE, "postponed?|deferr?e?d?|suspended|(?:put |placed )?on hold"),
  verbs("POSTPONED", WORKERS, "postponed|deferred|aborted"),
  verbs("POSTPONED", IS, "aborted|unsuccessful|rolled back|backed out|reverted|abandoned"),
  verbs(
    "POSTPONED",
    undefined,
    "(?:was|were|has|have|could|did) not (?:been |be )?(?:fully |successfully )?(?:completed?|finish(?:ed)?|performed|carried out|implemented|executed|take place|happen|go ahead|proceed)",
    "will be re-?scheduled|unable to (?:proceed|go ahead|complete|finish|perform|carry out)",
    "verschoben|reportee?s?|suspendid[oa]|postergad[oa]|aplazad[oa]|pospuest[oa]|adiad[oa]|posticipat[oa]|rinviat[oa]|uitgesteld",
  ),

  verbs("CANCELLED", WORKERS, "cancell?ed|withdrew|called off"),
  verbs("CANCELLED", CONSIDER, "cancell?ed|withdrawn|void"),
  verbs("CANCELLED", IS_OR_HAS_TO, "cancell?(?:ed|ing)?|withdrawn|called off|revoked|retracted"),
  verbs(
    "CANCELLED",
    undefined,
    "no (?:maintenance|work) will (?:be (?:performed|carried out)|take place)",
    "(?:will (?:not|no longer)|won't) (?:be )?(?:go(?:ing)? ahead|tak(?:e|ing) place|proceed(?:ing)?|performed|carried out|happen)",
    "(?:is|are) (?:not|no longer) (?:going ahead|taking place|proceeding)|(?:is|are) no longer (?:required|needed|necessary)|not (?:required|needed) any ?more|of the cancellation",
    "abgesagt|storniert|entfall(?:t|en)|annulee?s?|cancelad[oa]s?|annullat[oaie]|geannuleerd",
  ),

  verbs(
    "COMPLETED",
    IS,
    "(?:completed?|finished|concluded|ended|over(?! \\w)|done(?! (?!and)\\w)|wrapped up|successful|closed(?! to))(?! (?:by|in|during|between|before|remotely|for (?:maintenance|works?))\\b)",
    "(?:carried out|performed|implemented) (?:successfully|as planned)",
  ),
  verbs(
    "COMPLETED",
    WORKERS,
    "(?:completed|finished|concluded) (?:the|this|all|their|our) (?:planned |scheduled )?(?:maintenance|works?|activity)",
  ),
  verbs("COMPLETED", WORK, "completed|finished|ended|concluded|(?:complete|closed)(?=[.!]|$)"),
  verbs(
    "COMPLETED",
    /\b(?:wurden?|sind|ist|is|zijn)\b.{0,60}$/,
    "abgeschlossen|erfolgreich durchgefuhrt|beendet|afgerond|voltooid",
  ),
  verbs(
    "COMPLETED",
    /\b(?:est|sont|ete|han?|sido|foi|fue|stat[oa]) (?:desormais |maintenant )?$/,
    "terminee?s?|achevee?s?|(?:finalizad|completad|concluid|completat)[oa]s?",
  ),
  verbs(
    "COMPLETED",
    undefined,
    "(?:of|confirms?|announce) (?:the (?:successful )?|successful )completion|s'est (?:bien deroulee?|deroulee? avec succes)|(?:concluyo|finalizo) (?:de manera |con )?exit\\w+",
  ),

  verbs(
    "IN-PROCESS",
    IS,
    "begun|started|commenced|kicked off|in progress|under ?way|ongoing|taking longer|overrunning|about to (?:start|begin|commence)",
  ),
  verbs(
    "IN-PROCESS",
    WORKERS,
    "(?:started|commenced|began|are (?:starting|beginning)(?=.{0,30} now)) (?:the|this|their|our) (?:planned |scheduled )?(?:maintenance|works?|activity)",
  ),
  verbs("IN-PROCESS", WORK, "started|commenced|began"),
  verbs("IN-PROCESS", /\b(?:hat|haben|is|zijn)\b.{0,60}$/, "begonnen|gestart"),
  verbs(
    "IN-PROCESS",
    undefined,
    "window is now open|window has (?:now )?opened",
    "(?:is|are) now (?:starting|beginning|commencing)|(?:starting|beginning|commencing|starts|begins) (?:now|momentarily)",
    "(?:is|are) (?:now|currently) (?:performing|carrying out|conducting)",
    "(?:a|ont) (?:commence|debute)|han? (?:comenzado|iniciado)|foi iniciad[oa]",
  ),

  verbs("RE-SCHEDULED", IS_OR_WILL_BE, "extended"),
  verbs("TENTATIVE", IS, "tentative(?:ly)?|provisional(?:ly)?"),
  verbs(
    "CONFIRMED",
    undefined,
    "(?:is|are|been) (?:scheduled|planned|confirmed)|will (?:be )?(?:perform|carry|carri|conduct)\\w*|reminder",
    "reinstated|will (?:go ahead|proceed) as",
  ),
];
