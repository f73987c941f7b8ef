import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readSheets } from "../../src/parser/input/sheets.js";

test("a number that its format pads with zeros is read as people see it", async () => {
  const parts = {
    "xl/workbook.xml":
      '<workbook xmlns:r="r"><sheets><sheet name="Circuits" sheetId="1" r:id="rId1"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>',
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellStyleXfs><xf numFmtId="164"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    "xl/worksheets/sheet1.xml":
      '<worksheet><sheetData><row r="1"><c r="A1" s="1"><v>417</v></c><c r="B1" s="1" t="n"><v>1234567</v></c><c r="C1"><v>417</v></c><c r="D1" s="1" t="inlineStr"><is><t>Ø-7</t></is></c></row></sheetData></worksheet>',
  };
  const workbook = zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
  expect((await readSheets(workbook, "circuits.xlsx"))[0].rows).toEqual([["00417", "1234567", "417", "Ø-7"]]);
});
