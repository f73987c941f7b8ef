import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { INTERNAL_FAULT } from "../../src/parser/notice.js";
import { calendar, event, fixture, forwarded, mail, mbox, part, read, workbook } from "./builders.js";
import { outlookFile } from "./outlook-file.js";

const RUNS = Number(process.env.MUTATION_RUNS ?? 1000);
const SEED = Number(process.env.MUTATION_SEED ?? 4);

const text = fixture("notice.txt");
const files = readdirSync("test/fixtures", { recursive: true }).filter((name) => /\.(eml|html|ics|txt)$/.test(name));
const fixtures = files.sort().map((name) => readFileSync(`test/fixtures/${name}`));
const containers = [
  mbox([fixture("notice.eml"), forwarded("message/rfc822", fixture("notice.eml"))]),
  outlookFile({ subject: "Work", text, attachments: [{ name: "a.ics", content: fixture("notice.ics") }] }),
  mail([part("text/plain", text), part("application/octet-stream", workbook([["Circuit ID"], ["A-1"]]), "a.xlsx")]),
  calendar(event({ "DTSTART;TZID=Europe/Oslo": "20270316T230000", RRULE: "FREQ=MONTHLY;BYDAY=3TU;COUNT=4" })),
].map((each) => Buffer.from(each));

const TOKENS = [
  "\0",
  "\xff",
  "\n",
  "\n\n",
  "\r",
  "=",
  "--",
  ":",
  ";",
  '"',
  "<",
  "<table><tr><td>",
  "</table>",
  "&#",
  "=?utf-8?B?",
  "99999999999999999999",
  "31/02/2027 25:61",
  "UTC+99",
  "__proto__",
  "constructor",
  "BEGIN:VEVENT\n",
];

const mutation = fc.record({
  kind: fc.constantFrom("cut", "drop", "overwrite", "insert", "repeat"),
  place: fc.noBias(fc.nat(9999)),
  length: fc.integer({ min: 1, max: 200 }),
  token: fc.constantFrom(...TOKENS).map((token) => Buffer.from(token, "latin1")),
});

function mutate(bytes, { kind, place, length, token }) {
  const at = Math.floor((bytes.length * place) / 10_000);
  const replacements = {
    cut: [[], bytes.length],
    drop: [[], length],
    overwrite: [[token], token.length],
    insert: [[token], 0],
    repeat: [Array(20).fill(bytes.subarray(at, at + length)), 0],
  };
  const [added, removed] = replacements[kind];
  return Buffer.concat([bytes.subarray(0, at), ...added, bytes.subarray(at + removed)]);
}

function expectSound({ outcome, reason, readings }) {
  expect(reason ?? "").not.toContain(INTERNAL_FAULT);
  expect(Boolean(reason)).toBe(outcome !== "parsed");
  expect(readings.length > 0).toBe(outcome === "parsed" || outcome === "review");
  for (const { maintenanceId, windows } of readings) {
    expect(maintenanceId).not.toBe("");
    for (const { start, end } of windows) {
      expect([start, end].every(Number.isSafeInteger)).toBe(true);
      if (outcome === "parsed") expect(end).toBeGreaterThanOrEqual(start);
    }
  }
}

test("a damaged notice always gets a sound answer", async () => {
  const original = fc.noBias(fc.oneof(fc.constantFrom(...fixtures), fc.constantFrom(...containers)));
  await fc.assert(
    fc.asyncProperty(original, fc.array(mutation, { minLength: 1, maxLength: 5 }), async (bytes, mutations) => {
      expectSound(await read(mutations.reduce(mutate, bytes)));
    }),
    { seed: SEED, numRuns: RUNS },
  );
}, 600_000);

// A pattern that backtracks exponentially or cubically never finishes a run of this length.
const RUN_LENGTH = 12_000;
const RUN_UNITS = [
  " ",
  "\n",
  "\t",
  "a",
  "1",
  "1 ",
  "1:",
  "1/",
  "a-",
  "a.",
  "a@",
  "=",
  "<",
  "<b>",
  "(",
  "> ",
  ",",
  ";",
  '"',
];
const PLACES = {
  subject: (run) => mail([part("text/plain", text)], { Subject: `Maintenance ${run}!` }),
  sender: (run) => mail([part("text/plain", text)], { From: `${run}@example.net` }),
  opening: (run) => `${run}\n${text}`,
  field: (run) => text.replace("Start: ", `Start: ${run}`),
  cell: (run) => fixture("notice.html").replace("FLF/ETH/00417", run),
  property: (run) => calendar(event({ [`DTSTART;TZID=${run}`]: run })),
  table: (run) => mail([part("text/plain", text), part("text/csv", `Circuit ID\n${run}`, "a.csv")]),
};

test.each(Object.entries(PLACES))("a long run of one thing in the %s gets a sound answer", async (_place, make) => {
  for (const unit of RUN_UNITS) expectSound(await read(make(unit.repeat(RUN_LENGTH / unit.length))));
});
