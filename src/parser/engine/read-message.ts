import { rowsOfHtml } from "../document/html.js";
import { rowsOfText } from "../document/plain.js";
import type { Message } from "../message.js";
import type { Reading } from "../reading.js";
import { timeText } from "./check.js";
import { readBody, type ReadOptions } from "./read-body.js";
import type { MessageResult } from "./result.js";

/** Dates, clock times and the words that end a maintenance: what two versions of one notice must share. */
const TELLING =
  /\b\d{1,2}:\d\d\b|\b\d{1,4}[-/.]\w{1,3}[-/.]\d{2,4}\b|\b\d\d? (?:Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec)|\b(?:Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6} \d\d?\b|\b(?:[Cc]ancel|CANCEL|[Pp]ostpon|[Rr]eschedul)/g;

function worthOf({ readings, outcome }: MessageResult): number {
  const has = (list: "windows" | "circuits"): number => Number(readings.some((reading) => reading[list].length > 0));
  return 8 * Number(readings.length > 0) + 4 * has("windows") + 2 * has("circuits") + Number(outcome === "failed");
}

/** Reading both parts would double the cost of every notice, so the text is read only when it may say more. */
function maySayMore(text: string, html: string, fromHtml: MessageResult): boolean {
  const mayBeStub = fromHtml.outcome !== "parsed" || text.length > 2 * fromHtml.text.length;
  if (mayBeStub && worthOf(fromHtml) < 14) return true;
  const telling = new Set(
    text
      .slice(0, 20_000)
      .replace(/<[^>\s]{0,2000}>|https?:\S+/g, "")
      .match(TELLING),
  );
  return [...telling].some((words) => !fromHtml.text.includes(words) && !html.includes(words));
}

function disagreement(chosen: Reading | undefined, other: Reading | undefined): string | undefined {
  if (!chosen || !other) return undefined;
  const isOver = ({ status }: Reading): boolean => status === "CANCELLED" || status === "COMPLETED";
  if (chosen.status !== other.status && isOver(other))
    return `The mail's HTML and plain text disagree: one says ${chosen.status}, the other ${other.status}.`;
  const [ours, theirs] = [chosen, other].map(({ windows }) => windows.filter(({ endAssumed }) => !endAssumed));
  const differs = (window: Reading["windows"][number]): boolean =>
    !ours?.some(({ start, end }) => start === window.start && end === window.end);
  // Plain text cannot strike out an old time, so it may list more; it must not lack all of ours.
  const [odd] =
    theirs?.every(differs) && ours?.length && other.metadata.warnings.length <= chosen.metadata.warnings.length
      ? theirs
      : [];
  return (
    odd &&
    `The mail's HTML and plain text disagree: one has a window from ${timeText(odd.start)} to ${timeText(odd.end)} that the other lacks.`
  );
}

/** Reads the subject, body and attached sheets of a message. Its calendars are left to the calendar reader. */
export function readMessage(message: Message, options: ReadOptions): MessageResult {
  const { html, text } = message;
  const readText = (): MessageResult => readBody(message, rowsOfText(text ?? ""), options);
  if (html === null) return readText();
  const fromHtml = readBody(message, rowsOfHtml(html), options);
  if (text === null || !maySayMore(text, html, fromHtml)) return fromHtml;
  const fromText = readText();
  const [chosen, other] = worthOf(fromText) > worthOf(fromHtml) ? [fromText, fromHtml] : [fromHtml, fromText];
  const doubt = disagreement(chosen.readings[0], other.readings[0]);
  if (!doubt) return chosen;
  for (const { metadata } of chosen.readings) metadata.warnings.push(doubt);
  return { ...chosen, outcome: "review", reason: `${doubt} ${chosen.reason ?? ""}`.trim() };
}
