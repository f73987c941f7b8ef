// The status that a sentence states as a fact. All patterns expect `foldCase` text.
import { anyWord } from "../../document/text.js";
import type { Stage } from "./statement.js";

const ADVERBS =
  "(?:(?:now|just|already|successfully|fully|been|being|unfortunately|therefore|officially|all|currently|hereby|since) ){0,4}";
const IS = `\\b(?:ha(?:s|ve|d)|is|are|was|were|stands? as|got) ${ADVERBS}`;
const HAS_TO = "\\b(?:(?:ha(?:s|ve|d)|needs?|needed|decided|forced) to (?:be )?|must be )";

function anyOf(...sources: string[]): RegExp {
  return new RegExp(`(?:${sources.join("|")})\\b`);
}

const STATEMENTS: [Stage, RegExp][] = [
  [
    "BACKUP",
    anyOf(
      "\\b(?:will (?:now )?(?:be (?:performed|carried out|done|completed)|take place|continue|use|proceed)|moved?) (?:\\w+ )?(?:the |its )(?:alternate|back-?up|contingency|reserve) (?:night|window|date)",
      "\\b(?:alternate|back-?up|contingency|reserve) (?:night|window|date) will (?:now )?be (?:used|needed|required)",
    ),
  ],
  [
    "RE-SCHEDULED",
    anyOf(
      `(?:${IS}|${HAS_TO}|\\band )re-?(?:scheduled?|planned)`,
      `${IS}(?:moved|changed|shifted|brought forward) (?:to|from|by) (?:a new|the new|(?:\\w+,? ){0,3}\\d\\w*)`,
      `\\b(?:dates?|times?|schedule|window)\\b.{0,60}${IS}(?:changed|moved|revised|amended)`,
      `${IS}(?:amended|moved(?=\\.?$))`,
      "\\bof the rescheduled",
      "\\bre-?programm?(?:ad[oa]|ee?)|\\breplanifiee?|\\breagendad[oa]|\\briprogrammat[oa]|\\bverplaatst",
    ),
  ],
  [
    "POSTPONED",
    anyOf(
      `(?:${IS}|${HAS_TO}|\\bwill be )(?:postponed?|deferr?e?d?|suspended|(?:put |placed )?on hold)`,
      "\\bwill be re-?scheduled",
      "\\b(?:was|were|has|have|could|did) not (?:been |be )?(?:fully |successfully )?(?:completed?|performed|carried out|implemented|take place|go ahead|proceed)",
      `${IS}(?:aborted|unsuccessful|rolled back|backed out|abandoned)`,
      "\\bunable to (?:complete|perform|carry out)",
      "\\b(?:verschoben|reportee?s?(?<!reported)|aplazad[oa]|pospuest[oa]|adiad[oa]|rinviat[oa]|uitgesteld)",
    ),
  ],
  [
    "CANCELLED",
    anyOf(
      `(?:${IS}|${HAS_TO})(?:cancell?(?:ed|ing)?|withdrawn|called off|revoked|retracted)`,
      "\\bwill (?:not|no longer) (?:be )?(?:go(?:ing)? ahead|tak(?:e|ing) place|proceed(?:ing)?|performed|carried out|happen)",
      "\\b(?:is|are) (?:not|no longer) (?:going ahead|taking place|proceeding)",
      "\\b(?:is|are) no longer (?:required|needed|necessary)",
      "\\bof the cancellation",
      "\\b(?:abgesagt|storniert|entfall(?:t|en)|annulee?s?|cancelad[oa]s?|annullat[oaie]|geannuleerd)",
    ),
  ],
  [
    "COMPLETED",
    anyOf(
      `${IS}(?:completed?|finished|concluded|ended|over(?! \\w)|done(?! \\w)|closed)(?! (?:by|within|in|during|between|before|remotely)\\b)`,
      "\\b(?:was|were|been) (?:carried out|performed|implemented) (?:successfully|as planned)",
      "\\b(?:maintenance|works?|activity) (?:completed|finished|ended|concluded)",
      "\\bof the (?:successful )?completion",
      "\\b(?:wurden?|sind|ist)\\b.{0,60}\\b(?:abgeschlossen|beendet)",
      "\\b(?:est|sont|ete) (?:desormais |maintenant )?(?:terminee?s?|achevee?s?)",
      "\\b(?:ha|han|sido|foi|fue) (?:finalizad|completad|concluid)[oa]s?|\\bstat[oa] completat[oa]|\\b(?:is|zijn) (?:\\w+ )?(?:afgerond|voltooid)",
    ),
  ],
  [
    "IN-PROCESS",
    anyOf(
      `${IS}(?:begun|started|commenced|in progress|under ?way)`,
      "\\b(?:is|are) (?:now (?:starting|beginning|commencing)|about to (?:start|begin|commence))",
      "\\b(?:starting|beginning|commencing|starts|begins) (?:now|momentarily)",
      "\\b(?:maintenance|works?|activity) (?:started|commenced|began)",
      "\\b(?:hat|haben)\\b.{0,60}\\bbegonnen|\\b(?:a|ont) (?:commence|debute)|\\bhan? (?:comenzado|iniciado)|\\bfoi iniciad[oa]|\\b(?:is|zijn) gestart",
    ),
  ],
  ["RE-SCHEDULED", anyOf(`(?:${IS}|\\bwill be |${HAS_TO})extended`)],
  [
    "TENTATIVE",
    anyOf("\\b(?:tentatively|provisionally) (?:scheduled|planned|booked)", `${IS}(?:tentative|provisional)`),
  ],
  [
    "CONFIRMED",
    anyOf(`${IS}(?:scheduled|planned|confirmed)`, "\\bwill (?:be )?(?:perform|carry|carri|conduct)\\w*", "\\breminder"),
  ],
];

