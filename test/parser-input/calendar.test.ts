import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toContractJson } from "../../src/parser/index.js";
import { calendar, event, FACTS, factsOf, fixture, read, seconds, spans } from "./builders.js";

const readEvent = (changes, ...more) => read(calendar(event(changes, ...more)));

test("a calendar in the X-MAINTNOTE standard gives every field", async () => {
  const { outcome, readings } = await read(fixture("notice.ics"));
  const [start, end] = [seconds("2027-03-16T22:00Z"), seconds("2027-03-17T04:00Z")];
  expect(outcome).toBe("parsed");
  expect(readings.map(toContractJson)).toEqual([
    {
      provider: "fjordline.example.net",
      account: "Ørsund Café AS",
      maintenance_id: "FLF-204817",
      status: "CONFIRMED",
      start,
      end,
      stamp: seconds("2027-03-02T08:15Z"),
      organizer: "mailto:changes@fjordline.example.net",
      summary: "Splice work near Malmö, both fibre pairs",
      sequence: 2,
      uid: "flf-204817@fjordline.example.net",
      circuits: [
        { circuit_id: "FLF/ETH/00417", impact: "OUTAGE" },
        { circuit_id: "FLF/ETH/00952", impact: "OUTAGE" },
      ],
      windows: [{ start, end, backup: false }],
      metadata: { provider: "genericprovider", parsers: ["ical"], generated_by_llm: false, warnings: [] },
    },
  ]);
});

test("a missing status is no change and a missing sequence is -1", async () => {
  const { outcome, readings } = await readEvent({ "X-MAINTNOTE-STATUS": null, SEQUENCE: null });
  expect(outcome).toBe("parsed");
  expect(toContractJson(readings[0])).toMatchObject({ status: "NO-CHANGE", sequence: -1 });
});

test("a summary that calls the work off is not lost for want of a status", async () => {
  const { outcome, readings } = await readEvent({ "X-MAINTNOTE-STATUS": null, SUMMARY: "Maintenance postponed" });
  expect([outcome, readings[0].status]).toEqual(["review", "CANCELLED"]);
});

test("a renamed carrier keeps one identity", async () => {
  const { readings } = await readEvent({ "X-MAINTNOTE-PROVIDER": "Telia Carrier" });
  expect(readings[0]).toMatchObject({ carrier: "arelion", provider: "Telia Carrier" });
});

test("an object's own impact beats the event's, its worst counts, and an unknown one is an outage", async () => {
  const object = (impact, id) => `X-MAINTNOTE-OBJECT-ID;X-MAINTNOTE-OBJECT-IMPACT=${impact}:${id}`;
  const result = await readEvent(
    { "X-MAINTNOTE-OBJECT-ID": "A-1", "X-MAINTNOTE-IMPACT": "no-impact" },
    object("DEGRADED", "B-2"),
    object("REDUCED-REDUNDANCY", "B-2"),
    object("WOBBLY", "C-3"),
  );
  expect(factsOf(result)[0].circuits).toEqual(["A-1 NO-IMPACT", "B-2 DEGRADED", "C-3 OUTAGE"]);
});

test("the id marked PRIMARY is the maintenance's", async () => {
  const { readings } = await readEvent({}, "X-MAINTNOTE-MAINTENANCE-ID;X-MAINTNOTE-PRECEDENCE=PRIMARY:MAIN-7");
  expect(readings[0].maintenanceId).toBe("MAIN-7");
});

