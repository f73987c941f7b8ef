import { Refusal } from "../limits.js";
import type { Sheet } from "../message.js";
import { binaryFormatOf } from "./format.js";
import { decodeText, markedEncoding } from "./text.js";

/** A CSV file of any delimiter and charset, or an XLSX workbook, told apart by content. Throws a `Refusal`. */
export async function readSheets(bytes: Uint8Array, name: string, charset?: string): Promise<Sheet[]> {
  const binary = markedEncoding(bytes) ? undefined : binaryFormatOf(bytes);
  if (binary === "zip") return (await import("./xlsx.js")).xlsxSheets(bytes);
  if (binary === "compound") {
    throw new Refusal("The workbook is in the old XLS format or has a password. Save it as XLSX or CSV.");
  }
  if (binary) throw new Refusal("The file is neither CSV nor an XLSX workbook.");
  const { csvRows } = await import("./csv.js");
  return [{ name, rows: csvRows(decodeText(bytes, charset)) }];
}
