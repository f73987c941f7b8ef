// The words in which a sentence states what became of the work. All patterns expect `foldCase` text.
import { anyWord } from "../../document/text.js";
import type { Stage } from "./statement.js";

export interface Verbs {
  stage: Stage;
  words: RegExp;
  /** What must stand just before the words. Kept apart, it is compiled only for a notice that has them. */
  lead: RegExp | undefined;
}

export const WORK_NOUNS = anyWord(
  "maintenances?|works?|activit(?:y|ies)|change|event|windows?|outage|upgrade|ticket|request|intervention|night|migration|repair|cutover|relocation|reconfiguration|shutdown|rollout|interruption|job|study|^all done|splicing|mw|(?:time ?)?slots?|nights|day \\d",
  "notification|notice|(?:it|this|this one) (?:ha[sd]|was|is now|will)|this one is|schedule|dates?|(?:start|end) time",
  "\\w*wartung\\w*|\\w*arbeiten|termin|travaux|operation|mantenimiento|trabajos?|actividad|manutencao|atividade",
  "manutenzione|intervento|onderhoud\\w*|werkzaamheden|lavori|attivita|trabalhos?|ventana|janela|arbete\\w*|arbe[ij]d\\w*|prace|cal[iı]sma\\w*|g?cr",
  "[a-z]{2,5}(?:-\\w+){1,3}\\d(?= (?:is|was|has) )",
  "(?!20\\d\\d\\b)[a-z]{0,5}-?\\d{4,}(?! \\d\\d:|[-/]\\d\\d\\b)",
);

const ADVERBS =
  "(?:(?:now|just|already|successfully|fully|been|unfortunately|therefore|officially|all|currently|hereby|since|still|also|temporarily|indefinitely|further|again|safely) )*";
const AUXILIARY = `\\b(?:ha(?:s|ve|d)|is|are|was|were|stands?(?: as)?|remains?|got|we've|we're) ${ADVERBS}`;
const FORCED = "\\b(?:(?:ha(?:s|ve|d)|needs?|needed|decided|forced) to (?:be )?|must be |(?:is|are) being )";

const IS = new RegExp(`${AUXILIARY}$`);
const IS_OR_HAS_TO = new RegExp(`(?:${AUXILIARY}|${FORCED}|\\band )$`);
const IS_OR_WILL_BE = new RegExp(`(?:${AUXILIARY}|${FORCED}|\\b(?:will|going to) be )$`);
const DATE_IS = new RegExp(`\\b(?:dates?|times?|schedule|window)\\b.{0,60}${AUXILIARY}$`);
/** In "the second phase of the work completed in May" the verb only says which work. */
const WORK = /(?<!\b(?:of|to|following|from) (?:the |our )?)\b(?:maintenance|works?|activity|change) $/;
/** "Maintenance cancelled by our supplier." */
const OPENS_WITH_WORK =
  /^\W*(?:update: )?(?:(?:planned|scheduled|emergency) )?(?:maintenance|works?|activity|change|event|mw|pw)(?: \S*\d\S*)? $|^update\b[^:]{0,20}: $/;
const WORK_IS = /\b(?:maintenance|works?|activity) (?:is|are|has|have) $/;
const WORKERS =
  /\b(?:we|engineers?|teams?|crews?|technicians?|provider|vendor|supplier|partner|carrier|operator|they) (?:successfully |just )?$/;
const CHOSE_TO =
  /\b(?:decides?|agreed|elected|chosen|chose|opted|voted|obliged|compelled|forc(?:es|ed|ing) us|no (?:choice|option) but|decision (?:has been|was) (?:taken|made)) to $|\bwe (?:must|are going to) $/;
const CONSIDER = /\b(?:consider|treat|regard)\b.{0,60} $/;
const WILL_USE =
  /\b(?:will (?:now )?(?:be (?:performed|carried out|done|completed|resumed|retried|re-?attempted)|take place|continue|resume|return|come back|retry|try again|use|utili[sz]e|work|proceed|be using)|moved?|(?:needs?|ha(?:ve|s)|going) to use|are using|invok\w+|activated) (?:\w+ )?(?:the|its) $/;
