// A text part made from HTML often has one cell a line, with the empty cells gone.
import { ID_HEADER, isColumnName, isHeaderLike } from "./headers.js";
import type { Row } from "./model.js";
import { tableOf, type FoundTable } from "./tables.js";
import { labelKey, shapeOf, wordCount } from "./text.js";

const MOST_COLUMNS = 20;
const CLOCK = /\d:\d\d/;
const ONLY_A_CLOCK = /^\d\d?:\d\d(?::\d\d)?(?: [A-Z]{2,4}){0,2}$/i;

interface Layout {
  width: number;
  /** The column of the ids; -1 in a table of times. */
  idColumn: number;
  fit: number;
}

function lineAt(rows: Row[], index: number): string | undefined {
  const cells = rows[index]?.cells;
  return cells?.length === 1 ? cells[0] : undefined;
}

function isCell(line: string | undefined): line is string {
  return line !== undefined && !/^[^:\d]{2,40}:(?: |$)|[a-z]{3}[.!,]$/.test(line) && wordCount(line) <= 14;
}

function isId(cell = ""): boolean {
  if (cell.includes(" ") && isColumnName(cell)) return false;
  return (
    /\d{3}|^\S*[a-z]\S*\d/i.test(cell) &&
    !/^\*|\d:\d\d|^\d+ [A-Z][a-z]|^\d+ ?[GM]\w{0,4}$/.test(cell) &&
    wordCount(cell) <= 5
  );
}

function cellsFrom(rows: Row[], at: number, most: number): string[] {
  const cells: string[] = [];
  for (let line = lineAt(rows, at); cells.length < most && isCell(line); line = lineAt(rows, at + cells.length))
    cells.push(line);
  return cells;
}

/** A mere "Service" is as often a product, so it counts only at the head of a table of impacts. */
function idColumnOf(keys: string[]): number {
  const column = keys.findIndex((key) => ID_HEADER.test(key));
  return column < 0 && /^(?:service|link|port)s?$/.test(keys[0] ?? "") && keys.includes("impact") ? 0 : column;
}

/** The first cells of a table may be words too, so each possible number of headers is tried against what follows. */
function layoutAt(rows: Row[], at: number): Layout | undefined {
  const [first, second] = [lineAt(rows, at), lineAt(rows, at + 1)];
  if (!first || !second || /\d\d|: /.test(first + second) || !isColumnName(first) || !isCell(lineAt(rows, at + 2)))
    return undefined;
  const cells = cellsFrom(rows, at, 3 * MOST_COLUMNS);
  const words = cells.findIndex((cell) => !isHeaderLike(cell) || /^\d|\d\d/.test(cell));
  let best: Layout | undefined;
  for (let width = 2; width <= Math.min(words, MOST_COLUMNS); width++) {
    const headers = cells.slice(0, width);
    const named = headers.filter(isColumnName).length;
    if (named < 2 || named * 2 < width || new Set(headers).size < width) continue;
    const keys = headers.map(labelKey);
    const idColumn = idColumnOf(keys);
    const [row, next] = [cells.slice(width, 2 * width), cells.slice(2 * width, 3 * width)];
    const start = keys.findIndex((key, column) => /\bstart\b/.test(key) && /\bend\b/.test(keys[column + 1] ?? ""));
    const hasTimes = start >= 0 && row.slice(start, start + 2).every((cell) => /\d/.test(cell));
    if (
      idColumn < 0
        ? !hasTimes || cells.slice(width, 2 * width + 2).filter((cell) => CLOCK.test(cell)).length < 2
        : !isId(row[idColumn])
    )
      continue;
    // Labels that alternate with their values are no table, and neither is a heading above one label.
    if (row.filter((cell) => isColumnName(cell) && ID_HEADER.test(labelKey(cell))).length > 0) continue;
    const repeats = idColumn >= 0 && shapeOf(next[idColumn] ?? "") === shapeOf(row[idColumn] ?? "");
    if (idColumn === width - 1 && !repeats && width < 3) continue;
    const fit =
      4 * Number(idColumn < 0 ? !headers.some((header) => /\d$/.test(header)) : repeats) +
      2 * Number(isColumnName(headers.at(-1) ?? "")) +
      Number(cells.length % width === 0);
    if (!best || fit >= best.fit) best = { width, idColumn, fit };
  }
  return best;
}

/** Finds each row by the shape of its id, since a dropped empty cell shifts all that follow. */
function rowsAround(cells: string[], { idColumn, width }: Layout): string[][] {
  const shape = shapeOf(cells[idColumn] ?? "");
  const shortest = Math.max(idColumn + 1, Math.ceil(width / 2));
  const steps = Array.from({ length: width - shortest + 1 }, (_, dropped) => width - dropped);
  const rows: string[][] = [];
  for (let start = 0; start + idColumn < cells.length;) {
    const idAfter = (step: number): string => cells[start + step + idColumn] ?? "";
    const step =
      steps.find((length) => shapeOf(idAfter(length)) === shape) ??
      steps.slice(0, 2).find((length) => isId(idAfter(length)));
    rows.push(cells.slice(start, start + (step ?? width)));
    if (step === undefined) break;
    start += step;
  }
  return rows;
}

function timeTable(cells: string[], width: number): { body: string[][]; length: number } {
  const body: string[][] = [];
  let length = 0;
  for (let at = 0; ; length = at) {
    const row: string[] = [];
    while (row.length < width && at < cells.length) {
      const cell = cells[at++] ?? "";
      // A line break between a date and its time has made two cells of one.
      const isSplit = /\d[-/. ]\w+[-/. ]\d/.test(cell) && !CLOCK.test(cell) && ONLY_A_CLOCK.test(cells[at] ?? "");
      row.push(isSplit && splitsDates(cells, width) ? `${cell} ${cells[at++]}` : cell);
    }
    if (row.length < width || row.filter((cell) => CLOCK.test(cell)).length < 2) return { body, length };
    body.push(row);
  }
}

/** Whether dates and times take turns, as they do not under the headers Date, Start and End. */
function splitsDates(cells: string[], width: number): boolean {
  return cells
    .slice(0, width + 2)
    .every((cell, index) => !ONLY_A_CLOCK.test(cell) || !CLOCK.test(cells[index + 1] ?? ""));
}

export function flattenedTableAt(rows: Row[], at: number): FoundTable | undefined {
  const layout = layoutAt(rows, at);
  // A heading such as "Affected services" looks like one more header, and the table then fits better without it.
  if (!layout || (layoutAt(rows, at + 1)?.fit ?? -1) >= layout.fit + Number(layout.idColumn !== 0)) return undefined;
  const { width, idColumn } = layout;
  const headers = cellsFrom(rows, at, width);
  const cells = cellsFrom(rows, at + width, Infinity);
  const { body, length } = idColumn < 0 ? timeTable(cells, width) : withLength(rowsAround(cells, layout));
  return body.length > 0 ? { table: tableOf(headers, body), length: width + length } : undefined;
}

function withLength(body: string[][]): { body: string[][]; length: number } {
  return { body, length: body.reduce((sum, row) => sum + row.length, 0) };
}
