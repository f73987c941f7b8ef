import { ID_HEADER, isColumnName, isHeaderLike, isHeaderRow } from "./headers.js";
import { SPANNED, type Row, type Table } from "./model.js";
import { labelKey, shapeOf, squeeze, wordCount } from "./text.js";

/** A table and the number of rows that it took up. */
export interface FoundTable {
  table: Table;
  length: number;
}

export function tableOf(headers: string[], rows: string[][], name = "table"): Table {
  return { headers, keys: headers.map(labelKey), rows, name };
}

export function visibleCells(row: Row): string[] {
  return row.cells.filter((cell) => cell !== SPANNED);
}

/** In a table aligned with spaces an empty cell leaves no trace but its position. */
function alignByOffset(row: Row, columns: number[]): string[] {
  const cells = columns.map(() => "");
  row.cells.forEach((cell, index) => {
    const offset = row.offsets?.[index] ?? 0;
    const column = Math.max(
      columns.findLastIndex((start) => start <= offset + 2),
      0,
    );
    cells[column] = `${cells[column]} ${cell}`.trim();
  });
  return cells;
}

/** Cells that are all two spaces apart were joined, not aligned, so their positions say nothing. */
function isPadded({ cells, offsets = [] }: Row): boolean {
  return (
    cells.length < 4 ||
    offsets.slice(1).some((offset, at) => offset - (offsets[at] ?? 0) - (cells[at]?.length ?? 0) > 2)
  );
}

/** One header may span a date and its time of day, which a copy of the table no longer shows. */
function withClocksJoined(cells: string[]): string[] {
  const joins = (at: number): boolean =>
    /^\d\d?:\d\d[\w :]{0,12}$/.test(cells[at] ?? "") && /^[^:]*\b20\d\d\b[^:]*$/.test(cells[at - 1] ?? "");
  return cells.flatMap((cell, at) => (joins(at) ? [] : joins(at + 1) ? `${cell} ${cells[at + 1]}` : cell));
}

function underHeaders(row: Row, header: Row): string[] {
  if (header.offsets && row.offsets && row.cells.length !== header.cells.length && (isPadded(header) || isPadded(row)))
    return alignByOffset(row, header.offsets);
  const written = row.cells.length > header.cells.length ? withClocksJoined(row.cells) : row.cells;
  const cells: string[] = [];
  header.cells.forEach((name, column) => {
    const cell = written[column] === SPANNED ? "" : (written[column] ?? "");
    cells.push(name === SPANNED ? `${cells.pop() ?? ""} ${cell}`.trim() : cell);
  });
  return cells;
}

function continues(row: Row, header: Row, isFirst: boolean): boolean {
  if (row.cells.length < 2) return !row.afterGap && /^[^\s\d]*\d\S*$/.test(row.cells[0] ?? "");
  if (row.cells[0]?.endsWith(":") && header.cells[0] !== "") return false;
  const first = row.cells[0] ?? "";
  const startsAnother =
    row.cells.length !== header.cells.length || (!/\d/.test(first) && isColumnName(first) && header.cells[0] === "");
  if (row.afterGap && !isFirst && startsAnother) return false;
  return row.cells.length * 2 >= header.cells.length || row.offsets !== undefined;
}

/** A heading inside a table of circuits, such as "Outage" above the rows that it is true of. */
function isSubheading(rows: Row[], at: number, header: Row): boolean {
  const [row, next] = [rows[at], rows[at + 1]];
  if (!row || !next || row.afterGap || next.afterGap || next.cells.length !== header.cells.length) return false;
  const [only = "", ...others] = row.cells.filter((cell) => cell !== "" && cell !== SPANNED);
  return (
    others.length === 0 &&
    wordCount(only) <= 8 &&
    header.cells.some((name) => ID_HEADER.test(labelKey(name))) &&
    next.cells.some((cell) => /\d{3}/.test(cell)) &&
    !next.cells.some((cell) => /\d:\d\d|:$/.test(cell))
  );
}

/** In a table aligned with spaces, long cells run on below themselves and leave the first column blank. */
function runsOn(row: Row, header: Row, above: string[]): boolean {
  if (!header.offsets || row.afterGap || (row.offsets?.[0] ?? 0) <= (header.offsets[0] ?? 0) + 2) return false;
  return (
    row.cells.length < header.cells.length &&
    alignByOffset(row, header.offsets).every(
      (cell, column) => !/\d/.test(cell) || (!/\d:\d/.test(cell) && shapeOf(cell) !== shapeOf(above[column] ?? "")),
    )
  );
}

