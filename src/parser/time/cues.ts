// What the words around a time say about it. All patterns expect `foldCase` text.
import { anyWord, matchesOf, orInOtherScripts } from "../document/text.js";

export type Role = "start" | "end" | "extension";
export type Kind = "planned" | "backup" | "old" | "new";

const START = orInOtherScripts(
  anyWord(
    "start\\w*|begin\\w*|commenc\\w+|opens?|from|fra(?=:)|fran(?=:)|dal(?=:)|von|ab|anfang|\\w+beginn|debut\\w*|inicio|comienzo|desde|inizio|aanvang|baslang[iı]c|zacatek|mulai|rozpocz\\w+|poczatek|alkaa",
  ),
  "начал|開始|开始|시작",
);
const END = orInOtherScripts(
  anyWord(
    "end(?:s|ed|ing|time|date)?|finish\\w*|stop|until|till|complet(?:e|ed|ion)|conclu\\w+|closes?|restor\\w+|ett?r|(?:done|over) (?:by|before)",
    "bis|\\w*ende|endzeit|enddatum|fin|final\\w*|termino|hasta|fim|fine|eind\\w*|slut\\w*|bitis|zakoncz\\w+|koni?ec|selesai|paattyy",
  ),
  "окончан|終了|结束|結束|종료",
);
/** "To" is too common a word to name the end unless it is all of a label, but for a zone or a word such as "date". */
const TO_ALONE =
  "(?:^|:)\\W*(?:(?:date|time)\\W+){0,2}(?:to|a|au|al|tot|til)(?:\\W+(?:date|day|time|hour|utc|gmt|local|[a-z]{1,3}t(?=\\W*:))){0,3}(?: ?[([][^()]{1,25}[)\\]])?\\W*$|^to:";
const ROLE_WORD = new RegExp(`(${START.source})|${END.source}|${TO_ALONE}`, "g");
const BOTH_ENDS =
  /\b(?:start|from)\b[^:.]{0,30}\b(?:end|to|finish)\b[^:.]{0,30}:$|\bstart (?:\w+ ){0,2}end\b[^:.]{0,30}: \w+$/;
const CONDITION = /^if\b[^,]*,$|\bif\b[^,:]{0,40} not (?:\w+ ){1,2}by$/;
const PUT_OFF_UNTIL = /(?:postponed|delayed|deferred) (?:until|till)$/;
const EXTENSION =
  /\bexten(?:ded|sion|d)\b.{0,30}\b(?:to|till|until|end)\b|\bnow (?:expect|estimat|anticipat)\w* (?:\w+ ){0,4}(?:finish|complet|end|run until|last until)|\bwill now (?:run|last|continue) (?:until|till)$|\b(?:taking longer|overrunning)\b.{0,80}\b(?:until|till)$/;

const WINDOW_NOUNS =
  "windows?|dates?|nights?|days?|(?:time ?)?slots?|times?|timings?|start|end|finish|mw|schedule|period|time ?frame";
