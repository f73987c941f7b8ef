import { unzipSync, zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { causeOf, MAX_SHEET_CELLS, MAX_UNPACKED_BYTES, MEBIBYTE, overLimit, Refusal } from "../limits.js";
import type { Sheet } from "../message.js";
import { columnNumber, markupOf, type Parts } from "./xlsx-markup.js";
import { fillMergedCells, sheetMarkups } from "./xlsx-merges.js";
import { withPaddedNumbers } from "./xlsx-zeros.js";

const NEEDED_PART = /^xl\/(?:_rels\/|worksheets\/)?[^/]+\.(?:xml|rels)$/;

function unpack(bytes: Uint8Array): Parts {
  let unpacked = 0;
  // fflate writes no more than the size that an entry declares, so a false size cannot get past the limit.
  return unzipSync(bytes, {
    filter: ({ name, size, originalSize }) => {
      if (!NEEDED_PART.test(name)) return false;
      unpacked += Math.max(size, originalSize);
      if (unpacked <= MAX_UNPACKED_BYTES) return true;
      throw overLimit("The unpacked workbook", MAX_UNPACKED_BYTES / MEBIBYTE, "MiB");
    },
  });
}

/** The reader fills in the whole rectangle up to the farthest cell, however few cells are in use. */
function areaOf(sheet: Uint8Array): number {
  let [rows, columns] = [0, 1];
  for (const [, letters = "", row] of markupOf(sheet).matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, columnNumber(letters));
  }
  return rows * columns;
}

/** A workbook's times have no zone, and day 0 or 1 of its calendar stands for a time with no date. */
function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return typeof cell === "string" || typeof cell === "boolean" ? `${cell}`.trim() : "";
  const [date = "", time = ""] = new Date(Math.round(cell.getTime() / 1000) * 1000).toJSON()?.split("T") ?? [];
  if (date < "1905") return time.slice(0, 5);
  return time.startsWith("00:00") ? date : `${date} ${time.slice(0, 5)}`;
}

export async function xlsxSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes);
    if (!parts["xl/workbook.xml"]) throw new Refusal("The file is a ZIP archive, but not an XLSX workbook.");
    const area = Object.values(parts).reduce((sum, part) => sum + areaOf(part), 0);
    if (area > MAX_SHEET_CELLS) throw overLimit("The workbook", MAX_SHEET_CELLS, "cells");
    // The reader takes only an archive, so it gets one made of the checked parts. Numbers stay text: ids are long.
    const checked = new Uint8Array(zipSync(withPaddedNumbers(parts), { level: 0 })).buffer;
    const sheets = await readXlsxFile(checked, { parseNumber: (digits) => digits });
    const markups = sheetMarkups(parts);
    return sheets.map(({ sheet, data }, index) => {
      const rows = data.map((row) => row.map(cellText));
      return { name: sheet, rows: fillMergedCells(rows, markups[index] ?? "") };
    });
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(`The workbook is damaged (${causeOf(error)}).`);
  }
}