/** The table whose header is `rows[at]`, if it is one. */
export function tableAt(rows: Row[], at: number): FoundTable | undefined {
  const joined = joinedHeader(rows[at], rows[at + 1]);
  const found = joined && tableUnder(joined, rows, at + 1);
  return found ? { ...found, length: found.length + 1 } : tableUnder(withCorner(rows[at], rows[at + 1]), rows, at);
}

/** A table aligned with spaces may have nothing above the names of its rows. */
function withCorner(header: Row | undefined, below: Row | undefined): Row | undefined {
  const [indent = 0] = header?.offsets ?? [];
  const [start = 0] = below?.offsets ?? [Infinity];
  const hasCorner = header?.offsets && below?.cells.length === header.cells.length + 1 && indent > start + 4;
  return hasCorner ? { ...header, cells: ["", ...header.cells], offsets: [start, ...(header.offsets ?? [])] } : header;
}

/** One header from two rows, as in "UTC" above both "Start" and "End". */
function joinedHeader(above: Row | undefined, below: Row | undefined): Row | undefined {
  if (!above?.cells.includes(SPANNED) || above.cells.length !== below?.cells.length || visibleCells(above).length < 2)
    return undefined;
  if (
    ![...visibleCells(above), ...below.cells].every((cell) => cell !== SPANNED && isHeaderLike(cell)) ||
    below.cells.some((cell) => /\d/.test(cell))
  )
    return undefined;
  const cells = below.cells.map((cell, column) => {
    const group = above.cells.slice(0, column + 1).findLast((name) => name !== SPANNED) ?? "";
    return group === cell ? cell : `${cell} (${group.replace(/[()]/g, "")})`;
  });
  return { ...above, cells };
}

function endsTable(row: Row, next: Row | undefined, body: string[][]): boolean {
  const cells = visibleCells(row);
  const [first = ""] = cells;
  // Labelled values may follow in the same table, below rows that begin with a figure.
  if (/\d/.test(body[0]?.[0] ?? "") && !/\d/.test(first) && cells.length === 2 && isColumnName(first)) return true;
  return (
    cells.every(isHeaderLike) && isHeaderRow(cells, next?.cells ?? []) && (row.afterGap || cells.every(isColumnName))
  );
}

function tableUnder(header: Row | undefined, rows: Row[], at: number): FoundTable | undefined {
  if (!header || header.cells.length < 2) return undefined;
  const first = rows[at + (isSubheading(rows, at + 1, header) ? 2 : 1)];
  const headers = visibleCells(header).map(squeeze);
  if (!first || !isHeaderRow(headers, visibleCells(first), !first.afterGap)) return undefined;
  const body: string[][] = [];
  let end = at + 1;
  for (let row = rows[end]; row; row = rows[++end]) {
    const above = body.at(-1);
    if (above && runsOn(row, header, above)) {
      const more = underHeaders(row, header);
      body[body.length - 1] = above.map((cell, column) => (more[column] ? `${cell}\n${more[column]}`.trim() : cell));
    } else if (continues(row, header, !above) ? !endsTable(row, rows[end + 1], body) : isSubheading(rows, end, header))
      body.push(underHeaders(row, header));
    else break;
  }
  return body.length > 0 ? { table: tableOf(headers, body), length: end - at } : undefined;
}

/** A sheet may have a title and notes above its header, or no header above its ids. */
export function tableOfSheet(name: string, written: string[][]): Table | undefined {
  const rows = written.map((row) => row.map(squeeze)).filter((row) => row.some((cell) => cell !== ""));
  const top = rows.slice(0, 20);
  if (top[0] && top.every(([first = ""]) => /\d{3}/.test(first) && !/[a-z] |\d:\d/.test(first))) {
    const headers = top[0].map((_, column) => (column === 0 ? "ID" : "Notes"));
    return tableOf(headers, rows, `attachment ${name}`);
  }
  let at = top.findIndex((row, index) => isHeaderRow(row, rows[index + 1] ?? [], true));
  if (at < 0) at = top.findIndex((row) => row.some((cell) => ID_HEADER.test(labelKey(cell))));
  if (at < 0) at = top.findIndex((row) => row.some(isColumnName));
  const headers = rows[at];
  return headers && tableOf(headers, rows.slice(at + 1), `attachment ${name}`);
}
