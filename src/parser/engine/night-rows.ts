// A table with a time and circuits in each row says which circuits each window takes.
import type { Document } from "../document/model.js";
import { byNight, type NightList } from "../nights.js";
import type { AffectedCircuit } from "../reading.js";
import type { FoundWindow } from "../time/windows.js";

const TIME_HEADER = /\b(?:start|begin|from|end|to|until|finish|date|day|time|window|night|schedule)/;
const LIST_SEPARATOR = /[,;\n]/;

/** Leaves the circuits as they are unless every row of the table can be placed in a window. */
export function withNightsOfRows(
  circuits: AffectedCircuit[],
  windows: readonly FoundWindow[],
  { lines }: Document,
): AffectedCircuit[] {
  const planned = windows.filter(({ backup }) => !backup);
  const rows = planned.map(({ line }) => lines[line]);
  const table = rows[0]?.table;
  if (!table || planned.length < 2 || circuits.length < 2 || rows.some((row) => row?.table !== table)) return circuits;

  const known = new Map(circuits.filter(({ id }) => /\d/.test(id)).map(({ id }) => [id.toLowerCase(), id]));
  const idsIn = (cells: string[]): string[] =>
    cells.flatMap((cell) => cell.split(LIST_SEPARATOR)).flatMap((part) => known.get(part.trim().toLowerCase()) ?? []);
  const timeOf = (cells: string[] = []): string =>
    cells.filter((_, column) => TIME_HEADER.test(table.keys[column] ?? "")).join("|");
  const idsByTime = new Map(rows.map((row) => [timeOf(row?.cells), new Set<string>()]));
  for (const cells of table.rows) {
    const [ids, listed] = [idsIn(cells), idsByTime.get(timeOf(cells))];
    // A row that says "all", or whose time is written another way, could put any circuit in any window.
    if (!listed || ids.length === 0) return circuits;
    for (const id of ids) listed.add(id);
  }
  const nights = planned.map(({ start, end }, at): NightList => ({
    start,
    end,
    circuitIds: idsByTime.get(timeOf(rows[at]?.cells)) ?? new Set(),
  }));
  return byNight(circuits, nights);
}
