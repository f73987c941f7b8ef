import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { gist, htmlTable, read } from "./support.js";

const TIMES = "Ticket: FW-1021\nStart: 16 Mar 2027 22:00 UTC\nEnd: 17 Mar 2027 04:00 UTC";
const WORDS = [
  ..."Start End Window Backup Ticket Circuit ID Impact outage none cancelled rescheduled from to and at on was new UTC CET EST local".split(
    " ",
  ),
  ..."16 31 00 2027 March 16/03/2027 2027-03-16 22:00 24:00 4pm FW-1021 FBW-100234 192.0.2.1 +01:00 Europe/Nowhere".split(
    " ",
  ),
  ...[
    ":",
    "\n",
    "\n\n",
    "\t",
    "   ",
    "|",
    "-",
    "/",
    "(",
    ")",
    ",",
    ".",
    ">",
    "<table>",
    "<tr>",
    "<td colspan=3>",
    "</table>",
    "From:",
    "Subject:",
  ],
];

describe("any text", () => {
  it("is read without an error, into whole-second windows and distinct circuits", () => {
    const soup = fc.array(fc.constantFrom(...WORDS), { maxLength: 80, size: "max" }).map((words) => words.join(" "));
    fc.assert(
      fc.property(soup, fc.constantFrom("noc@fibrewick.example", "mr@zayo.com"), (body, sender) => {
        const { outcome, reason, readings } = read("Maintenance", body, { senders: [sender] });
        expect(reason === undefined).toBe(outcome === "parsed");
        for (const { windows, circuits, maintenanceId, metadata } of readings) {
          expect(maintenanceId).not.toBe("");
          expect(windows.every(({ start, end }) => Number.isInteger(start) && Number.isInteger(end))).toBe(true);
          expect(windows.some(({ start, end }) => end <= start) && metadata.warnings.length === 0).toBe(false);
          expect(new Set(circuits.map(({ id }) => id.toLowerCase())).size).toBe(circuits.length);
        }
      }),
      { seed: 20270316, numRuns: 400 },
    );
  });

  // A pattern that backtracks, or a loop that is quadratic, runs into the time-out here.
  it.each([
    " ",
    "1",
    "a",
    "A ",
    "1:",
    "1-",
    "/",
    "(",
    "[x] ",
    "a@",
    "a.",
    "*",
    "\t",
    "> ",
    "22:00 ",
    "16 Mar 2027 ",
    "Circuit\n",
    "Circuit ID: A-1001\n",
    "C-1001, ",
  ])("is read when %j repeats for pages", (piece) => {
    const pages = piece.repeat(100_000 / piece.length);
    expect(
      read(`Maintenance ${pages.slice(0, 1900)}`, `${TIMES}\n\nAffected circuits: x${pages}x`).readings[0]
        ?.maintenanceId,
    ).toBe("FW-1021");
  });
});

describe("5,000 circuits", () => {
  const ids = Array.from({ length: 5000 }, (_, index) => `FBW-${100_000 + index}`);
  const when = "16 Mar 2027 22:00 UTC|17 Mar 2027 04:00 UTC";
  it.each([
    [
      "a table with the window on each row",
      `<p>Ticket: FW-1021</p>${htmlTable("Circuit ID|Start|End|Impact", ...ids.map((id) => `${id}|${when}|Outage`))}`,
    ],
    ["a list", `${TIMES}\n\nAffected circuits:\n${ids.map((id) => `- ${id}: outage`).join("\n")}`],
    ["one line", `${TIMES}\nImpact: outage\nCircuits: ${ids.join(", ")}`],
    ["blocks", `${TIMES}\n\n${ids.map((id) => `Circuit ID: ${id}\nImpact: outage`).join("\n\n")}`],
    [
      "one cell a line",
      `${TIMES}\n\nCircuit ID\nProduct\nImpact\n${ids.map((id) => `${id}\nWave\nOutage`).join("\n")}`,
    ],
  ])("are all read from %s", (_, body) => {
    expect(gist(read("Maintenance", body))).toBe(
      `FW-1021 CONFIRMED | 03-16 22:00..03-17 04:00 | ${ids.map((id) => `${id}=OUTAGE`).join(", ")}`,
    );
  });
});
