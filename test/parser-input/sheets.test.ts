import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, readSheets } from "../../src/parser/input/index.js";
import { workbook } from "./builders.js";

const rowsOf = async (content) => (await readSheets(Buffer.from(content), "table"))[0].rows;

test("a table survives any delimiter, quoting, line end and encoding", async () => {
  const cell = fc.stringMatching(/^[a-zé0-9]([a-z0-9 ,;|"\t\n]{0,8}[a-z0-9])?$/);
  const table = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 6 });
  const style = fc.tuple(
    fc.constantFrom(",", ";", "\t", "|"),
    fc.constantFrom("\n", "\r\n"),
    fc.constantFrom("utf8", "latin1", "utf16le"),
  );
  await fc.assert(
    fc.asyncProperty(table, style, async (rows, [delimiter, lineEnd, encoding]) => {
      const quote = (text) => (/[,;|"\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
      const csv = rows.map((row) => row.map(quote).join(delimiter)).join(lineEnd);
      expect(await rowsOf(Buffer.from(encoding === "utf16le" ? `\ufeff${csv}` : csv, encoding))).toEqual(rows);
    }),
    { seed: 3, numRuns: 200 },
  );
});

test("Excel's separator line and its guard for leading zeros are understood", async () => {
  expect(await rowsOf('sep=;\nid;site\n="00417";Oslo, north')).toEqual([
    ["id", "site"],
    ["00417", "Oslo, north"],
  ]);
});

test("an empty cell of a tab-separated table keeps its column", async () => {
  expect((await rowsOf("id\talias\tsite\nA-1\t\tOslo\n\tB\tBergen")).slice(1)).toEqual([
    ["A-1", "", "Oslo"],
    ["", "B", "Bergen"],
  ]);
});

test("a workbook's long numbers keep every digit", async () => {
  expect(await rowsOf(workbook([["id"], [12345678901234567891n]]))).toEqual([["id"], ["12345678901234567891"]]);
});

test("an unclosed quote is refused, not swallowed", async () => {
  await expect(rowsOf('id,site\n"A-1,Oslo\nA-2,Bergen')).rejects.toThrow("The CSV is damaged");
});

test.each([
  [[0x80, 0x96], undefined, "€–"],
  [[0xdd, 0xfe], "iso-8859-9", "İş"],
  [[0x93, 0x8c, 0x8b, 0x9e], "shift_jis", "東京"],
  [[0xc3, 0xa9], "iso-8859-1", "é"],
  [[0xc3, 0xa9, 0xc3, 0xa9, 0x20, 0xeb], "utf-8", "éé ë"],
  [[0xc3, 0xa9, 0xc3, 0xa9, 0xaa, 0x41], "utf-8", "éé\ufffdA"],
  [[0x1b, 0x24, 0x42, 0x45, 0x6c, 0x1b, 0x28, 0x42], "iso-2022-jp", "東"],
  [[0xe9], "no-such-charset", "é"],
])("the bytes %j labelled %s are %s", (bytes, charset, text) => {
  expect(decodeText(Uint8Array.from(bytes), charset)).toBe(text);
});