const OF_A_WINDOW = `(?=(?:[ /-]+(?:maintenance|work|activity|change|planned|scheduled|outage|backup|service|estimated|expected)){0,2}[ -]+(?:${WINDOW_NOUNS}|completion|value|termin)\\b|(?: maintenance)?[ \\d#]*(?:$|[:|()\\]-]))`;
const KINDS: [Kind, string][] = [
  [
    "backup",
    `\\b(?:back[- ]?up|alternat(?:e|ive)|contingency|fall[- ]?back|reserve|rain|weather|overflow|spill-?over|spare|standby|secondary)${OF_A_WINDOW}` +
      "|\\b(?:ersatz|ausweich|reserve|uitwijk)(?:termin|fenster|datum|nacht|venster)\\w*|\\bd[ei] (?:secours|repli|reserve|report eventuel\\w*|respaldo|reserva|riserva|contingencia|backup)\\b|\\balterna(?:tiva)?\\b|\\bsecond choice\\b|\\b(?:zapasow|rezerwow)\\w+|予備|[备備]用(?:时间|時間|窗口)|резервн\\S+ (?:дат|окн)" +
      "|\\bas (?:a |the )?(?:back[- ]?up|contingency|fall[- ]?back)\\b|\\b(?:back-?up|contingency|fall-?back) (?:(?:is |will be )?(?:on|of|for)|is|will be)$|\\b(?:second|further|additional|another) (?:window|night|date) (?:\\w+ ){1,3}(?:reserved|held|set aside)\\b|^plan b\\b|^only (?:used |to be used |needed )?(?:if|in case)\\b|\\bif (?:needed|required|necessary)\\b" +
      "|\\b(?:should|if|in case|in the event)\\b.{0,60}\\b(?:not|cannot|can't|unable|weather|fail\\w*|more time|overrun\\w*)\\b.{0,60}\\b(?:continue|resume|try again|moves?|moved|take place|re-?scheduled|postponed|repeated|use|reserved|done|held|performed|carried out|completed)\\b",
  ],
  [
    "old",
    `\\b(?:old|previous|original|former|initial|prior|superseded|cancell?ed(?= window| night))${OF_A_WINDOW}` +
      "|\\b(?:previously|originally|initially) (?:\\w+ ){0,2}(?:for|on|from|as|at)\\b|\\b(?:previously|originally)(?: (?:scheduled|planned|notified|announced))?\\W*$|\\b(?:was|had been) (?:scheduled|planned|due|set for|booked)\\b|\\b(?:earlier|first) (?:planned|scheduled|notified|announced) for$|\\bformerly\\b|\\binstead of\\b|(?:^,? ?|\\()(?:and )?not(?: on)?$|\\brather than\\b|\\b(?:first|previous|earlier) attempt\\b|(?:^|\\()was\\b|^cancell?ed(?:$|:)|(?<=(?:date|night \\d|window \\d) [-(] ?)cancell?ed\\)?:?$" +
      "|\\b(?:re-?scheduled|moved|postponed|changed|shifted|forward) from\\b(?! \\w+ to$)|\\b(?:alter\\b|bisherig|ursprunglich)\\w*|\\b(?:replaces|supersedes) (?:\\w+ ){1,2}(?:window|date|schedule|one)\\b|\\bancienne\\b|\\binitialement\\b|\\banterior\\b",
  ],
  [
    "new",
    `\\b(?:new|revised|updated|amended|re-?scheduled|re-?planned)${OF_A_WINDOW}` +
      "|\\b(?:re-?scheduled|moved|postponed|changed|shifted|deferred|delayed|revised|amended|brought forward) (?:to|for|until)\\b|\\b(?:pushed|moved|postponed|delayed) (?:back|out|by) [^.]{0,25}\\b(?:to|until)$|\\bpushed (?:back |out )?to\\b|\\bnow (?:\\w+ ){0,3}(?:for|on|from|at|between)\\b|^now\\b|\\bwill instead\\b|^instead\\b(?! of)|\\b(?:scheduled|moved) from \\w+ to$" +
      "|\\bneue[rs]?\\b|\\bnouve(?:lle|au)\\b|\\bnueva (?:fecha|ventana)|\\bnuova (?:data|finestra)|\\bnova (?:data|janela)|\\bnieuwe\\b" +
      "|\\b(?:reportee?s?|decalee?s?|(?:reprogramad|reagendad|aplazad|adiad|rinviat|spostat)[oa]s?) (?:au|al|para)\\b|\\b(?:verplaatst naar|verschoben auf)\\b",
  ],
];
const KIND_WORD = new RegExp(KINDS.map(([, source]) => `(${source})`).join("|"), "g");

