// Walks a document and notes, for each date and time in it, what its label, heading and column say.
import type { Document, Line } from "../document/model.js";
import { foldCase, labelKey, shorten, wordCount } from "../document/text.js";
import { ABOUT_THE_NOTICE, kindOf, roleOf, WINDOW_WORD, WITHIN_THE_WINDOW, type Kind, type Role } from "./cues.js";
import { findMoments, type Moment } from "./moments.js";
import { zoneAt, zoneIn, type Zone } from "./zones.js";

/** Where a time stands, from the most trusted place to the least. */
export const PLACES = ["labelled", "prose", "detail", "subject", "aside"] as const;
export type Place = (typeof PLACES)[number];

export interface Mention extends Moment {
  /** The folded text between the time before it in the same line or cell and this one. */
  glue: string | undefined;
  /** The folded text up to the next time or the end of the line. */
  trail: string;
  role: Role | undefined;
  kind: Kind;
  place: Place;
  /** The zone of its label, row or heading. */
  labelZone: Zone | undefined;
  /** The keys of its label or column header and of the heading above it. */
  labels: string[];
  line: number;
  source: string;
}

/** What a heading says about the lines below it. */
interface Section {
  heading: string;
  kind: Kind | undefined;
  zone: Zone | undefined;
  hasTimes: boolean;
}

interface Passage {
  text: string;
  /** A column header, or the line above when that is only a label. */
  label: string;
  zone?: Zone | undefined;
  line: number;
  source: string;
}

const NO_SECTION: Section = { heading: "", kind: undefined, zone: undefined, hasTimes: false };
const MARKED_AFTER = /^ ?[-|([] ?([^.,;:()[\]]{3,40})(?:[)\],;]|$)/;
const CLOSED_MARK = /^ ?[([] ?([^.,;:()[\]]{3,40})[)\],;]/;
const NAMED_BACKUP_AFTER =
  /^,? (?:[a-z]+ ){0,4}(?:as|is) (?:a |the |our )?(?:back-?up|contingency|fall-?back|reserve)(?: (?:window|night|date))?(?:[.,;]|$| if| in case)/;

/** The kind that the words after a time give it, as in "(backup)". Before another time they may be its label. */
function kindAfter(trail: string, isLast: boolean): Kind | undefined {
  if (NAMED_BACKUP_AFTER.test(trail)) return "backup";
  const mark = (isLast ? MARKED_AFTER : CLOSED_MARK).exec(trail)?.[1];
  return mark === undefined ? undefined : kindOf(mark);
}

function sentenceBefore(text: string): string {
  return (
    text
      .slice(-200)
      .split(/(?<=[a-z)]{2}[.!?]|^\.) (?=[A-Z])/)
      .at(-1) ?? ""
  );
}

