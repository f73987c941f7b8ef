import fc from "fast-check";
import { DateTime } from "luxon";
import { expect, it } from "vitest";
import { at, read, warningsOf } from "../engine/support.js";

const FORMATS = [
  "yyyy-MM-dd HH:mm",
  "dd-MMM-yyyy HH:mm",
  "cccc, MMMM d, yyyy h:mm a",
  "d MMM yy HH:mm:ss",
  "d/M/yyyy H:mm",
  "M/d/yyyy h:mma",
  "dd.MM.yyyy HH:mm",
  "HH:mm ccc d MMMM",
];
const ZONES = [
  ["UTC", "GMT"],
  ["UTC+5:30", "(GMT+05:30)"],
  ["UTC-3", "UTC-3"],
  ["America/New_York", "ET"],
  ["America/Los_Angeles", "(Pacific Time)"],
  ["Europe/Berlin", "CET"],
  ["Europe/London", "UK time"],
  ["Australia/Sydney", "Australia/Sydney"],
];

it("reads back any window that it is shown, or else warns", () => {
  const sentAt = at("2027-03-01T09:00");
  const window = fc.record({
    start: fc.integer({ min: 96, max: 96 * 60 }).map((quarters) => sentAt + quarters * 900),
    length: fc.integer({ min: 1, max: 48 }).map((quarters) => quarters * 900),
    format: fc.constantFrom(...FORMATS),
    zone: fc.constantFrom(...ZONES),
  });
  let warned = 0;
  fc.assert(
    fc.property(window, ({ start, length, format, zone: [zone, name] }) => {
      const written = (seconds) =>
        `${DateTime.fromSeconds(seconds, { zone, locale: "en-US" }).toFormat(format)} ${name}`;
      const result = read(
        "Maintenance",
        `Ticket: FW-1021\nStart: ${written(start)}\nEnd: ${written(start + length)}\nCircuit: C-1001\nImpact: outage`,
      );
      if (warningsOf(result) !== "") warned++;
      else expect(result.readings[0].windows).toEqual([{ start, end: start + length, backup: false }]);
    }),
    { seed: 20270301, numRuns: 500 },
  );
  expect(warned).toBeLessThan(75);
});
