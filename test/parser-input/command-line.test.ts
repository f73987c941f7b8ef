import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { calendar, event, FIXTURES, fixture, mail, mbox, part, seconds } from "./builders.js";

const folder = mkdtempSync(join(tmpdir(), "parse-"));
afterAll(() => rmSync(folder, { recursive: true }));

const [EML, ICS] = ["eml", "ics"].map((type) => resolve(FIXTURES, `notice.${type}`));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return name;
}

const parse = (args, input = "") =>
  spawnSync(process.execPath, [resolve("bin/maintbot.js"), "parse", ...args], {
    cwd: folder,
    env: {},
    input,
    encoding: "utf8",
  });
const jsonLines = ({ stdout }) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("--json", () => {
  test("prints a line a file, in order, goes on after a bad one, and exits with 1", () => {
    const invoice = saved(
      "invoice",
      mail([part("text/plain", "Your invoice is attached.")], { Subject: "Invoice 4471" }),
    );
    const run = parse(["--json", "missing.eml", ICS, ".", invoice, EML]);
    expect(jsonLines(run)).toMatchObject([
      { file: "missing.eml", outcome: "failed", reason: "There is no such file.", maintenances: [] },
      { file: ICS, outcome: "parsed", maintenances: [{ maintenance_id: "FLF-204817", sequence: 2 }] },
      { file: ".", outcome: "failed", reason: expect.stringContaining("folder") },
      { file: invoice, outcome: "ignored", reason: expect.any(String) },
      { file: EML, outcome: "review", maintenances: [{ sequence: 1, uid: "0" }] },
    ]);
    expect([run.status, run.stderr]).toEqual([1, ""]);
  });

  test("reads an mbox of any length from standard input", () => {
    const numbered = (id) => mail([part("text/calendar", calendar(event({ "X-MAINTNOTE-MAINTENANCE-ID": id })))]);
    const ids = Array.from({ length: 250 }, (_, index) => `FLF-${index}`);
    const run = parse(["--json", "-"], mbox(ids.map(numbered)));
    expect(jsonLines(run)[0].maintenances.map((each) => each.maintenance_id)).toEqual(ids);
    expect(run.status).toBe(0);
  });

  test("gives one entry for each maintenance of an mbox: what its latest notice says", () => {
    const update = event({
      SEQUENCE: 3,
      DTSTAMP: "20270303T080000Z",
      "X-MAINTNOTE-STATUS": "CANCELLED",
      "X-MAINTNOTE-OBJECT-ID": null,
    });
    const mails = [calendar(update), fixture("notice.ics")].map((ics) => mail([part("text/calendar", ics)]));
    const [{ maintenances }] = jsonLines(parse(["--json", "-"], mbox(mails)));
    expect(maintenances).toMatchObject([{ status: "CANCELLED", sequence: 3, circuits: [{}, {}] }]);
  });
});

test("the summary for people gives the times, and nothing that could drive a terminal", () => {
  const { stdout } = parse(["-"], calendar(event({ SUMMARY: "Splice \x1b[2Jwork" })));
  expect(stdout).toContain("fjordline.example.net FLF-204817: confirmed");
  expect(stdout).toContain("Tue 16 Mar 2027 22:00 to Wed 17 Mar 2027 04:00 UTC");
  expect(stdout).toContain("FLF/ETH/00417: outage");
  expect(stdout).not.toContain("\x1b");
});

test("--explain names the reader and the line behind each field", () => {
  expect(parse(["--explain", EML]).stdout).toMatch(/Read as genericprovider[^]*FLF-204817 +<- /);
  expect(jsonLines(parse(["--explain", "--json", ICS]))[0].evidence).toContainEqual({
    field: "id",
    value: "FLF-204817",
    source: "calendar X-MAINTNOTE-MAINTENANCE-ID",
  });
});

describe("as circuit-maintenance-parser", () => {
  const compatible = (file, ...more) => parse(["--data-file", file, "--data-type", "ical", ...more]);

  test("prints its heading and keys, an entry for each planned window", () => {
    const night = (day, SUMMARY) =>
      event({ UID: day, DTSTART: `202703${day}T010000Z`, DTEND: `202703${day}T020000Z`, SEQUENCE: null, SUMMARY });
    const file = saved("nights.ics", calendar(night(16, "Work"), night(17, "Work"), night(18, "Backup window")));
    const { stdout, stderr, status } = compatible(file, "--provider-type", "genericprovider");
    const entries = stdout
      .split(/^Circuit Maintenance Notification #\d+$/m)
      .slice(1)
      .map((json) => JSON.parse(json));
    expect(stdout.match(/#\d+/g)).toEqual(["#0", "#1"]);
    expect(entries).toMatchObject([16, 17].map((day) => ({ start: seconds(`2027-03-${day}T01:00Z`), sequence: -1 })));
    expect(Object.keys(entries[0]).join(" ")).toBe(
      "account circuits end maintenance_id organizer provider sequence stamp start status summary uid",
    );
    expect(stdout).toContain("\\u00d8rsund");
    expect([status, stderr]).toEqual([0, ""]);
  });

  test("takes a carrier's former name, and keeps -v and doubts off standard output", () => {
    const { stdout, stderr } = compatible(
      saved("open.ics", calendar(event({ DTEND: null }))),
      "--provider-type",
      "telia",
      "-v",
    );
    expect(stdout).toMatch(/^Circuit Maintenance Notification #0\n\{[^]*\}\n$/);
    expect(stderr).toMatch(/Read as arelion[^]*review: The calendar gives no end/);
  });

  test("fails with the reason", () => {
    expect(compatible("missing.ics")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("no such file"),
    });
  });
});

test("a carrier named in the settings file is used", () => {
  saved("fjordline.yaml", "key: fjordline\nsigns: { domains: fjordline.example.net }");
  const run = parse(["--config", saved("settings.yaml", "parser: { carriers: [fjordline.yaml] }"), "--json", EML]);
  expect(jsonLines(run)[0].maintenances[0].metadata.provider).toBe("fjordline");
});

test("an unknown provider type is refused with the valid ones", () => {
  expect(parse(["--provider-type", "nobody", ICS])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/"nobody" is not a provider type.*genericprovider.*zayo/),
  });
});

test("naming no file is a usage error", () => {
  expect(parse([])).toMatchObject({ status: 2, stderr: expect.stringContaining("name a file") });
});
