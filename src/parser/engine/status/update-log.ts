// A log of updates runs newest first in some notices and oldest first in others.
import type { Document, Line } from "../../document/model.js";
import { foldCase, sentencesOf, wordCount } from "../../document/text.js";
import { dayOf, provenOrder } from "../../time/calendar.js";
import type { DateOrder } from "../../time/dates.js";
import { findMoments } from "../../time/moments.js";

const LOOKS_DATED = /^(?:[-*•[(] ?)?(?:update\b.{0,12}?)?(?:[a-z]{3,9},? ){0,2}\d{1,4}[-/. ,]/i;
const NUMBERED = /^(?:[-*•[] ?)?update ?#?(\d{1,2})\b/i;
const MOST_ENTRIES = 100;

export interface Entry {
  line: Line;
  /** The entry without its time. */
  text: string;
}

export function updateLog(lines: Line[], habit: DateOrder | undefined): Entry[] {
  const candidates = lines.filter((line) => !line.table && (LOOKS_DATED.test(line.text) || NUMBERED.test(line.text)));
  const entries = candidates.slice(0, MOST_ENTRIES).flatMap((line) => {
    const [moment] = findMoments(line.text.slice(0, 70));
    const number = NUMBERED.exec(line.text)?.[1];
    const date = moment && moment.from < 20 ? moment.days?.dates[0] : undefined;
    const text = line.text.slice(date && moment ? moment.to : 0).replace(/^[\])|: -]+/, "");
    if (
      (!date && !number) ||
      !/[a-z]{4}/i.test(text) ||
      (wordCount(text) < 2 && !/ed\.?$/i.test(text)) ||
      /^(?:to|until)\b|^\d/.test(text)
    )
      return [];
    return { line, text, date, seconds: moment?.clock?.seconds ?? 0, number };
  });
  const order =
    provenOrder(
      entries.flatMap(({ date }) => date ?? []),
      0,
    ) ??
    habit ??
    "day-first";
  const timeOf = ({ date, seconds, number }: (typeof entries)[number]): number =>
    Number(number ?? (date ? (dayOf(date, order, 0) ?? 0) + seconds : 0));
  return entries.sort((a, b) => timeOf(b) - timeOf(a));
}

/** In `foldCase`, without the older entries of an update log, and without what would hold only on some condition. */
export function presentSentences({ subject, lines }: Document): string[] {
  const prose = lines.filter(({ table }) => !table).slice(0, 120);
  const older = new Set(
    updateLog(prose, undefined)
      .slice(1)
      .map(({ line }) => line),
  );
  const sentences = prose.flatMap((line) => (older.has(line) ? [] : sentencesOf(line.text.slice(0, 2000))));
  return [subject, ...sentences]
    .map(foldCase)
    .filter((sentence) => !/^(?:if|should|in case|in the event)\b/.test(sentence));
}
