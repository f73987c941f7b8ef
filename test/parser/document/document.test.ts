import { describe, expect, it } from "vitest";
import { documentOf, linesOf } from "../../../src/parser/document/document.js";
import { rowsOfHtml } from "../../../src/parser/document/html.js";
import { rowsOfText } from "../../../src/parser/document/plain.js";
import { labelKey } from "../../../src/parser/document/text.js";
import { gist, read } from "../engine/support.js";

const fromHtml = (html) => documentOf("", linesOf(rowsOfHtml(html)));
const fromText = (text) => documentOf("", linesOf(rowsOfText(text)));
const valueOf = ({ fields }, key) => fields.find((field) => field.key === key)?.value;
const tablesOf = ({ tables }) => tables.map(({ headers, rows }) => [headers, ...rows].map((row) => row.join("|")));

describe("a labelled value", () => {
  it.each([
    "<p><b>Circuit ID:</b>&nbsp;C-1001</p>",
    "<table><tr><th>Circuit ID</th><td>C-1001</td></tr></table>",
    "<table><tr><td>Circuit ID</td><td>:</td><td>C-1001</td></tr></table>",
    "<h3>CIRCUIT ID(S)</h3><p>C-1001</p>",
    "<p>Circuit ID: <s>C-0999</s> C-1001<span style='display:none'>hidden</span></p>",
    "<table><tr><td><table><tr><td>Circuit ID</td><td>C-1001</td></tr></table></td></tr></table>",
    "<p>Ticket: 4410 Circuit ID: C-1001 Impact: none</p>",
    "<p>Circuit ID - C-1001</p>",
    "<p>circuit_id=C-1001</p>",
    "<p>Circuit ID » C-1001</p>",
    "<fieldset><legend>Circuit ID</legend>C-1001</fieldset>",
    "<span style='display: block'>Circuit ID</span><span>C-1001</span>",
    "<p>Leitung / Circuit ID: C-1001</p>",
    "<p>电路编号 Circuit ID：C\u200b-1001</p>",
  ])("is found in %s", (html) => {
    expect(valueOf(fromHtml(html), "circuit id")).toBe("C-1001");
  });

  it("is not split at the colon of a time, a URL or a format", () => {
    const document = fromText("At 22:00 see https://example.net\nDuration (HH:MM): 02:30");
    expect(document.fields.map(({ key, value }) => [key, value])).toEqual([["duration hh mm", "02:30"]]);
  });

  it("has the same key however its label is punctuated", () => {
    expect(["Ticket #", "TICKET NO.", "Ticket N°"].map(labelKey)).toEqual(Array(3).fill("ticket no"));
  });
});

describe("a table", () => {
  const TABLE = [["Account|Circuit ID|Impact", "Larkspur|C-1001|Outage", "Larkspur|C-1002|None"]];

  it.each([
    "Account\tCircuit ID\tImpact\nLarkspur\tC-1001\tOutage\nLarkspur\tC-1002\tNone",
    "Account    Circuit ID    Impact\nLarkspur   C-1001        Outage\nLarkspur   C-1002        None",
    "| Account | Circuit ID | Impact |\n|---|---|---|\n| Larkspur | C-1001 | Outage |\n| Larkspur | C-1002 | None |",
    "Affected services\nAccount\nCircuit ID\nImpact\nLarkspur\nC-1001\nOutage\nLarkspur\nC-1002\nNone\nThank you.",
    "Account \t\t\t Circuit ID \t\t\t Impact \t\t\t Larkspur \t\t\t C-1001 \t\t\t Outage \t\t\t Larkspur \t\t\t C-1002 \t\t\t None",
  ])("is found in the text %j", (text) => {
    expect(tablesOf(fromText(text))).toEqual(TABLE);
  });

  it("repeats a cell that spans rows", () => {
    const html =
      "<table><tr><th>Account<th>Circuit ID<th>Impact<tr><td rowspan=2>Larkspur<td>C-1001<td>Outage<tr><td>C-1002<td>None</table>";
    expect(tablesOf(fromHtml(html))).toEqual(TABLE);
  });

  it("joins a header of two rows", () => {
    const html =
      "<table><tr><th rowspan=2>Night<th colspan=2>UTC<tr><th>Start<th>End<tr><td>1<td>22:00<td>04:00</table>";
    expect(tablesOf(fromHtml(html))).toEqual([["Night|Start (UTC)|End (UTC)", "1|22:00|04:00"]]);
  });

  it("keeps its rows apart when flattening has dropped their empty cells", () => {
    const text = "Circuit ID\nImpact\nNotes\nC-1001\nOutage\nC-1002\nNone\nspare\nC-1003\nOutage";
    expect(fromText(text).tables[0].rows.map(([id]) => id)).toEqual(["C-1001", "C-1002", "C-1003"]);
  });

  it.each([
    "Start time\nEnd time\nTime zone\n3/16/2027\n6:00 PM\n3/17/2027\n12:00 AM\nEastern\n\nAccount Circuit ID Product Impact\n70012 /WAVE/100234/ /FW / 10G wavelength Hard down",
    "Start End\n2027-03-16 22:00 GMT 2027-03-17 04:00 GMT\n\nCircuit ID Location Impact\n/WAVE/100234/ /FW / 120 Mill Lane Outage",
  ])("still gives its times and circuits once its columns are lost: %j", (text) => {
    expect(gist(read("Maintenance FW-1021", text))).toBe(
      "FW-1021 CONFIRMED | 03-16 22:00..03-17 04:00 | /WAVE/100234/ /FW /=OUTAGE",
    );
  });
});

describe("plain text", () => {
  it("is unwrapped in prose, and nowhere else", () => {
    const prose = "Our engineers will be working on the cable that runs beside the canal on 16\nMarch 2027.";
    expect(fromText(`${prose}\nTicket: 4410\nC-1001`).text).toBe(`${prose.replace("\n", " ")}\nTicket: 4410\nC-1001`);
  });
});

it("reads HTML of any depth", () => {
  expect(fromHtml(`${"<div>".repeat(5000)}Ticket: 4410`).text).toBe("Ticket: 4410");
});