export const BACKUP_NIGHT =
  "(?:alternat(?:e|ive)|back[- ]?up|contingency|reserve|fall-?back|spare) (?:(?:maintenance|activity|night) ){0,2}(?:night|window|date|day|(?:time ?)?slot)s?\\b";
const CALLED_OFF =
  "cancell?(?:ed|ing)?|withdrawn|call(?:ed|ing)?[- ]off|revoked|retracted|rescinded|scrapped|scrubbed|stood down|annulled|void(?:ed)?|rejected(?! (?:our|your|an?|the) request)|(?:removed|pulled|dropped|taken off) (?:from )?(?:the|our) (?:\\w+ )?(?:schedule|calendar)";

function verbs(stage: Stage, lead: RegExp | undefined, ...words: string[]): Verbs {
  return { stage, lead, words: new RegExp(anyWord(...words).source, "g") };
}

/** In order of precedence. */
export const VERBS = [
  verbs("BACKUP", WILL_USE, BACKUP_NIGHT),
  verbs(
    "BACKUP",
    undefined,
    `${BACKUP_NIGHT}(?: (?!not)\\S+){0,4} (?:will (?:now )?be|is now|has been) (?:used|needed|required|utili[sz]ed|invoked|activated)`,
  ),

  verbs("RE-SCHEDULED", IS_OR_HAS_TO, "re-?(?:scheduled?|planned)"),
  verbs(
    "RE-SCHEDULED",
    IS,
    "(?:moved|changed|shifted|advanced) (?:to|from|by) (?:a new|the new|(?:\\w+,? ){0,3}\\d\\w*)|amended|moved(?=\\.?$)|moved (?:the|this) (?:maintenance|work|window) to",
  ),
  verbs(
    "RE-SCHEDULED",
    IS,
    "delayed|pushed (?:back|out|to)|(?:brought|moved|pulled) forward|preponed|re-?(?:arranged|booked)",
  ),
  verbs("RE-SCHEDULED", WORKERS, "re-?scheduled|(?:changed|moved) the (?:dates?|times?|window)"),
  verbs("RE-SCHEDULED", OPENS_WITH_WORK, "re-?scheduled"),
  verbs("RE-SCHEDULED", DATE_IS, "changed?|moved|revised|adjusted|modified|corrected|shortened"),
  verbs(
    "RE-SCHEDULED",
    undefined,
    "of the rescheduled|note the (?:new|revised|changed) (?:dates?|times?)|reprogrammed|has a new (?:date|time|window|schedule)|now takes place|re-?programm?(?:ad[oa]|ee?)|replanifiee?|reagendad[oa]|riprogrammat[oa]|verplaatst",
  ),

  verbs("IN-PROCESS", WORK_IS, "not (?:yet (?:been )?(?:completed?|finished)|(?:been )?(?:completed?|finished) yet)"),
  verbs("IN-PROCESS", undefined, "(?:is|are) still (?:going on|on-?going|in progress|under ?way|continuing)"),

  verbs(
    "POSTPONED",
    IS_OR_WILL_BE,
    "postpon(?:e|ed|ing)|defer(?:red|ring)?|suspended|(?:put |placed |kept )?on[- ]hold|put off|shelved",
  ),
  verbs("POSTPONED", IS, "adjourned|(?:put|pushed) back(?= until| indefinitely)"),
  verbs("POSTPONED", CHOSE_TO, "postpone|defer|hold off"),
  verbs("POSTPONED", OPENS_WITH_WORK, "postponed|deferred|aborted|not (?:completed|performed|executed|done)"),
  verbs("POSTPONED", /^\W*$/, "(?:postponed|deferred)(?= (?:at|by|due to|because|until further) )"),
  verbs("POSTPONED", WORKERS, "postponed|deferred|aborted"),
  verbs("POSTPONED", /\b(?:put|placed?) (?:the|this) (?:\w+ ){1,2}$/, "on hold"),
  verbs(
    "POSTPONED",
    IS_OR_HAS_TO,
    "aborted|unsuccessful|rolled back|backed out|reverted|abandoned|halted|not successful|(?:completed|closed)\\W+(?:as )?(?:unsuccessful\\w*|incomplete|failed)",
  ),
  verbs(
    "POSTPONED",
    undefined,
    "(?:was|were|has|have|could|did)(?: not|n't) (?:been |be )?(?:fully |successfully )?(?:completed?|finish(?:ed)?|performed|carried out|implemented|executed|done|conducted|started(?= because| due| as)|taken up|take place|happen|go ahead|proceed)",
    "will be re-?scheduled|(?:the|late) postponement of (?:this|the)|(?:unable|not able) to (?:proceed|go ahead|complete|finish|perform|carry out)",
    "verschoben|reportee?s?|suspendid[oa]|postergad[oa]|aplazad[oa]|pospuest[oa]|adiad[oa]|posticipat[oa]|rinviat[oa]|uitgesteld",
  ),

  verbs("CANCELLED", WORKERS, "cancell?ed|withdrew|called off|scrapped"),
  verbs("CANCELLED", CHOSE_TO, "cancel|withdraw|call off"),
  verbs("CANCELLED", OPENS_WITH_WORK, CALLED_OFF),
  verbs("CANCELLED", WORK_IS, "not (?:required|needed)(?=[.,]| at | now| and )"),
  verbs("CANCELLED", CONSIDER, "cancell?ed|withdrawn|void"),
  verbs("CANCELLED", IS_OR_HAS_TO, CALLED_OFF, "off(?=[.,;!]|$)"),
  verbs(
    "CANCELLED",
    undefined,
    "will be cancell?ed(?=[.!]?$| due to| because)",
    "(?:findet|finden) (?:\\w+ ){0,3}nicht statt|n'aur(?:a|ont) pas lieu|no se (?:realizara|llevara|ejecutara)n?|nao sera (?:mais )?realizad[oa]|non (?:avra luogo|(?:sara|verra) (?:piu )?(?:effettuat|eseguit)[oa])|(?:gaat|gaan) niet door",
    "no (?:maintenance|work) will (?:be (?:performed|carried out)|take place)",
    "(?:will (?:not|no longer)|won't|can(?:not| no longer)(?= go| take| proceed)|(?:is|are) (?:not|no longer)(?: going to|(?= \\w+ing))|decided not to|no longer (?:intends?|plans?|needs?) to) (?:be )?(?:go(?:ing)? ahead|tak(?:e|ing) place|proceed(?:ing)?|perform(?:ed|ing)?|carr(?:y|ied|ying) out|happen(?:ing)?|executed|conducted|worked|done|doing|held|occur|go(?:ing)? forward|mov(?:e|ing) forward)",
    "(?:is|are) no longer (?:required|needed|necessary|warranted|scheduled|planned)|(?<!\\ban? \\w+ \\w+ )(?<=(?:night|window|date|day)s?(?: \\S+)? )(?:is|are|will) not (?:be )?(?:required|needed|used)|not (?:required|needed) any ?more|of the cancellation",
    "abgesagt|storniert|entfall(?:t|en)|annulee?s?|cancelad[oa]s?|annullat[oaie]|geannuleerd",
  ),

  verbs(
    "COMPLETED",
    IS,
    "(?:completed?|finished|concluded|ended|over(?! (?!now|and)\\w)|done(?! (?!and|successfully|now)\\w)|(?<=been )done|wrapped up|finali[sz]ed(?=[.,!]| and|$)|accomplished|successful|closed(?! to| without))(?! (?:by|in|during|between|before|remotely|for (?:maintenance|works?))\\b)",
    "(?:carried out|performed|implemented|executed|conducted) (?:successfully|with success|as (?:planned|scheduled))|terminated successfully|(?<=successfully )(?:carried out|performed|implemented|executed)|come to an end",
  ),
  verbs(
    "COMPLETED",
    WORKERS,
    "(?:completed|finished|concluded) (?:the|this|all|their|our) (?:planned |scheduled )?(?:maintenance|works?|activity)",
  ),
  verbs("COMPLETED", WORK, "completed|finished|ended|concluded|(?:complete|closed|done)(?=[.,!]|$)"),
  verbs("COMPLETED", /^all $/, "done"),
  verbs(
    "COMPLETED",
    /\b(?:wurden?|sind|ist|is|zijn)\b.{0,60}$/,
    "abgeschlossen|erfolgreich durchgefuhrt|beendet|erledigt|afgerond|voltooid",
  ),
  verbs(
    "COMPLETED",
    /\b(?:est|sont|ete|han?|sido|foi|fue|stat[oa]) (?:desormais |maintenant )?$/,
    "terminee?s?|achevee?s?|(?:finalizad|completad|concluid|completat)[oa]s?",
  ),
  verbs(
    "COMPLETED",
    undefined,
    "(?:of|confirms?|announce) (?:the (?:successful )?|successful )completion|s'est (?:bien deroulee?|deroulee? avec succes)|(?:concluyo|concluyeron|finalizo|finalizaron)|si (?:e|sono) conclus[oaie]",
  ),

  verbs(
    "IN-PROCESS",
    IS,
    "begun|(?:getting )?started|commenced|kicked off|in progress|under ?way|on-?going|progressing|taking longer|overrunning|(?<=(?:now|currently) )(?:taking place|happening|being (?:performed|carried out|executed))|about to (?:start|begin|commence)",
  ),
  verbs(
    "IN-PROCESS",
    WORKERS,
    "(?:started|commenced|began|are (?:starting|beginning)(?=.{0,30} now)) (?:the|this|their|our) (?:planned |scheduled )?(?:maintenance|works?|activity)",
  ),
  verbs("IN-PROCESS", WORK, "started|commenced|began|continues(?=\\.| as)"),
  verbs(
    "IN-PROCESS",
    /\b(?:ha(?:s|ve) (?:now )?(?:started|begun)|(?:is|are) (?:now|still|currently)) $/,
    "splicing|cutting",
  ),
  verbs("IN-PROCESS", /\b(?:hat|haben|is|zijn)\b.{0,60}$/, "begonnen|gestart"),
  verbs(
    "IN-PROCESS",
    undefined,
    "window is (?:now )?open(?! (?:from|for|between|on))|window has (?:now )?opened",
    "(?:is|are) (?:now (?:starting|beginning|commencing)|(?:starting|beginning|commencing)(?=[.!]?$))|(?:start|begin(?:n(?=ing))?|commenc)(?:e|e?s|ing)? (?:now|momentarily)",
    "(?:is|are) (?:now|currently) (?:performing|carrying out|conducting)",
    "(?:a|ont) (?:commence|debute)|han? (?:comenzado|iniciado)|(?:se da|damos) inicio|foi iniciad[oa]|(?:est|sont) en cours|estan? en (?:curso|progreso)|(?:esta|estao) em andamento|(?:e|sono) (?:in corso|iniziat[oai])",
  ),

  verbs("RE-SCHEDULED", IS_OR_WILL_BE, "extended"),
  verbs(
    "TENTATIVE",
    IS,
    "(?<!was |were )(?:tentative|provisional)(?:ly)?|proposed|(?:awaiting|pending) (?:\\w+ )?(?:approval|confirmation)|not (?:yet )?(?:confirmed|final)|subject to (?:\\w+ )?(?:approval|confirmation)",
  ),
  verbs("TENTATIVE", /\bwe (?:would like to )?$/, "propose"),
  verbs("NO-BACKUP", undefined, "cancell?(?:ed|ation)|withdrawn|released|called off"),
  // "Backup date: not required" and "a backup night is not needed" give nothing up.
  verbs(
    "NO-BACKUP",
    /^(?!.*\b(?:an?|no) (?:back|altern|conting)).*\b(?:is|are|was|were|will|we|do) $/,
    "(?:not|no longer|won't) (?:be )?(?:required|need(?:ed|ing)?|necessary|us(?:e|ed|ing))",
  ),
  verbs(
    "CONFIRMED",
    undefined,
    "(?:is|are|been) (?:scheduled|planned|confirmed)|will (?:be )?(?:perform|carry|carri|conduct)\\w*|reminder",
    "reinstated|will (?:go ahead|proceed) as",
  ),
];
