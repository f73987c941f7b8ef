// The pieces of a document in which times are looked for, and what the headings and headers above them say.
import type { Line, Table } from "../document/model.js";
import { foldCase, shorten, wordCount } from "../document/text.js";
import { kindOf, roleOf, WINDOW_WORD, type Kind } from "./cues.js";
import { zoneAt, zoneIn, type Zone } from "./zones.js";

/** What a heading says about the lines below it. */
export interface Section {
  heading: string;
  kind: Kind | undefined;
  zone: Zone | undefined;
  hasTimes: boolean;
}

export interface Passage {
  text: string;
  /** A column header, or the line above when that is only a label. */
  label: string;
  zone?: Zone | undefined;
  line: number;
  source: string;
}

export const NO_SECTION: Section = { heading: "", kind: undefined, zone: undefined, hasTimes: false };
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

export function passagesOfRow({ cells = [], table, text }: Line, line: number, timeColumns: number[]): Passage[] {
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

export function isHeading(line: Line): boolean {
  return line.bare || line.text.endsWith(":");
}

export function nextSection(section: Section, line: Line): Section {
  if (line.table || !/[a-z]{3}/i.test(line.text)) return section;
  // "Window type: backup" heads the times below it.
  if (!line.bare && /\bwindow(?: type)?$/.test(line.key) && /^[a-z-]{3,12}(?: \d)?$/i.test(line.value))
    return { heading: line.key, kind: kindOf(foldCase(line.value)), zone: section.zone, hasTimes: false };
  if (!isHeading(line))
    return section.hasTimes || line.key === ""
      ? section.hasTimes && /duration|impact|zone/.test(line.key)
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
  return { heading, kind, zone: zoneIn(written.slice(-70)), hasTimes: false };
}
