import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { createNoticeReader } from "../../app/notice-reader.js";
import { FACTS, factsOf, fixture } from "./builders.js";

const baseDir = mkdtempSync(join(tmpdir(), "carriers-"));
afterAll(() => rmSync(baseDir, { recursive: true }));

const DESCRIPTION = `
key: fjordline
name: Fjordline Fibre
signs: { domains: fjordline.example.net }
id: Maintenance ID
windows: { start: Start, end: End }
`;
const MODULE = `
export default ({ between, defineCarrier, field }) => defineCarrier({
  key: "fjordline",
  name: "Fjordline Fibre",
  signs: { domains: ["fjordline.example.net"] },
  id: field("Maintenance ID"),
  windows: between(field("Start"), field("End")),
});`;

function readerWith(files) {
  for (const [name, content] of Object.entries(files)) if (content) writeFileSync(join(baseDir, name), content);
  return createNoticeReader({ carriers: Object.keys(files) }, { baseDir, env: {}, fetch: undefined });
}

test.each([
  ["fjordline.yaml", DESCRIPTION],
  ["windows.yml", Buffer.from(`\ufeff${DESCRIPTION.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["fjordline.mjs", MODULE],
])("%s makes its carrier's notices parsed", async (name, content) => {
  const result = await (await readerWith({ [name]: content }))(Buffer.from(fixture("notice.eml")));
  expect(result).toMatchObject({
    outcome: "parsed",
    readings: [{ carrier: "fjordline", carrierName: "Fjordline Fibre" }],
  });
  expect(factsOf(result)).toEqual([FACTS]);
});

test("a carrier with a built-in key takes that one's place", async () => {
  const read = await readerWith({ "zayo.yaml": DESCRIPTION.replace("key: fjordline", "key: zayo") });
  const { readings } = await read(Buffer.from(fixture("notice.ics").replace(/PROVIDER:.*/, "PROVIDER:Zayo")));
  expect(readings).toMatchObject([{ carrier: "zayo", carrierName: "Fjordline Fibre" }]);
});

test.each([
  [{ "absent.yaml": null }, /absent\.yaml: .*no such file/],
  [{ "absent.mjs": null }, /absent\.mjs: .*no such file/],
  [{ "typo.yaml": `${DESCRIPTION}circiuts: Circuit` }, /typo\.yaml: circiuts/],
  [{ "broken.yaml": "key: [a" }, /broken\.yaml: .*line 1/],
  [{ "none.mjs": "export const answer = 42;" }, /none\.mjs: it exports no carrier/],
  [{ "notes.txt": "a" }, /notes\.txt: name a \.yaml/],
  [{ "one.yaml": DESCRIPTION, "two.yaml": DESCRIPTION }, /two\.yaml: "fjordline" is defined twice/],
])("a wrong file stops the start, naming itself and the fault (%#)", async (files, message) => {
  await expect(readerWith(files)).rejects.toMatchObject({ name: "UserError", message: expect.stringMatching(message) });
});
