// The pieces of a document in which times are looked for, and what the headings and headers above them say.
import type { Line, Table } from "../document/model.js";
import { tableOf } from "../document/tables.js";
import { foldCase, labelKey, shorten, wordCount } from "../document/text.js";
import { kindOf, NOT_THE_PLAN, roleOf, WINDOW_WORD, type Kind } from "./cues.js";
import { zoneAt, zoneIn, type Zone } from "./zones.js";

/** What a heading says about the lines below it. */
export interface Section {
  heading: string;
  kind: Kind | undefined;
  zone: Zone | undefined;
  /** A window has been given below it in full, so the next line may be about something else. */
  hasWindow: boolean;
}

export interface Passage {
  text: string;
  /** A column header, or the line above when that is only a label. */
  label: string;
  zone?: Zone | undefined;
  line: number;
  /** The cell's place in its row. */
  column?: number;
  source: string;
}

export const NO_SECTION: Section = { heading: "", kind: undefined, zone: undefined, hasWindow: false };
export function sentenceBefore(text: string): string {
  return (
    text
      .slice(-200)
      .split(/(?<=[a-z)]{2}[.!?]|^\.) (?=[A-Z])/)
      .at(-1) ?? ""
  );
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

export function timeColumnsOf({ keys }: Table): number[] {
  return keys.flatMap((key, column) => (isTimeColumn(key) && !/\b[abz] end\b/.test(key) ? column : []));
}

/** "Start | A | B" below a row of as many names, such as zones or nights, is a table that lies on its side. */
export function asSidewaysRow(line: Line, names: string[]): Line | undefined {
  const values = line.key === "" ? [] : (line.cells?.slice(1) ?? []);
  if (values.length < 2 || names.length < values.length || names.length > values.length + 1) return undefined;
  const headers = ["", ...names.slice(-values.length)];
  const isTimeName = (name: string): boolean => isTimeColumn(labelKey(name)) || zoneIn(name) !== undefined;
  return headers.slice(1).some(isTimeName) ? { ...line, table: tableOf(headers, []) } : undefined;
}

const DESCRIBES_ROW =
  /\b(?:type|window|notes?|remarks?|comments?|stat(?:us|e)|purpose|zone|timezone|tz|time (?:reference|basis))\b/;

/** Under "Start" or "End", four figures alone are a time of day. */
function withColon(cell: string, header: string): string {
  return /^(?:[01]\d|2[0-4])[0-5]\d$/.test(cell) && roleOf(header) ? `${cell.slice(0, 2)}:${cell.slice(2)}` : cell;
}

export function passagesOfRow(
  { cells: written = [], table, text }: Line,
  line: number,
  timeColumns: number[],
): Passage[] {
  // A row that is named "Start" or "End" holds times under any header.
  const cells = written.map((cell, column) => withColon(cell, table?.keys[column] ?? ""));
  const [first = ""] = cells;
  const namesEdge = first.length < 30 && !/\d/.test(first) && roleOf(foldCase(first)) !== undefined;
  const timed = (namesEdge ? [...cells.keys()] : timeColumns).filter(
    (column) => /\d[-/.:h ]?\w/.test(cells[column] ?? "") && (cells[column] ?? "").length > 3,
  );
  if (timed.length === 0) return [];
  const words = cells.filter(
    (cell, column) =>
      cell.length < 60 &&
      (column === 0 || DESCRIBES_ROW.test(table?.keys[column] ?? "")) &&
      !/\d[-/.:]\d|\d{4}/.test(cell),
  );
  const zone = words.map((cell) => zoneAt(cell)?.zone ?? zoneIn(cell)).find(Boolean);
  const names = words.filter((cell, index) => {
    const name = foldCase(cell);
    // "Completed" names an edge in the first column, and is a status in any other.
    return kindOf(name) ?? (index === 0 && (roleOf(name) ?? NOT_THE_PLAN.test(name)));
  });
  const isTicked = table?.keys.some(
    (key, column) => /^y(?:es)?$/i.test(cells[column] ?? "") && kindOf(key) === "backup",
  );
  const rowName = isTicked ? "Backup" : names.map((name) => name.split(" ", 6).join(" ")).join(" ");
  return timed.map((column) => ({
    text: (cells[column] ?? "").replaceAll("\n", " "),
    label: `${rowName === "" ? "" : `${rowName}: `}${table?.headers[column] ?? ""}:`,
    zone,
    line,
    column,
    source: shorten(text),
  }));
}

export function isHeading(line: Line): boolean {
  return line.bare || line.text.endsWith(":") || /^[\w -]{3,30} \([^)]+\)$/.test(line.text);
}

export function nextSection(section: Section, line: Line): Section {
  if (line.table || !/[a-z]{3}/i.test(line.text)) return section;
  // "Window type: backup" heads the times below it.
  if (!line.bare && /\bwindow(?: type)?$/.test(line.key) && /^[a-z-]{3,12}(?: \d)?$/i.test(line.value))
    return { heading: line.key, kind: kindOf(foldCase(line.value)), zone: section.zone, hasWindow: false };
  if (!isHeading(line))
    return section.hasWindow || line.key === ""
      ? section.hasWindow && /duration|impact|zone/.test(line.key)
        ? section
        : NO_SECTION
      : section;
  const written = sentenceBefore(line.text);
  const heading = foldCase(written);
  // "UPS battery backup" is a title, not the heading of a backup night.
  const kind =
    wordCount(heading) <= 2 || line.text.endsWith(":") || WINDOW_WORD.test(heading.replace("maintenance", ""))
      ? kindOf(heading)
      : undefined;
  // "Start" under "Backup window" is a label within the section, not a new one.
  if (!kind && (roleOf(heading) || /^(?:date|time|local|utc|gmt)\b/.test(heading)) && wordCount(heading) <= 4)
    return { ...section, zone: roleOf(heading) ? section.zone : (zoneIn(written) ?? section.zone) };
  return { heading, kind, zone: zoneIn(written.slice(-70)), hasWindow: false };
}
