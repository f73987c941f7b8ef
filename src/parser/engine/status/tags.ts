// The status that a subject, heading or status field names in a word or two. All patterns expect `foldCase` text.
import { anyWord, matchesOf, orInOtherScripts } from "../../document/text.js";
import type { Stage } from "./statement.js";

interface Tag {
  stage: Stage;
  anywhere: RegExp;
  /** Words that also describe work ("start date", "fibre extension"), and count only beside its name or alone. */
  alone: RegExp;
}

const IN_OTHER_SCRIPTS: Partial<Record<Stage, string>> = {
  CANCELLED: "中止|取消|отмен[аеы]",
  POSTPONED: "延期|перенос[ае]? (?:планов|работ)",
  COMPLETED: "(?:完了|完成)(?!予定|日|時|时|後|后)|завершены|завершении",
};

function tag(stage: Stage, alone: string, ...anywhere: string[]): Tag {
  const [latin, others] = [anyWord(...anywhere), IN_OTHER_SCRIPTS[stage]];
  return {
    stage,
    anywhere: others ? orInOtherScripts(latin, others) : latin,
    alone: new RegExp(anyWord(alone).source, "g"),
  };
}

/** In order of precedence. */
const TAGS = [
  tag(
    "CANCELLED",
    "failed|incomplete",
    "not (?:completed?|performed|carried out|implemented|going ahead)|unsuccessful\\w*|aborted|rolled back|backed out",
  ),
  tag(
    "RE-SCHEDULED",
    "moved",
    "re-?schedul\\w+|re-?planned|prepone\\w+|brought forward|new (?:dates?|times?|schedule)|(?:date|time|schedule) changed?|change of (?:dates?|times?|schedule)",
    "terminanderung|neuer termin|re-?programm?\\w+|riprogramma\\w+|replanifi\\w+|reagend\\w+|verplaatst",
  ),
  tag(
    "CANCELLED",
    "cancel|void|no[- ]go|declined|rejected|abandoned",
    "cancell?(?:ed|ation)|withdrawn?|withdrawal|called off|revoked|retracted|rescinded|scrapped|stood down",
    "abgesagt|absage|storn\\w+|annul\\w+|cancela\\w+|geannuleerd|iptal|install[dt](?= ?(?:$|[-:\\]]))|avlyst|aflyst|odwo[lł]an\\w+|anulowan\\w+|zrusen\\w*|peruttu|dibatalkan",
  ),
  tag(
    "POSTPONED",
    "suspended",
    "postpone\\w*|defer(?:red|ral|ment)|on[- ]hold",
    "verschoben|verschiebung|reportee?s?|suspendid\\w|suspens[ao]|postergad\\w|aplazad\\w|pospuest\\w|adiad\\w|posticipat\\w|rinviat\\w|uitgesteld|uppskjut\\w+|utsatt|udskudt|ertelen\\w+|ditunda",
  ),
  tag(
    "COMPLETED",
    "complete|end|ended|closed|closure|done|over|resolved|successful|fin|cloture|cierre|encerramento|abschluss",
    "completed|completion|finished|finali[sz]ed(?=$)|concluded|all clear",
    "abgeschlossen|beendet|terminee?s?|finalizad\\w|completad\\w|concluid\\w|completat\\w|conclus[ao]|afgerond|voltooid|avslutat|avsluttet|afsluttet|slutfort|zakonczon\\w+|dokoncen[aoy]|tamamland\\w*",
  ),
  tag(
    "IN-PROCESS",
    "start|starting|begin|commencement|commencing|ongoing|implement|implementing|active|beginn|debut|inicio",
    "started|commenced|begun|in[- _]progress|in[- ]process|under ?way|(?:starting|beginning|commencing) now",
    "(?:now|is) (?:starting|beginning)(?! (?:in|on|at|soon|tomorrow|tonight))",
    "begonnen|gestartet|en cours|en curso|iniciad\\w|em andamento|in corso|gestart",
  ),
  tag(
    "RE-SCHEDULED",
    "extension|extended|revised",
    "amend(?:ed|ment)|(?:revised|updated) (?:dates?|times?|schedule|window)",
  ),
  tag("TENTATIVE", "proposed|draft|pending approval", "tentative|provisional|vorlaufig"),
  tag("CONFIRMED", "new|planned|open", "scheduled|reminder|confirmed|upcoming|approved|erinnerung|rappel|recordatorio"),
];