function placeOf(label: string, heading: string, trail: string, mayBeLength: boolean): Place {
  const isLabel = wordCount(label.trim()) <= (/[:|]/.test(label) ? 10 : 4);
  if (ABOUT_THE_NOTICE.test(isLabel ? label : label.slice(-40))) return "aside";
  if (!isLabel) return "prose";
  if (mayBeLength && /\b(?:duration|length|downtime|dauer|duree|duracion)\b/.test(label)) return "aside";
  const hasWords = /[a-z]{2}/.test(label);
  // An entry in an update log: a time, then a sentence.
  if (!hasWords && wordCount(trail) > 5 && !/^ ?[([]/.test(trail)) return "prose";
  const name = hasWords && (WINDOW_WORD.test(label) || roleOf(label) || kindOf(label)) ? label : `${heading} ${label}`;
  if (WITHIN_THE_WINDOW.test(name) && !/\b(?:maintenance|planned|scheduled|(?:phase|night|day|part) \w)\b/.test(name))
    return "detail";
  return WINDOW_WORD.test(name) || roleOf(label) || kindOf(name) ? "labelled" : "prose";
}

function mentionsIn(passage: Passage, moments: Moment[], section: Section): Mention[] {
  const { text, line, source } = passage;
  const mentions: Mention[] = [];
  moments.forEach((moment, index) => {
    const previous = mentions.at(-1);
    const written = text.slice(previous?.to ?? 0, moment.from);
    const inSentence = sentenceBefore(written);
    const follows = previous && inSentence.length === written.length ? previous : undefined;
    const label = previous || inSentence.length < written.length ? inSentence : `${passage.label} ${written}`;
    const lead = foldCase(label).replaceAll("_", " ").trim();
    const trail = foldCase(text.slice(moment.to, Math.min(moments[index + 1]?.from ?? Infinity, moment.to + 120)));
    const inherits = follows && !lead.endsWith(":");
    const restartsPlan = /\b(?:primary|main)\b/.test(lead) && !kindOf(lead);
    mentions.push({
      ...moment,
      glue: previous && foldCase(written.slice(0, 200)),
      trail,
      role: roleOf(lead) ?? (follows && /^[|/]?$/.test(lead) ? follows.role : undefined),
      kind: restartsPlan
        ? "planned"
        : (kindOf(lead) ??
          kindAfter(trail, index === moments.length - 1) ??
          follows?.kind ??
          section.kind ??
          "planned"),
      place: inherits
        ? follows.place
        : placeOf(
            lead,
            section.heading,
            foldCase(text.slice(moments.at(-1)?.to).slice(0, 120)),
            moments.length === 1 && !moment.days && !moment.zone,
          ),
      labelZone: (label.length <= 70 ? zoneIn(label) : undefined) ?? follows?.labelZone ?? passage.zone ?? section.zone,
      labels: inherits ? follows.labels : [labelKey(label), labelKey(section.heading)],
      line,
      source,
    });
  });
  return mentions;
}

function isTimeColumn(key: string): boolean {
  return (
    key === "" ||
    WINDOW_WORD.test(key) ||
    roleOf(key) !== undefined ||
    kindOf(key) !== undefined ||
    zoneIn(key.toUpperCase()) !== undefined
  );
}

function passagesOfRow({ cells = [], table, text }: Line, line: number, timeColumns: number[]): Passage[] {
  const timed = timeColumns.filter(
    (column) => /\d[-/.:h ]?\w/.test(cells[column] ?? "") && (cells[column] ?? "").length > 3,
  );
  if (timed.length === 0) return [];
  const words = cells.filter(
    (cell, column) =>
      cell.length < 40 &&
      (column === 0 || /\b(?:type|window|notes?|status|zone|timezone|tz)\b/.test(table?.keys[column] ?? "")) &&
      !/\d[-/.:]\d|\d{4}/.test(cell),
  );
  const zone = words.map((cell) => zoneAt(cell)?.zone).find(Boolean);
  const rowName = words.filter((cell) => kindOf(foldCase(cell)) ?? roleOf(foldCase(cell))).join(" ");
  return timed.map((column) => ({
    text: (cells[column] ?? "").replaceAll("\n", " "),
    label: `${rowName === "" ? "" : `${rowName}: `}${table?.headers[column] ?? ""}:`,
    zone,
    line,
    source: shorten(text),
  }));
}

function isHeading(line: Line): boolean {
  return line.bare || line.text.endsWith(":");
}

function nextSection(section: Section, line: Line): Section {
  if (line.table || !/[a-z]{3}/i.test(line.text)) return section;
  if (!isHeading(line))
    return section.hasTimes || line.key === ""
      ? section.hasTimes && /duration|impact|zone/.test(line.key)
        ? section
        : NO_SECTION
      : section;
  const written = sentenceBefore(line.text);
  const heading = foldCase(written);
  const kind = kindOf(heading);
  // "Start" under "Backup window" is a label within the section, not a new one.
  if (!kind && (roleOf(heading) || /^(?:date|time|local|utc|gmt)\b/.test(heading)) && wordCount(heading) <= 4)
    return { ...section, zone: roleOf(heading) ? section.zone : (zoneIn(written) ?? section.zone) };
  return { heading, kind, zone: zoneIn(written.slice(-70)), hasTimes: false };
}

export function findMentions({ subject, lines }: Document): Mention[] {
  const mentions: Mention[] = [];
  let section = NO_SECTION;
  let above = "";
  let timeColumns: number[] = [];
  lines.forEach((line, index) => {
    if (line.table && line.table !== lines[index - 1]?.table) {
      timeColumns = line.table.keys.flatMap((key, column) =>
        isTimeColumn(key) && !/\b[abz] end\b/.test(key) ? column : [],
      );
    }
    const passages = line.table
      ? passagesOfRow(line, index, timeColumns)
      : [
          {
            text: line.text,
            label: line.key === "" || line.bare ? above : "",
            line: index,
            source: shorten(line.text),
          },
        ];
    const found = passages.flatMap((passage) => mentionsIn(passage, findMoments(passage.text), section));
    for (const mention of found) mentions.push(mention);
    section = found.length > 0 ? { ...section, hasTimes: true } : nextSection(section, line);
    above = found.length === 0 && line.key !== "" && isHeading(line) ? `${line.text.replace(/:$/, "")}:` : "";
  });
  const inSubject = mentionsIn(
    { text: subject, label: "", line: -100, source: `subject: ${shorten(subject)}` },
    findMoments(subject),
    NO_SECTION,
  );
  return [...mentions, ...inSubject.map((mention): Mention => ({ ...mention, place: "subject" }))];
}
