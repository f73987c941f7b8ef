import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readSheets } from "../../src/parser/input/sheets.js";

async function rowsOf(sheet) {
  const parts = {
    "xl/workbook.xml":
      '<workbook xmlns:r="r"><sheets><sheet name="Circuits" sheetId="1" r:id="rId1"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>',
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellStyleXfs><xf numFmtId="164"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    "xl/worksheets/sheet1.xml": `<worksheet>${sheet}</worksheet>`,
  };
  const workbook = zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
  return (await readSheets(workbook, "circuits.xlsx"))[0].rows;
}

const cell = (place, text) => `<c r="${place}" t="inlineStr"><is><t>${text}</t></is></c>`;

test("a number that its format pads with zeros is read as people see it", async () => {
  const numbers = '<c r="A1" s="1"><v>417</v></c><c r="B1" s="1" t="n"><v>1234567</v></c><c r="C1"><v>417</v></c>';
  expect(await rowsOf(`<sheetData><row r="1">${numbers}${cell("D1", "Ø-7")}</row></sheetData>`)).toEqual([
    ["00417", "1234567", "417", "Ø-7"],
  ]);
});

test("a cell that is merged downwards counts in each of its rows, unless it is a header", async () => {
  const rows = [{ B: "Site", C: "Circuit" }, { C: "id" }, { B: "Oslo", C: "C-1" }, { C: "C-2" }, { C: "C-3" }].map(
    (cells, index) => {
      const filled = Object.entries(cells).map(([column, text]) => cell(`${column}${index + 2}`, text));
      return `<row r="${index + 2}">${filled.join("")}</row>`;
    },
  );
  const merges = '<mergeCells><mergeCell ref="B2:B3"/><mergeCell ref="B4:B5"/></mergeCells>';
  const read = await rowsOf(`<sheetData>${rows.join("")}</sheetData>${merges}`);
  expect(read.map((row) => row.join(" ").trim()).filter(Boolean)).toEqual([
    "Site Circuit",
    "id",
    "Oslo C-1",
    "Oslo C-2",
    "C-3",
  ]);
});