const WORK =
  "(?:maintenance|works?|window|activity|change|event|outage|wartung\\w*|travaux|intervention|mantenimiento)";
const NOTICE = "(?:notification|notice|advisory|alert|announcement)";
const EDGE = '[-|:/*_()[\\]",.!#]';
const OPENS = new RegExp(`(?:^|${EDGE} ?|\\b${NOTICE} (?:of )?)$`);
const AFTER_THE_WORK = new RegExp(`(?:\\b${WORK}|\\d{3}\\S{0,20}) $`);
const CLOSES = new RegExp(`^(?!-\\w) ?(?:$|${EDGE}(?! ?\\d{1,2}\\b)|${NOTICE})`);
const BEFORE_THE_WORK = new RegExp(
  `^ (?:(?:of|des?|del|der) (?:the |la |los )?)?(?:(?:planned|scheduled|emergency|network) )*${WORK}\\b`,
);

function standsAlone({ 0: word, index, input }: RegExpExecArray): boolean {
  const [before, after] = [input.slice(0, index), input.slice(index + word.length)];
  if (OPENS.test(before)) return CLOSES.test(after) || BEFORE_THE_WORK.test(after);
  return AFTER_THE_WORK.test(before) && CLOSES.test(after);
}

function stageIn(text: string): Stage | undefined {
  return TAGS.find(({ anywhere, alone }) => anywhere.test(text) || matchesOf(alone, text).some(standsAlone))?.stage;
}

const NOT_A_STATUS =
  /\b(?:(?:estimated|expected|planned|scheduled|target) (?:completion|start|end)|completion (?:time|date)|(?:cancellation|reschedul\w+) (?:policy|fee|requests?)|request to \w+|next (?:step|stage|status):? \w+|(?:to|will|cannot) be \w+|not (?:yet )?(?:started|cancell?ed)|go\/no[- ]go|extended (?:outage|downtime)|(?<=\bof )cancell?ed(?! maint| work| plan| sched)|(?<=\bmaintenance\b.{0,30})completion of(?! (?:\w+ ){0,2}(?:maint|work|activit|change|\S*\d)))\b/g;

/** The state that a ticket has left, in "status changed from A to B" and "A -> B". */
const FORMER_STATUS =
  /(?<=\b(?:status|state) (?:\w+ ){0,3})from [a-z -]{3,20} to |^[a-z -]{3,20} (?:[-=]>|→) (?=[a-z -]{3,20}$)/;

export function stageOfTag(text: string): Stage | undefined {
  const words = text.replace(FORMER_STATUS, ": ").replace(NOT_A_STATUS, "~");
  // In "rescheduled maintenance completed" the move is old news.
  const withoutMove = words.replace(/\bre-?scheduled (?=maintenance|works?\b)/, "");
  const latest = stageIn(withoutMove);
  return withoutMove === words || (latest && latest !== "CONFIRMED") ? latest : stageIn(words);
}

/** Words that make a status one night's news. */
export const ONE_WINDOW = anyWord(
  "end of (?:the )?(?:maintenance )?window|window (?:\\S+ )?(?:has |is )?(?:now )?(?:closed|ended)|(?:today|tonight|last night)'s|for (?:today|tonight)",
  "(?:night|day|window|phase) (?:#|no\\.? ?)?(?:[1-9]|one|two|three)|(?:first|second|third|1st|2nd|3rd) (?:activity )?(?:night|day|date|window|phase)",
);
