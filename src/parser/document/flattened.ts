// A text part made from HTML often has one cell a line, with the empty cells gone.
import { isColumnName } from "./headers.js";
import type { Row } from "./model.js";
import { tableOf, type FoundTable } from "./tables.js";
import { labelKey, wordCount } from "./text.js";

const MOST_COLUMNS = 20;
const ID_COLUMN = /^(?:circuit|service|ckt)(?: serial)? (?:id|no|number)$|^(?:circuit|cid)$/;

function lineAt(rows: Row[], index: number): string | undefined {
  const cells = rows[index]?.cells;
  return cells?.length === 1 ? cells[0] : undefined;
}

function headersAt(rows: Row[], at: number): string[] {
  const headers: string[] = [];
  for (let line = lineAt(rows, at); headers.length < MOST_COLUMNS; line = lineAt(rows, at + headers.length)) {
    if (line === undefined || line.endsWith(":") || /\d/.test(line) || !isColumnName(line)) break;
    if (headers.includes(line)) break;
    headers.push(line);
  }
  return headers;
}

function isCell(line: string): boolean {
  return !/^[^:\d]{2,40}:(?: |$)|[a-z]{3}[.!,]$/.test(line) && wordCount(line) <= 14;
}

function shapeOf(text: string): string {
  return text
    .replace(/[a-z]+/gi, "a")
    .replace(/\d+/g, "9")
    .replace(/ /g, "");
}

/** Finds each row by the shape of its id, since a dropped empty cell shifts all that follow. */
function rowsAround(cells: string[], idColumn: number, width: number): string[][] {
  const shape = shapeOf(cells[idColumn] ?? "");
  const rows: string[][] = [];
  for (let start = 0; start + idColumn < cells.length;) {
    const steps = [width, width - 1, width - 2, width - 3].filter((step) => step > Math.max(idColumn, 1));
    const idAfter = (step: number): string => cells[start + step + idColumn] ?? "";
    const step =
      steps.find((length) => shapeOf(idAfter(length)) === shape) ??
      steps.find((length) => /^\S*\d{3}\S*$|^\/.*\d/.test(idAfter(length)));
    rows.push(cells.slice(start, start + (step ?? width)));
    if (step === undefined) break;
    start += step;
  }
  return rows;
}

function timeRows(cells: string[], width: number): string[][] {
  const rows: string[][] = [];
  for (let start = 0; start + width <= cells.length; start += width) {
    const row = cells.slice(start, start + width);
    if (row.filter((cell) => /\d:\d\d/.test(cell)).length < 2) break;
    rows.push(row);
  }
  return rows;
}

export function flattenedTableAt(rows: Row[], at: number): FoundTable | undefined {
  const headers = headersAt(rows, at);
  if (headers.length < 2) return undefined;
  const keys = headers.map(labelKey);
  const idColumn = keys.findIndex((key) => ID_COLUMN.test(key));
  const hasTimes = keys.some((key, index) => /\bstart\b/.test(key) && /\bend\b/.test(keys[index + 1] ?? ""));
  if (!hasTimes && idColumn < 0) return undefined;

  const cells: string[] = [];
  const first = at + headers.length;
  for (let line = lineAt(rows, first); line !== undefined && isCell(line); line = lineAt(rows, first + cells.length)) {
    cells.push(line);
    if (cells.length === idColumn + 1 && !/\d|^[_-]$/.test(line)) return undefined;
    if (idColumn < 0 && cells.length === headers.length && timeRows(cells, headers.length).length === 0)
      return undefined;
  }
  // A heading above a label ("Service details", "Service ID", a value) also looks like two headers.
  if (
    cells.length <= idColumn ||
    (idColumn === headers.length - 1 && cells.slice(0, 3).some(isColumnName) && idColumn < 2)
  ) {
    return undefined;
  }
  const body = idColumn < 0 ? timeRows(cells, headers.length) : rowsAround(cells, idColumn, headers.length);
  const length = body.reduce((sum, row) => sum + row.length, headers.length);
  return body.length > 0 ? { table: tableOf(headers, body), length } : undefined;
}
