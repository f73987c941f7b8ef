import { parse } from "csv-parse/sync";
import { causeOf, MAX_SHEET_CELLS, overLimit, Refusal } from "../limits.js";

const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_LINES = 50;

/** The delimiter that gives the most lines the same number of cells, so that a title line does not mislead. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 65_536)
    .replace(/"[^"]*"/g, "")
    .split("\n", SAMPLE_LINES);
  const scoreOf = (delimiter: string): number => {
    const counts = lines.map((line) => line.split(delimiter).length - 1).filter((count) => count > 0);
    const agreeing = (count: number): number => counts.filter((other) => other === count).length;
    return Math.max(0, ...counts.map((count) => agreeing(count) + count / (count + 1)));
  };
  const [best] = DELIMITERS.map((delimiter) => ({ delimiter, score: scoreOf(delimiter) })).sort(
    (a, b) => b.score - a.score,
  );
  return best?.score ? best.delimiter : ",";
}

/** Exports write ="00123" to stop Excel from dropping the zeros. */
function cellText(cell: string): string {
  return cell.trim().replace(/^="(.*)"$/, "$1");
}

/**
 * Rows of trimmed cells. Blank rows are kept, so that a row's place matches what a spreadsheet shows.
 * @param text As `decodeText` gives it.
 */
export function csvRows(text: string): string[][] {
  const [hint = "", declared] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  const table = text.slice(hint.length);
  const delimiter = declared ?? delimiterOf(table);
  let cells = 0;
  for (const character of table) if (character === delimiter || character === "\n") cells++;
  if (cells > MAX_SHEET_CELLS) throw overLimit("The table", MAX_SHEET_CELLS, "cells");
  try {
    const options = { delimiter, record_delimiter: "\n", relax_column_count: true, relax_quotes: true, ltrim: true };
    return parse(table, options).map((row) => row.map(cellText));
  } catch (error) {
    throw new Refusal(`The CSV is damaged (${causeOf(error)}).`);
  }
}
