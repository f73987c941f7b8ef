// The status that a subject, heading or status field names in a word or two. All patterns expect `foldCase` text.
import { anyWord } from "../../document/text.js";
import type { Stage } from "./statement.js";

const WORK =
  "(?:maintenance|works?|window|activity|change|event|outage|wartung\\w*|travaux|intervention|mantenimiento)";
const NOTICE = "(?:notification|notice|advisory|alert|announcement)";
const EDGE = '[-|:/*_()[\\]",.!#]';
const ID = "\\S*\\d{3}\\S*";

/** Words that also describe work ("start date", "fibre extension") count only beside its name or on their own. */
function asTag(words: string): string {
  const closes = `(?= ?(?:$|${EDGE}(?! ?\\d{1,2}\\b)|${NOTICE}))`;
  return [
    `(?:^|${EDGE} ?|\\b${WORK} (?:${NOTICE} |${ID} )?|\\b${NOTICE} (?:of )?|\\d{3} )(?:${words})\\b(?!-\\w)${closes}`,
    `(?:^|${EDGE} ?|\\b${NOTICE} (?:of )?)(?:${words}) (?:of (?:the )?)?(?:(?:planned|scheduled|emergency|network) )*${WORK}\\b`,
  ].join("|");
}

function tags(anywhere: string[], onTheirOwn = ""): RegExp {
  return new RegExp([anyWord(...anywhere).source, ...(onTheirOwn ? [asTag(onTheirOwn)] : [])].join("|"));
}

const TAGS: [Stage, RegExp][] = [
  [
    "CANCELLED",
    tags(
      [
        "not (?:completed?|performed|carried out|implemented|going ahead)|unsuccessful\\w*|aborted|rolled back|backed out",
      ],
      "failed|incomplete",
    ),
  ],
  [
    "RE-SCHEDULED",
    tags(
      [
        "re-?schedul\\w+|re-?planned|new (?:dates?|times?|schedule)|(?:date|time|schedule) changed?|change of (?:dates?|times?|schedule)",
        "terminanderung|neuer termin|re-?programm?\\w+|riprogramma\\w+|replanifi\\w+|reagend\\w+|verplaatst",
      ],
      "moved",
    ),
  ],
  [
    "CANCELLED",
    tags(
      [
        "cancell?(?:ed|ation)|withdrawn?|withdrawal|called off|revoked|retracted",
        "abgesagt|absage|storn\\w+|annul\\w+|cancela\\w+|geannuleerd|iptal",
      ],
      "cancel",
    ),
  ],
  [
    "POSTPONED",
    tags(
      [
        "postpone\\w*|deferred|deferral|on hold|verschoben|verschiebung|reportee?s?(?<!reported)|aplazad\\w|pospuest\\w|adiad\\w|rinviat\\w|uitgesteld",
      ],
      "suspended",
    ),
  ],
  [
    "COMPLETED",
    tags(
      [
        "completed|completion|finished|concluded|all clear",
        "abgeschlossen|beendet|terminee?s?|finalizad\\w|completad\\w|concluid\\w|completat\\w|conclus[ao]|afgerond|voltooid",
      ],
      "complete|end|ended|closed|closure|done|over|resolved|successful|fin",
    ),
  ],
  [
    "IN-PROCESS",
    tags(
      [
        "started|commenced|begun|in[- ]progress|in[- ]process|under ?way|(?:starting|beginning|commencing) now|(?:now|is) (?:starting|beginning)(?! (?:in|on|at|soon|tomorrow|tonight))",
        "begonnen|gestartet|en cours|en curso|iniciad\\w|em andamento|in corso|gestart",
      ],
      "start|starting|begin|commencement|ongoing|implement|implementing|active|beginn|debut|inicio",
    ),
  ],
  ["RE-SCHEDULED", tags(["amend(?:ed|ment)|revised (?:dates?|times?|schedule|window)"], "extension|extended|revised")],
  ["TENTATIVE", tags(["tentative|provisional|vorlaufig"], "proposed|draft|pending approval")],
  [
    "CONFIRMED",
    tags(["scheduled|reminder|confirmed|upcoming|approved|erinnerung|rappel|recordatorio"], "new|planned|open"),
  ],
];

const NOT_A_STATUS =
  /\b(?:(?:estimated|expected|planned|scheduled|target) (?:completion|start|end)|completion (?:time|date)|(?:cancellation|reschedul\w+) (?:policy|fee|requests?)|request to \w+|(?:to|will|cannot) be \w+|not (?:yet )?(?:started|cancell?ed))\b/g;

export function stageOfTag(text: string): Stage | undefined {
  const words = text.replace(NOT_A_STATUS, "~");
  const stageIn = (some: string): Stage | undefined => TAGS.find(([, expression]) => expression.test(some))?.[0];
  // In "rescheduled maintenance completed" the move is old news.
  const latest = stageIn(words.replace(/\bre-?scheduled (?=maintenance|works?\b)/, ""));
  return latest && latest !== "CONFIRMED" ? latest : stageIn(words);
}

/** Words that make a status one night's news. */
export const ONE_WINDOW = anyWord(
  "end of (?:the )?(?:maintenance )?window|window (?:\\S+ )?(?:has |is )?(?:now )?(?:closed|ended)|(?:today|tonight|last night)'s|for (?:today|tonight)",
  "(?:night|day|window|phase) (?:#|no\\.? ?)?(?:[1-9]|one|two|three)|(?:first|second|third|1st|2nd|3rd) (?:night|day|window|phase)",
);
