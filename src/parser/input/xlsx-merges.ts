// A cell that is merged down several rows shows its value in all of them, but the file holds it only in the first.
import { attribute, columnNumber, markupOf, type Parts } from "./xlsx-markup.js";

/** The markup of each sheet, in the workbook's order. */
export function sheetMarkups(parts: Parts): string[] {
  const relations = markupOf(parts["xl/_rels/workbook.xml.rels"]).match(/<Relationship\s[^<>]*>/g) ?? [];
  const targets = new Map(relations.map((tag) => [attribute(tag, "Id"), attribute(tag, "Target")]));
  return (markupOf(parts["xl/workbook.xml"]).match(/<(?:\w+:)?sheet\s[^<>]*>/g) ?? []).map((tag) =>
    markupOf(parts[`xl/${targets.get(attribute(tag, "\\w+:id"))?.replace(/^\/?xl\//, "")}`]),
  );
}

export function fillMergedCells(rows: string[][], markup: string): string[][] {
  const merges = markup.matchAll(/<(?:\w+:)?mergeCell\s+ref=["']([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)["']/g);
  // Merges cannot overlap, so a file whose merges cover more than its cells is damaged.
  let cellsLeft = rows.length * (rows[0]?.length ?? 0);
  for (const [, letters = "", first, last] of merges) {
    const [column, top] = [columnNumber(letters) - 1, rows[Number(first) - 1] ?? []];
    const below = rows.slice(Number(first), Number(last));
    cellsLeft -= below.length + 1;
    if (cellsLeft < 0) break;
    // A row with no digit is a title or a header, which must not turn up again as data.
    if (below.length === 0 || !top[column] || !top.some((cell) => /\d/.test(cell))) continue;
    for (const row of below) row[column] ||= top[column];
  }
  return rows;
}