/** Words in a label or heading that announce the time of the work. */
export const WINDOW_WORD = orInOtherScripts(
  anyWord(
    WINDOW_NOUNS,
    "when|scheduled|planned|maintenance|activity|utc|gmt|local|primary|phase|duration|span",
    "\\w*(?:fenster|zeitraum|termin)|datum|uhrzeit|zeit|wann|fenetre|creneau|periode|plage|horaires?|heure|ventana|fecha|horario|hora|tanggal|waktu|saat|tarih\\w*|zaman\\S*|janela|data|finestra|tijd\\w*",
  ),
  "время|дата|период|日時|予備日|期間|时间|時間|일시|시간",
);

/** Times that concern the notice or its sender, not the work. */
export const ABOUT_THE_NOTICE = anyWord(
  "sent|issued?|created|posted|published|generated|raised|logged|last updated?|updated (?:at|on)|(?:notice|notification|report|letter|ticket) date",
  "date of (?:notice|notification)|deadline|(?:respond|reply|contact us|let us know|object\\w*) (?:\\w+ ){0,2}(?:by|before)|(?:office|business|opening|support|working) hours|hotline|(?:desk|office|team|lines?|support|noc) (?:is|are) (?:open|available|staffed)|(?:reach|call|phone) us|mon(?:day)? ?(?:-|to|through) ?fri(?:day)?",
);

/** The part of the window in which service suffers, or how long the work really took. */
export const WITHIN_THE_WINDOW = anyWord("impact|downtime|outage|interruption|actual|roll-?back|back-?out");

/** What really happened, or another event: such a time is neither the window nor at odds with it. */
export const NOT_THE_PLAN =
  /\b(?:actual|real|reel(?:le)?|tatsachlich\w*|incident|fault|freeze|related|next update)\b|^(?:works? |maintenance )?(?:started|began|commenced|completed|finished|ended)(?: at| on)?:?$/;

/** The word nearest to the time decides, and in prose it must be near. */
export function roleOf(lead: string): Role | undefined {
  if (EXTENSION.test(lead)) return "extension";
  // In "end changed from" the last word does not name the start.
  const changed = /^(.*\w) (?:changed|moved|re-?scheduled|shifted) from$/.exec(lead.slice(-45))?.[1];
  if (changed) return roleOf(changed) ?? "start";
  if (BOTH_ENDS.test(lead) || PUT_OFF_UNTIL.test(lead) || CONDITION.test(lead)) return undefined;
  const match = matchesOf(
    ROLE_WORD,
    lead
      .slice(-45)
      .replace(/^.*, (?=\S+ \S+ \S)/, "")
      .replace(/\b[abz][- ]end\b/g, ""),
  ).at(-1);
  return match && (match[1] ? "start" : "end");
}

/** One of these is in every phrase of `KINDS`, and most labels have none. */
const MAY_HAVE_KIND =
  /予備|[备備]用|резерв|back|altern|conting|re[sz]er[vw]|riserv|zapas|report|\bnot\b|rather|rain|weather|overflow|spill|held|aside|decale|reprogram|reagend|aplaz|adiad|rinvia|sposta|verpla|versch|spare|standby|secondary|ersatz|ausweich|uitwijk|secours|repli|respaldo|\bif\b|should|in case|in the event|old|prev|origin|former|initial|prior|supersed|cancel|was|had been|earlier|first|instead|attempt|re-?sched|re-?plan|replac|choice|moved|postpon|changed|shifted|forward|deferred|delayed|pushed|alter|bisher|ursprung|ancien|anterior|n[eo]w|revised|updated|amended|neu|nouve|nueva|nu?ova|plan b|nieuw/;

export function kindOf(lead: string): Kind | undefined {
  if (!MAY_HAVE_KIND.test(lead)) return undefined;
  const kinds = matchesOf(KIND_WORD, lead).map((match) => KINDS[match.slice(1).findIndex(Boolean)]?.[0]);
  // A new backup night is a backup night; an old one is old.
  return kinds.at(-1) === "new" && kinds.at(-2) === "backup"
    ? "backup"
    : kinds.at(-1) === "backup" && kinds.at(-2) === "old" && lead.length < 40
      ? "old"
      : kinds.at(-1);
}
