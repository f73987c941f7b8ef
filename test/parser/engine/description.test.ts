import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse as parseYaml } from "yaml";
import describeInModule from "../../../examples/carriers/examplenet.mjs";
import * as engine from "../../../src/parser/engine/index.js";
import { carrierFromDescription } from "../../../src/parser/engine/index.js";
import { parseNotice } from "../../../src/parser/index.js";
import { gist } from "./support.js";

const example = (name) => readFileSync(new URL(`../../../examples/carriers/${name}`, import.meta.url), "utf8");
const DESCRIPTION = parseYaml(example("examplenet.yaml"));
const NOTICE = example("examplenet.eml");
const parse = (notice, changes = {}) =>
  parseNotice(Buffer.from(notice), { carriers: [carrierFromDescription({ ...DESCRIPTION, ...changes })] });

describe("a description in YAML", () => {
  it("reads labels that the general vocabulary does not know", async () => {
    const result = await parse(NOTICE);
    expect(gist(result)).toBe(
      "J-20417 CONFIRMED | 03-04 22:00..03-05 04:00, backup 03-11 22:00..03-12 04:00 | EN-700121=OUTAGE, EN-700122=REDUCED-REDUNDANCY",
    );
    expect(result).toMatchObject({
      outcome: "parsed",
      readings: [{ carrier: "examplenet", account: "Larkspur Hosting" }],
    });
    expect(result.readings[0].circuits[0].aliases).toEqual(["ams-core-1"]);
  });

  it("has status phrases of its own, which need no times", async () => {
    const notice = NOTICE.replace(/Prepared for[^]*/, "\nThe job is off.");
    expect(await parse(notice)).toMatchObject({
      outcome: "parsed",
      readings: [{ status: "CANCELLED", maintenanceId: "J-20417" }],
    });
  });

  it("reads what the same description as a module reads", async () => {
    expect(await parseNotice(Buffer.from(NOTICE), { carriers: [describeInModule(engine)] })).toEqual(
      await parse(NOTICE),
    );
  });

  it("filters by subject", async () => {
    expect((await parse(NOTICE.replace("Subject: Job", "Subject: Capacity report for job"))).outcome).toBe("ignored");
    expect((await parse(NOTICE, { include: "^Planned" })).outcome).toBe("ignored");
    expect((await parse(NOTICE, { include: "^Job" })).outcome).toBe("parsed");
  });

  it.each([
    [{ id: { subject: "Job (\\S+)" } }, "J-20417 "],
    [{ id: [{ field: "Absent" }, { field: "Job", part: "\\d+" }] }, /^20417 /],
    [{ id: { pattern: "^Job: (.+)$" } }, "J-20417 "],
    [{ circuits: { pattern: "^(EN-\\d+)" }, impact: { pattern: "loss of \\w+" } }, "EN-700121=REDUCED-REDUNDANCY"],
  ])("finds values with %j", async (changes, expected) => {
    expect(gist(await parse(NOTICE, changes))).toMatch(expected);
  });

  it.each([
    [{ key: "Example Net" }, /^key: .*lower-case/],
    [{ sings: {} }, /^sings: is not a known key; use .*signs/],
    [{ signs: {} }, /^signs: needs domains/],
    [{ signs: { text: ["("] } }, /^signs\.text\[0\]: is not a regular expression/],
    [{ signs: { text: "(a+)+b" } }, /^signs\.text: repeats a repeat/],
    [{ dates: { order: "american" } }, /^dates\.order: must be day-first or month-first/],
    [{ dates: { zone: "Europe/Atlantis" } }, /^dates\.zone: "Europe\/Atlantis" is not a time zone/],
    [{ id: { field: "Job", subject: "x" } }, /^id: needs exactly one of/],
    [{ windows: { end: "Doors close" } }, /^windows: needs start or range/],
    [{ circuits: { table: { impact: "Effect" } } }, /^circuits\.table\.id: is missing/],
    [{ status: { DONE: "done" } }, /^status\.DONE: is not a known key/],
    [{ name: 7 }, /^name: must be text/],
  ])("names the key that is wrong in %j", (changes, message) => {
    expect(() => carrierFromDescription({ ...DESCRIPTION, ...changes })).toThrow(message);
  });

  it("must be a mapping with a key and signs", () => {
    expect(() => carrierFromDescription([])).toThrow(/^The description: must be a mapping/);
    expect(() => carrierFromDescription({ name: "x" })).toThrow(/^key: is missing/);
    expect(() => carrierFromDescription({ key: "x" })).toThrow(/^signs: is missing/);
  });
});
