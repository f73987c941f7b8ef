// How long the work lasts, for a notice that gives a start and no end.
import type { Document } from "../document/model.js";
import { foldCase } from "../document/text.js";
import { readDuration } from "./clocks.js";
import { WITHIN_THE_WINDOW } from "./cues.js";
import type { Span } from "./spans.js";

export interface Length {
  seconds: number;
  /** It is the length of the outage, which may fall anywhere in a longer window. */
  ofOutage: boolean;
}

const LENGTH_LABEL = /\b(?:duration|length|window|dauer|duree|duracion|duracao|durata|duur)\b/;
const LENGTH_AFTER =
  /^[ ,(]*(?:and |which |it )?(?:\w+ ){0,4}?(?:for|last(?:s|ing)?|takes?|duration:?)? ?(?=\d|(?:an?|one|t[ehw]\w+|f[io]\w+|six|seven|eight|nine)[- ][ahm(])/;
const WORK_LASTS =
  /\b(?:work|works|maintenance|window|activity|change)\b[^.\n]{0,40}?\b(?:last|lasts|take|takes|run for|duration of|(?<=window )(?:is|of|will be)(?= (?:\w+ )?\d+ ?[hm]))\b([^.\n]{3,50})/;
const LONG_WINDOW = /\b(\w{1,6}[- ](?:hour|minute)) (?:\w+ )?window\b/;
const OUTAGE_LASTS = /\b(?:downtime|outage|interruption|unavailable|down for)\b([^.\n]{3,60})/;

function lengthOf(text: string | undefined, ofOutage: boolean): Length | undefined {
  const seconds = readDuration(text ?? "");
  return seconds === undefined ? undefined : { seconds, ofOutage };
}

/** A label may hold the unit of a bare figure: "Duration (min)", "Duration (DD:HH:MM)". */
function lengthUnder(key: string, value: string): Length | undefined {
  const unit = /^[\d.]+$/.test(value) ? (/\b(?:min\w*|hours?|hrs?|h)\b/.exec(key)?.[0] ?? "") : "";
  const written = key.includes("dd hh mm") ? value.replace(/^(\d+):(\d+):(\d+)/, "$1d $2h $3m") : value;
  return lengthOf(`${written.slice(0, 80)} ${unit}`, WITHIN_THE_WINDOW.test(key));
}

function lengthBeside({ origin }: Span): Length | undefined {
  const words = LENGTH_AFTER.exec(origin.trail)?.[0];
  if (words === undefined) return undefined;
  const figure = origin.trail.slice(words.length, words.length + 30);
  return lengthOf(figure, WITHIN_THE_WINDOW.test(`${words} ${figure}`));
}

function labelledLengths({ fields }: Document, line: number): Length[] {
  const below = fields.filter(({ index }) => index >= line);
  return [...below, ...fields.slice(0, fields.length - below.length)].flatMap(({ key, value }) =>
    WITHIN_THE_WINDOW.test(key) || LENGTH_LABEL.test(key) ? (lengthUnder(key, value) ?? []) : [],
  );
}

function lengthInRow({ lines }: Document, line: number): Length | undefined {
  const { table, cells = [] } = lines[line] ?? {};
  const column = table?.keys.findIndex((key) => /\b(?:duration|length)\b/.test(key)) ?? -1;
  return lengthUnder(table?.keys[column] ?? "", cells[column] ?? "");
}

export function lengthOfSpan(span: Span, document: Document): Length | undefined {
  const text = foldCase(document.text.slice(0, 10_000));
  const lengths = [
    lengthBeside(span),
    lengthInRow(document, span.origin.line),
    ...labelledLengths(document, span.origin.line),
    lengthOf(WORK_LASTS.exec(text)?.[1], false),
    lengthOf(LONG_WINDOW.exec(text)?.[1]?.replace("-", " "), false),
    lengthOf(OUTAGE_LASTS.exec(text)?.[1], true),
  ];
  return lengths.find((length) => length && !length.ofOutage) ?? lengths.find(Boolean);
}
