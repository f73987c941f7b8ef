// Finds the newest statement of a mail's status.
import { hasLabel } from "../../document/document.js";
import type { Document, Field, Line } from "../../document/model.js";
import { exactly, foldCase, sentencesOf, shorten, wordCount } from "../../document/text.js";
import type { DateOrder } from "../../time/dates.js";
import { countsNights, isOnlySpare } from "./parts.js";
import { readSentence, type Said } from "./sentences.js";
import type { Stage, Statement } from "./statement.js";
import { ONE_WINDOW, stageOfTag } from "./tags.js";
import { isOddState, isOddSubject, keepsThePlan, notUnderstood, reportsSomething } from "./unread.js";
import { updateLog } from "./update-log.js";

const STATUS_LABEL = exactly(
  "(?:(?:current|maintenance|activity|ticket|change|work|event|request|notification|planned work) )?(?:status|state|stage)",
  "(?:notification|notice|message|update) type|type of (?:notification|notice)|statut|etat|estado|stato|outcome|result",
);
const DESCRIPTION_LABEL = /\b(?:reason|description|purpose|justification|summary|scope|details|background)\b/;
const OWN_WORK =
  /\b(?:this|the|our) (?:(?:planned|scheduled|emergency|below) )?(?:maintenance|event|activity|change|ticket|window)\b|\b(?:this|these) (?:(?:planned|scheduled|emergency) )?works?\b|\bthe (?:planned|scheduled) works?\b|^update\b[^:]{0,20}: |\bwill (?:\w+ ){1,4}the backup (?:night|window|date|timeslot)|^\W*(?:maintenance|the works?) (?:ha[sv]|is|was|are|were|cancel|postpon|re-?sched)/;
const GLOSSARY = /^(?:\w+ )?(?:legend|glossary|definitions?)$|^key$/;
const NEXT_CLAUSE =
  /; |, and (?=all |work |it |there )|,? \b(?:but|however|so|therefore|while|whereas|since|because|as(?= the| all| we))\b|(?:,? and|,) (?=the |night |day |window |we )(?<=\b(?:was|were|is|are|has|have|will)\b.{1,80})/;
const LOG_HEADING = /\b(?:updates?|history|notes|log)$/;
const HEADING_LINES = 8;
/** Further down there is only boilerplate, and the cost must not grow with a list of circuits. */
const SENTENCE_LINES = 120;

function statementOf(stage: Stage | undefined, folded: string, source: string): Statement[] {
  if (!stage) return [];
  const oneWindowOnly =
    ["COMPLETED", "CANCELLED", "IN-PROCESS"].includes(stage) &&
    (ONE_WINDOW.test(folded) || (stage === "CANCELLED" && countsNights(folded))) &&
    !/entirety|all (?:work|windows|nights)|final/.test(folded);
  const isOff = ["CANCELLED", "POSTPONED", "NO-BACKUP"].includes(stage);
  return [
    { stage, source: shorten(source), ...(oneWindowOnly && { oneWindowOnly }), ...(isOff && { calledOff: [folded] }) },
  ];
}

function unclear(source: string): Statement {
  return { stage: "UNCLEAR", source: shorten(source) };
}

/** Hedged words prove nothing alone, but may still say which night a cancellation in the subject is about. */
function statementSaid(said: Said | undefined, folded: string, source: string): Statement[] {
  const statements = statementOf(said?.stage, folded, source);
  return said?.isHedged ? statements.map(({ calledOff = [] }) => ({ calledOff, ...unclear(source) })) : statements;
}

function inTag(text: string, source: string): Statement[] {
  const folded = foldCase(text.slice(0, 300));
  return statementOf(stageOfTag(folded), folded, source);
}

function inSentences(text: string): Statement[] {
  const statements: Statement[] = [];
  for (const sentence of sentencesOf(text.slice(0, 2000))) {
    const folded = foldCase(sentence);
    const said = readSentence(folded);
    const stage = said?.stage;
    const isOff = stage === "CANCELLED" || stage === "POSTPONED";
    // "Night 1 is done, so night 2 is cancelled."
    const clauses = isOff && countsNights(folded) ? folded.split(NEXT_CLAUSE) : [];
    const ofClauses = clauses.flatMap((clause) => statementSaid(readSentence(clause), clause, sentence));
    if (ofClauses.some(({ calledOff }) => calledOff?.length)) statements.push(...ofClauses);
    else if ((stage && stage !== "CONFIRMED") || !reportsSomething(folded))
      statements.push(...statementSaid(said, folded, sentence));
    else statements.push(...statementOf("UNCLEAR", folded, sentence));
  }
  // "The first switch is done. Work on the second is in progress."
  const last = statements.at(-1);
  const goesOn =
    last?.stage === "IN-PROCESS" && /\b(?:is|are) (?:\w+ )?(?:in progress|ongoing|under ?way)/.test(last.source);
  return goesOn ? statements.filter(({ stage }) => stage !== "COMPLETED") : statements;
}