const THE_WORK = anyWord(
  "maintenances?|works?|activit(?:y|ies)|change|event|window|outage|upgrade|ticket|request|intervention|night|migration|repair|notification|notice|(?:it|this) (?:ha[sd]|was|is now|will)|schedule|dates?",
  "\\w*wartung\\w*|\\w*arbeiten|termin|travaux|operation|mantenimiento|trabajos?|actividad|manutencao|atividade|manutenzione|intervento|onderhoud\\w*|werkzaamheden",
  "[a-z]{0,5}-?\\d{4,}",
);

/** A sentence that sets a condition states nothing, whatever verbs follow. */
const CONDITION = anyWord(
  "if|when|whenever|once|should(?= (?:you|the|this|it|there|we|any))|after(?= (?:the|this|all|work|maintenance)\\b)|until|unless|whether|in case|in the event|as soon as|before|upon|while|ensure",
  "(?:will|shall) (?:\\w+ ){0,2}(?:notif|inform|advis|confirm|send|sent|receiv|let you)\\w*|falls|sobald|wenn|sollten?|si|lorsque|une fois|cuando|una vez|caso|indien|zodra",
);
const CONDITION_AFTER = /^[^.;]{0,40}\b(?:if|in case|in the event|should)\b/;
/** What other work came to, or this work's past. */
const OTHER_WORK =
  /\b(?:previous|earlier|prior|last|original|related|another|road|civil|construction|preparatory|preliminary) (?:\w+ )?(?:maintenance|works?|attempt|ticket|change)\b|\b(?:replaces|supersedes|which|that) (?:\S+ )?$/;

export function stageOfSentence(sentence: string): Stage | undefined {
  if (!THE_WORK.test(sentence)) return undefined;
  for (const [stage, expression] of STATEMENTS) {
    const match = expression.exec(sentence);
    if (!match) continue;
    const [before, after] = [sentence.slice(0, match.index), sentence.slice(match.index + match[0].length)];
    if (CONDITION.test(before) || (stage !== "RE-SCHEDULED" && OTHER_WORK.test(before.slice(-60)))) continue;
    if (!THE_WORK.test(before + match[0] + (after.slice(0, 50).split(/[,;]| and /, 1)[0] ?? ""))) continue;
    if (/^(?:will|\w+ (?:night|window|date) will)/.test(match[0]) && CONDITION_AFTER.test(after)) continue;
    return stage;
  }
  return undefined;
}