test("folding anywhere, with or without the leading space, changes nothing", async () => {
  const folds = fc.record({ width: fc.integer({ min: 28, max: 75 }), indent: fc.constantFrom(" ", "\t", "") });
  await fc.assert(
    fc.asyncProperty(folds, async ({ width, indent }) => {
      const folded = fixture("notice.ics").replace(new RegExp(`.{${width}}(?=.)`, "g"), `$&\r\n${indent}`);
      expect(factsOf(await read(folded))).toEqual([FACTS]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("a fold in the middle of a character is mended", async () => {
  const bytes = Buffer.from(fixture("notice.ics"));
  const middle = bytes.indexOf("é") + 1;
  const { readings } = await read(
    Buffer.concat([bytes.subarray(0, middle), Buffer.from("\r\n "), bytes.subarray(middle)]),
  );
  expect(readings[0].account).toBe("Ørsund Café AS");
});

describe("zones", () => {
  const inZone = (zone, day) => ({
    [`DTSTART;TZID=${zone}`]: `${day}T010000`,
    [`DTEND;TZID=${zone}`]: `${day}T020000`,
  });

  test.each([
    ["Europe/Oslo", "20270316", "2027-03-16T00:00"],
    ["Europe/Oslo", "20270416", "2027-04-15T23:00"],
    ["Eastern Standard Time", "20270416", "2027-04-16T05:00"],
    ["GMT Standard Time", "20270416", "2027-04-16T00:00"],
    ["GMT+3", "20270416", "2027-04-15T22:00"],
    ["/example.net/2027/Asia/Kolkata", "20270416", "2027-04-15T19:30"],
  ])("01:00 in %s on %s", async (zone, day, start) => {
    const { outcome, readings } = await readEvent(inZone(zone, day));
    expect([outcome, readings[0].windows[0].start]).toEqual(["parsed", seconds(`${start}Z`)]);
  });

  test("a zone that only the calendar describes follows its own rules", async () => {
    const rule = (kind, from, to, month) =>
      `BEGIN:${kind}\nDTSTART:16010101T020000\nTZOFFSETFROM:${from}\nTZOFFSETTO:${to}\n` +
      `RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=${month}\nEND:${kind}`;
    const rules = `${rule("STANDARD", "+0200", "+0100", 10)}\n${rule("DAYLIGHT", "+0100", "+0200", 3)}`;
    const zone = `BEGIN:VTIMEZONE\nTZID:Head office\n${rules}\nEND:VTIMEZONE`;
    const { readings } = await read(calendar(zone, event(inZone("Head office", "20270416"))));
    expect(spans(readings[0])).toEqual(["2027-04-15T23:00/2027-04-16T00:00"]);
  });

  test.each([
    ["20270328", "does not exist"],
    ["20271031", "comes twice"],
  ])("02:30 in Oslo on %s is doubted", async (day, doubt) => {
    const times = { "DTSTART;TZID=Europe/Oslo": `${day}T023000`, "DTEND;TZID=Europe/Oslo": `${day}T060000` };
    const result = await readEvent({ ...times, DTSTAMP: `${day}T000000Z` });
    expect(result).toMatchObject({ outcome: "review", reason: expect.stringContaining(doubt) });
  });
});

describe("several nights", () => {
  const second = { UID: "second", DTSTART: "20270318T220000Z", DTEND: "20270319T040000Z" };
  const SECOND = "2027-03-18T22:00/2027-03-19T04:00";

  test("events with one id are the windows of one maintenance", async () => {
    const result = await read(calendar(event(second), event()));
    expect(factsOf(result)).toEqual([{ ...FACTS, windows: [...FACTS.windows, SECOND] }]);
  });

  test("a cancelled night leaves the other standing", async () => {
    const result = await read(calendar(event({ ...second, "X-MAINTNOTE-STATUS": "CANCELLED" }), event()));
    expect(factsOf(result)).toEqual([FACTS]);
  });

  test("the higher sequence of one event wins", async () => {
    const result = await read(calendar(event({ DTSTART: second.DTSTART, DTEND: second.DTEND, SEQUENCE: 3 }), event()));
    expect(spans(result.readings[0])).toEqual([SECOND]);
  });

  test("a night titled as the backup is one", async () => {
    const result = await read(calendar(event(), event({ ...second, SUMMARY: "Backup window" })));
    expect(spans(result.readings[0])).toEqual([...FACTS.windows, `${SECOND} backup`]);
  });

  test("a repeating event keeps its wall-clock time over a change of the clocks, and skips excluded nights", async () => {
    const { readings } = await readEvent(
      { "DTSTART;TZID=Europe/Oslo": "20270316T230000", DTEND: null, DURATION: "PT1H" },
      "RRULE:FREQ=WEEKLY;COUNT=3",
      "EXDATE;TZID=Europe/Oslo:20270323T230000",
    );
    expect(spans(readings[0])).toEqual(["2027-03-16T22:00/2027-03-16T23:00", "2027-03-30T21:00/2027-03-30T22:00"]);
  });
});

test.each([
  [{ DTSTART: "20270316T220000", DTEND: "20270317T040000" }, "no zone"],
  [{ "DTSTART;TZID=IST": "20270316T220000" }, '"IST" is not known'],
  [{ DTSTART: "20270316", DTEND: "20270317" }, "no time of day"],
  [{ DTEND: null }, "no end"],
  [{ DTSTART: "20270231T220000Z" }, "DTSTART is not a time"],
  [{ DTSTART: null, DTEND: null }, /no (start|window|time)/],
  [{ DTEND: "20270315T040000Z" }, /before/],
  [{ "X-MAINTNOTE-MAINTENANCE-ID": null }, "UID was used"],
  [{ "X-MAINTNOTE-STATUS": "PONDERING" }, "PONDERING"],
  [{ STATUS: "CANCELLED" }, "event is cancelled"],
  [{ RRULE: "FREQ=DAILY" }, "without an end"],
  [{ RRULE: "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30" }, "rule that is not read"],
])("%j goes to review with its reason", async (changes, reason) => {
  expect(await readEvent(changes)).toMatchObject({ outcome: "review", reason: expect.stringMatching(reason) });
});

test("a calendar that is cut off goes to review, and one with no event fails", async () => {
  const cut = fixture("notice.ics").split("X-MAINTNOTE-IMPACT")[0];
  expect(await read(cut)).toMatchObject({ outcome: "review", reason: expect.stringContaining("cut off") });
  expect(await read(calendar())).toMatchObject({ outcome: "failed", reason: "The calendar holds no event." });
});