/** A description tells of other things that were done or moved, so there a statement must name the notice's own work. */
function inLine(line: Line, above: Line | undefined): Statement[] {
  const label = hasLabel(line) ? line.key : above?.value === "" || above?.bare ? above.key : "";
  if (GLOSSARY.test(label)) return [];
  if (!DESCRIPTION_LABEL.test(label)) return inSentences(line.text);
  return sentencesOf(line.value.slice(0, 2000))
    .filter((sentence) => OWN_WORK.test(foldCase(sentence)))
    .flatMap(inSentences);
}

function isHeading(line: Line, next: Line | undefined): boolean {
  // In a row about a circuit, "active" is the state of the circuit.
  if (line.cells && line.cells.length > 2 && line.key === "") return false;
  if (line.table || wordCount(line.text) > 12 || /\d:\d\d|:$|\b(?:will|if|when|once|may|can|should)\b/i.test(line.text))
    return false;
  if (wordCount(line.text) > 4 && /[a-z\d][.,]$/.test(line.text)) return false;
  if (hasLabel(line))
    return (
      /\b(?:notification|notice|subject|maintenance|work|update)$/.test(line.key) &&
      !/reason|description|purpose|type|of/.test(line.key)
    );
  // "2nd date - cancelled" heads one night.
  if (/^(?:\d(?:st|nd|rd|th)|back ?up) (?:\w+ )?(?:date|night|window)\b/.test(line.key)) return false;
  // "Maintenance start" above a date is a label.
  return !(
    line.bare &&
    /^.{0,25}\d:\d\d|^\d/.test(next?.text ?? "") &&
    /\b(?:start|end|begin|completion)\b/.test(line.key)
  );
}

function inStatusField({ key, value, source }: Field): Statement[] {
  const statements = inTag(value, source);
  const isUnread = statements.length === 0 && /status$/.test(key) && isOddState(foldCase(value));
  return isUnread ? [unclear(source)] : statements;
}

function inSubjectLine(subject: string): Statement[] {
  const source = `subject: ${subject}`;
  const statements = [...inTag(subject, source), ...inSentences(subject)];
  return !statements.some(isNews) && isOddSubject(foldCase(subject.slice(0, 300))) ? [unclear(source)] : statements;
}

function inColumn({ tables }: Document): Statement[] {
  const cells = tables.flatMap(({ keys, rows }) => {
    const column = keys.findIndex((key) => STATUS_LABEL.test(key));
    return column < 0 ? [] : rows.map((row) => row[column] ?? "");
  });
  const [only, other] = new Set(cells);
  // "Active" in such a column is the state of the circuit.
  return only && other === undefined && !/active/i.test(only) ? inTag(only, `status column: ${only}`) : [];
}

/** The entries below a heading such as "Status definitions" explain every status and state none. */
function withoutGlossary(lines: Line[]): Line[] {
  const at = lines.findIndex(({ key, bare, value }) => (bare || value === "") && GLOSSARY.test(key));
  if (at < 0) return lines;
  const end = lines.findIndex(({ text }, index) => index > at && !/^[^:]{3,25}(?::| -) /.test(text));
  return lines.toSpliced(at, end < 0 ? lines.length : end - at);
}

function inBody({ lines }: Document, order: DateOrder | undefined): { newest: Statement[]; others: Statement[] } {
  const prose = withoutGlossary(lines.filter((line) => !line.table).slice(0, SENTENCE_LINES));
  const log = updateLog(prose, order);
  const logged = log.map(({ text }) => {
    const statements = inSentences(text);
    return statements.length > 0 || wordCount(text) > 4 ? statements : inTag(text, text);
  });
  const latest = log[0]?.text ?? "";
  const isUnread =
    logged[0]?.length === 0 && !keepsThePlan(foldCase(latest)) && prose.some(({ key }) => LOG_HEADING.test(key));
  const inLog = new Set(log.map(({ line }) => line));
  return {
    newest: [...(isUnread ? [unclear(latest)] : []), ...(logged.find((statements) => statements.length > 0) ?? [])],
    others: prose.flatMap((line, index) =>
      inLog.has(line) || line.text.length < 14 ? [] : inLine(line, prose[index - 1]),
    ),
  };
}

function isNews({ stage }: Statement): boolean {
  return stage !== "CONFIRMED" && stage !== "NO-BACKUP" && stage !== "UNCLEAR";
}

function isClosing({ stage }: Statement): boolean {
  return stage === "CANCELLED" || stage === "COMPLETED";
}

