import { isColumnName, isHeaderLike, isHeaderRow } from "./headers.js";
import { SPANNED, type Row, type Table } from "./model.js";
import { labelKey, squeeze } from "./text.js";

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

function underHeaders(row: Row, header: Row): string[] {
  if (header.offsets && row.offsets && row.cells.length !== header.cells.length)
    return alignByOffset(row, header.offsets);
  const cells: string[] = [];
  header.cells.forEach((name, column) => {
    const cell = row.cells[column] === SPANNED ? "" : (row.cells[column] ?? "");
    cells.push(name === SPANNED ? `${cells.pop() ?? ""} ${cell}`.trim() : cell);
  });
  return cells;
}

function continues(row: Row, header: Row, isFirst: boolean): boolean {
  if (row.cells.length < 2) return !row.afterGap && /^\S*\d\S*$/.test(row.cells[0] ?? "");
  if (row.cells[0]?.endsWith(":") && header.cells[0] !== "") return false;
  const first = row.cells[0] ?? "";
  const startsAnother =
    row.cells.length !== header.cells.length || (!/\d/.test(first) && isColumnName(first) && header.cells[0] === "");
  if (row.afterGap && !isFirst && startsAnother) return false;
  return row.cells.length * 2 >= header.cells.length || row.offsets !== undefined;
}

/** The table whose header is `rows[at]`, if it is one. */
export function tableAt(rows: Row[], at: number): FoundTable | undefined {
  const joined = joinedHeader(rows[at], rows[at + 1]);
  const found = joined && tableUnder(joined, rows, at + 1);
  return found ? { ...found, length: found.length + 1 } : tableUnder(rows[at], rows, at);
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

function tableUnder(header: Row | undefined, rows: Row[], at: number): FoundTable | undefined {
  const first = rows[at + 1];
  if (!header || !first || header.cells.length < 2) return undefined;
  const headers = visibleCells(header).map(squeeze);
  if (!isHeaderRow(headers, visibleCells(first), !first.afterGap)) return undefined;
  const body: string[][] = [];
  for (let row = rows[at + 1]; row && continues(row, header, body.length === 0); row = rows[at + 1 + body.length]) {
    const cells = visibleCells(row);
    // Labelled values may follow in the same table, below rows that begin with a figure.
    if (
      /\d/.test(body[0]?.[0] ?? "") &&
      !/\d/.test(cells[0] ?? "") &&
      cells.length === 2 &&
      isColumnName(cells[0] ?? "")
    )
      break;
    if (cells.every(isHeaderLike) && isHeaderRow(cells, rows[at + 2 + body.length]?.cells ?? [])) {
      if (row.afterGap || cells.filter(isColumnName).length === cells.length) break;
    }
    body.push(underHeaders(row, header));
  }
  return body.length > 0 ? { table: tableOf(headers, body), length: body.length + 1 } : undefined;
}

/** A sheet may have a title and notes above its header. */
export function tableOfSheet(name: string, written: string[][]): Table | undefined {
  const rows = written.map((row) => row.map(squeeze)).filter((row) => row.some((cell) => cell !== ""));
  const top = rows.slice(0, 20);
  let at = top.findIndex((row, index) => isHeaderRow(row, rows[index + 1] ?? [], true));
  if (at < 0) at = top.findIndex((row) => row.some(isColumnName));
  const headers = rows[at];
  return headers && tableOf(headers, rows.slice(at + 1), `attachment ${name}`);
}
