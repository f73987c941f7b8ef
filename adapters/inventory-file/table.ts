import { groupBy, unique } from "../../src/collections.js";
import { UserError } from "../../src/errors.js";
import type { Draft, Snapshot } from "../../src/inventory/sync/draft.js";
import { quoted, refuseIfAny } from "../../src/inventory/sync/problems.js";
import type { Sheet } from "../../src/parser/message.js";
import { listSome } from "../../src/text.js";
import { columnsAmong, headerOf, unusedNote, type Column, type HeaderRow } from "./columns.js";
import { draftOf } from "./record.js";

const ROWS_SEARCHED_FOR_HEADER = 50;
const NEEDED: readonly Column[] = ["circuit_id", "provider"];

interface Layout extends HeaderRow {
  /** The header's place among the rows. */
  index: number;
  titles: string[];
}

function letterOf(position: number): string {
  return (position >= 26 ? letterOf(Math.floor(position / 26) - 1) : "") + String.fromCharCode(65 + (position % 26));
}

function layoutAt(titles: string[], index: number): Layout {
  return { index, titles, ...columnsAmong(titles) };
}

const lacking = ({ columns }: Layout): Column[] => NEEDED.filter((column) => !columns.has(column));

/** The first row with the needed headers, or else the row that comes nearest. */
function layoutOf({ rows }: Sheet): Layout {
  const filled = rows.flatMap((row, index) => (row.some(Boolean) ? index : [])).slice(0, ROWS_SEARCHED_FOR_HEADER);
  const layouts = filled.map((index) => layoutAt(rows[index] ?? [], index));
  return (
    layouts.find((layout) => lacking(layout).length === 0) ??
    layouts.sort((a, b) => b.columns.size - a.columns.size)[0] ??
    layoutAt([], 0)
  );
}

function noHeader(fileName: string, layout: Layout | undefined): UserError {
  const titles = layout?.titles.filter(Boolean).map(quoted) ?? [];
  if (!layout || titles.length === 0)
    return new UserError(`${fileName} is empty. It needs a header row with circuit_id and provider.`);
  return new UserError(
    `${fileName} has no ${lacking(layout).join(" or ")} column. Row ${layout.index + 1} holds ${listSome(titles, 12)}.`,
  );
}

function joinEnds(drafts: readonly Draft[]): Draft[] {
  return [...groupBy(drafts, ({ provider, circuitId }) => `${provider}\n${circuitId}`).values()].flatMap((rows) =>
    rows.slice(0, 1).map((first) => ({ ...first, ends: rows.flatMap(({ ends }) => ends) })),
  );
}

/** @param where Names the sheet, when there are several. */
function readSheet(
  { rows }: Sheet,
  { index: headerIndex, titles, columns, otherIds, unused }: Layout,
  where: string,
): Snapshot & { problems: string[] } {
  const [drafts, notes, problems]: [Draft[], string[], string[]] = [[], [], []];
  const cellOf = (row: string[], column: Column): string => row[columns.get(column)?.position ?? -1] ?? "";
  for (const [index, row] of rows.entries()) {
    if (index <= headerIndex || !row.some(Boolean)) continue;
    const place = `${where}row ${index + 1}`;
    const [id, provider] = [cellOf(row, "circuit_id"), cellOf(row, "provider")];
    const filled = row.filter(Boolean);
    const isRemark =
      /^#\s/.test(filled[0] ?? "") || (filled.length <= 2 && /^(grand )?totals?\b/i.test(filled[0] ?? ""));
    if (isRemark || NEEDED.every((column) => headerOf(cellOf(row, column))?.column === column)) {
      notes.push(`Skipped ${place}, which is no circuit: ${quoted(filled.join(" "))}.`);
      continue;
    }
    const stray = row.findIndex((cell, position) => cell && position >= titles.length);
    if (stray >= 0 && id && provider)
      problems.push(
        `${place}, column ${letterOf(stray)}: the row has more cells than the header. Put quotes around a value that holds the separator.`,
      );
    const locate = (column: Column): string => {
      const position = columns.get(column)?.position;
      return position === undefined ? place : `${place}, column ${letterOf(position)} (${titles[position]})`;
    };
    drafts.push(
      draftOf({
        value: (column) => cellOf(row, column),
        otherIds: otherIds.map((position) => row[position] ?? ""),
        bandwidthUnit: columns.get("bandwidth")?.unit ?? null,
        locate,
      }),
    );
  }
  notes.push(...unusedNote("Columns", unused));
  return { drafts: columns.has("side") ? joinEnds(drafts) : drafts, notes, problems };
}

/** Every sheet that has a header counts, so that a workbook may have one for each region. */
export function readTables(fileName: string, sheets: readonly Sheet[]): Snapshot {
  const tables = sheets.map((sheet) => ({ sheet, layout: layoutOf(sheet) }));
  const usable = tables.filter(({ layout }) => lacking(layout).length === 0);
  if (usable.length === 0)
    throw noHeader(fileName, tables.map(({ layout }) => layout).sort((a, b) => b.columns.size - a.columns.size)[0]);
  const read = usable.map(({ sheet, layout }) =>
    readSheet(sheet, layout, sheets.length > 1 ? `sheet ${quoted(sheet.name)}, ` : ""),
  );
  refuseIfAny(
    fileName,
    read.flatMap(({ problems }) => problems),
  );
  const skipped = tables
    .filter((table) => !usable.includes(table) && table.layout.titles.length > 0)
    .map(
      ({ sheet, layout }) =>
        `Skipped the sheet ${quoted(sheet.name)}, which has no ${lacking(layout).join(" or ")} column.`,
    );
  const notes = unique(read.flatMap((part) => part.notes));
  return { drafts: read.flatMap(({ drafts }) => drafts), notes: [...skipped, ...notes] };
}