function givesUpANight({ stage, source }: Statement): boolean {
  if (stage === "BACKUP")
    return /\b(?:now|instead|moved?|invok\w+|activated|(?:was|were|could|did)(?: not|n't)|failed)\b/i.test(source);
  return stage === "CANCELLED" || stage === "POSTPONED" || stage === "RE-SCHEDULED";
}

/** Whether the first can be true only if the second is not. */
function excludes(chosen: Statement, other: Statement): boolean {
  return (
    isClosing(chosen) &&
    isClosing(other) &&
    chosen.stage !== other.stage &&
    !(other.stage === "CANCELLED" && other.oneWindowOnly)
  );
}

interface Statements {
  /** The newest entry of an update log. */
  logged: Statement[];
  labelled: Statement[];
  inSubject: Statement[];
  headings: Statement[];
  sentences: Statement[];
  column: Statement[];
}

function statementsOf(document: Document, order: DateOrder | undefined): Statements {
  const { subject, lines, fields } = document;
  const { newest, others } = inBody(document, order);
  return {
    logged: newest,
    labelled: fields
      .filter(({ key }) => STATUS_LABEL.test(key))
      .slice(0, 5)
      .flatMap(inStatusField),
    inSubject: inSubjectLine(subject),
    headings: lines
      .slice(0, HEADING_LINES)
      .flatMap((line, index) => (isHeading(line, lines[index + 1]) ? inTag(line.text, line.text) : [])),
    sentences: others,
    column: inColumn(document),
  };
}

/** A tag is a word or two, and a subject is often kept from the mail before, so a sentence may say more. */
function refined(
  first: Statement,
  sentence: Statement | undefined,
  { logged, inSubject, sentences }: Statements,
): Statement {
  const backup = [...logged, ...sentences].find(({ stage }) => stage === "BACKUP");
  const isCalledOff =
    first.stage === "CANCELLED" && !/\b(?:primary|first|main) (?:night|date|window)/i.test(first.source);
  if (backup && first.stage !== "IN-PROCESS" && !isCalledOff) return backup;
  // A night that is dropped because the work is done is news of the completion.
  const done = [...logged, ...sentences].find(({ stage }) => stage === "COMPLETED");
  if (done && first.stage === "CANCELLED" && first.oneWindowOnly) return done;
  // "The work could not be finished. The window is extended."
  const extension = [...logged, ...sentences].find(
    ({ stage, source }) => stage === "RE-SCHEDULED" && /extended/i.test(source),
  );
  if (extension && first.stage === "POSTPONED" && /\bnot (?:\w+ ){0,2}(?:complet|finish)/i.test(first.source))
    return extension;
  if (!sentence) return first;
  const undoes = sentence.stage === "POSTPONED" && first.stage === "COMPLETED" && logged.length === 0;
  const goesFurther =
    (isClosing(sentence) || sentence.stage === "IN-PROCESS") && !isClosing(first) && inSubject.includes(first);
  const givesDate = sentence.stage === "RE-SCHEDULED" && first.stage === "POSTPONED";
  return undoes || goesFurther || givesDate ? sentence : first;
}

/** A subject or heading counts only where it names a night, since it is a template's word for any cancellation. */
function calledOffIn({ logged, inSubject, headings, sentences }: Statements): string[] {
  const clausesOf = (statements: Statement[]): string[] => statements.flatMap(({ calledOff = [] }) => calledOff);
  const inTitles = clausesOf([...inSubject, ...headings]).filter(
    (title) => countsNights(title) || isOnlySpare(title) || /\bpartial/.test(title),
  );
  return [...clausesOf(logged.length > 0 ? logged : sentences), ...inTitles];
}

export function readStatus(document: Document, order?: DateOrder): Statement | undefined {
  const statements = statementsOf(document, order);
  const { logged, labelled, inSubject, headings, sentences, column } = statements;
  const all = [...logged, ...labelled, ...inSubject, ...headings, ...sentences, ...column];
  const first = all.find(isNews);
  const unread = all.find(({ stage }) => stage === "UNCLEAR");
  const calledOff = calledOffIn(statements);
  if (!first) {
    const spare = all.find(({ stage }) => stage === "NO-BACKUP");
    return unread
      ? { ...unclear(unread.source), doubt: notUnderstood(unread.source) }
      : spare
        ? { ...spare, calledOff }
        : all[0];
  }
  const sentence = [...logged, ...sentences].find(isNews);
  const chosen = refined(first, sentence, statements);
  const stillPlanned =
    isClosing(chosen) && sentences.includes(chosen) ? labelled.find(({ stage }) => stage === "CONFIRMED") : undefined;
  const contrary =
    stillPlanned ?? [...labelled, ...inSubject, sentence ?? chosen].find((other) => excludes(chosen, other));
  const oneWindowOnly = chosen.oneWindowOnly ?? (sentence?.stage === chosen.stage && sentence.oneWindowOnly);
  // Beside a status that the body states, other words mostly explain it; beside an older one they may replace it.
  const mayOverrule =
    unread &&
    (unread === logged[0] ? !isClosing(chosen) : !sentence && !isClosing(chosen) && chosen.stage !== "POSTPONED");
  return {
    ...chosen,
    calledOff,
    ...(mayOverrule && { doubt: notUnderstood(unread.source) }),
    ...(oneWindowOnly && { oneWindowOnly }),
    ...(chosen.stage === "BACKUP" && { givesUpFirstNight: all.some(givesUpANight) }),
    ...(contrary && { doubt: `"${chosen.source}" and "${contrary.source}" disagree about the status` }),
  };
}
