import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { textOf } from "../../src/cards/card.js";
import { changeLines, changePhrase } from "../../src/cards/changes.js";
import { changesBetween, clearsAcknowledgement } from "../../src/maintenance/changes.js";
import { statementAbout } from "../../src/maintenance/edits.js";
import { fold } from "../../src/maintenance/fold.js";
import { phaseOf } from "../../src/maintenance/state.js";
import { IMPACTS, STATUSES } from "../../src/parser/reading.js";
import { DAY, HOUR } from "../support/notices.js";

const SUBJECT = { carrier: "nordlink", carrierName: "Nordlink", provider: "nordlink", maintenanceId: "NL-1" };
const night = (day, backup = false) => ({ start: day * DAY + 2 * HOUR, end: day * DAY + 6 * HOUR, backup });
const down = (id, impact = "OUTAGE") => ({ id, impact });

let count = 0;
function notice(day, said, confirmed = true) {
  const reading = statementAbout(SUBJECT, { stamp: day === null ? null : day * DAY, ...said });
  return { hash: `n${++count}`, noticeId: count, author: null, confirmed, reading };
}
const edit = (seen, day, said) => ({
  ...notice(day, { ...said, seen: seen.map(({ hash }) => hash) }),
  hash: `edit-${day}`,
  noticeId: null,
  author: "alice",
});
const first = (said = {}) => notice(1, { status: "CONFIRMED", windows: [night(10)], circuits: [down("C-1")], ...said });

describe("order", () => {
  test("SEQUENCE decides when every reading has one", () => {
    const late = notice(5, { sequence: 1, status: "CONFIRMED", windows: [night(10)] });
    expect(fold([late, notice(2, { sequence: 2, status: "CANCELLED" })]).status).toBe("CANCELLED");
  });

  test("the time of sending decides when one has no SEQUENCE", () => {
    const state = fold([notice(5, { status: "RE-SCHEDULED", windows: [night(12)] }), first({ sequence: 9 })]);
    expect(state.windows).toEqual([night(12)]);
  });

  test("an undated cancellation follows the announcement", () => {
    expect(fold([notice(null, { status: "CANCELLED" }), first()]).status).toBe("CANCELLED");
  });

  test("an undated copy of an old notice undoes nothing", () => {
    const state = fold([
      first(),
      notice(3, { status: "CONFIRMED", windows: [night(12)] }),
      notice(null, { status: "CONFIRMED", windows: [night(10)] }),
    ]);
    expect(state.windows).toEqual([night(12)]);
  });

  test("two times that cannot be put in order raise a caution", () => {
    const state = fold([first(), notice(null, { status: "CONFIRMED", windows: [night(11)] })]);
    expect(state.cautions).toEqual([expect.stringContaining("different times")]);
  });

  const readings = fc.array(
    fc.record({
      confirmed: fc.boolean(),
      byPerson: fc.nat(5).map((roll) => roll === 0),
      said: fc.record({
        stamp: fc.option(fc.nat(4).map((day) => day * DAY)),
        sequence: fc.option(fc.nat(3), { freq: 8 }),
        status: fc.constantFrom(...STATUSES),
        oneWindowOnly: fc.boolean(),
        summary: fc.constantFrom("", "a", "b"),
        windows: fc.uniqueArray(fc.nat(5), { maxLength: 3 }).map((days) => days.map((day) => night(day, day === 5))),
        circuits: fc.uniqueArray(
          fc.record({ id: fc.constantFrom("A", "B", "C"), impact: fc.constantFrom(...IMPACTS) }),
          { selector: ({ id }) => id },
        ),
      }),
    }),
    { minLength: 1, maxLength: 6 },
  );

  test("no order or repetition of readings changes the state", () => {
    const law = (drawn, picks) => {
      const entries = drawn.map(({ confirmed, byPerson, said }, index) => ({
        hash: `h${index}`,
        noticeId: byPerson ? null : index + 1,
        author: null,
        confirmed: confirmed || byPerson,
        reading: statementAbout(SUBJECT, { ...said, seen: drawn.slice(0, index).map((_, earlier) => `h${earlier}`) }),
      }));
      const repeated = [...entries, ...picks.slice(0, 3).map((pick) => entries[pick % entries.length])];
      const shuffled = repeated.map((entry, index) => [picks[index], entry]).sort(([a], [b]) => a - b);
      expect(fold(shuffled.map(([, entry]) => entry))).toEqual(fold(entries));
    };
    fc.assert(fc.property(readings, fc.array(fc.nat(), { minLength: 9, maxLength: 9 }), law), {
      seed: 2027,
      numRuns: 1500,
    });
  });
});

describe("a later reading", () => {
  test("keeps the circuits and times that a cancellation omits", () => {
    expect(fold([first(), notice(2, { status: "CANCELLED" })])).toMatchObject({
      status: "CANCELLED",
      circuits: [down("C-1")],
      windows: [night(10)],
    });
  });

  test("keeps the status on NO-CHANGE", () => {
    expect(fold([first({ status: "TENTATIVE" }), notice(2, { circuits: [down("C-2")] })])).toMatchObject({
      status: "TENTATIVE",
      circuits: [down("C-2")],
    });
  });

  test("does not turn a stated impact into an assumed outage", () => {
    const reminder = notice(2, { circuits: [{ ...down("C-1"), impactAssumed: true }] });
    expect(fold([first({ circuits: [down("C-1", "NO-IMPACT")] }), reminder]).circuits).toEqual([
      down("C-1", "NO-IMPACT"),
    ]);
  });

  test("keeps a backup night through a reminder, but not through a move", () => {
    const plan = first({ windows: [night(10), night(11, true)] });
    expect(fold([plan, notice(2, { windows: [night(10)] })]).windows).toEqual([night(10), night(11, true)]);
    expect(fold([plan, notice(2, { windows: [night(20)] })]).windows).toEqual([night(20)]);
  });

  test.each([
    ["names the night", { status: "COMPLETED", windows: [night(10)] }],
    ["says that one window has ended", { status: "COMPLETED", oneWindowOnly: true }],
  ])("neither finishes nor erases the other nights when it %s", (_, said) => {
    const state = fold([first({ windows: [night(10), night(11)] }), notice(10.25, said)]);
    expect(state.status).toBe("IN-PROCESS");
    expect(state.windows).toEqual([{ ...night(10), finishedAt: night(10).end }, night(11)]);
    expect(phaseOf(state, 10.5 * DAY)).toBe("upcoming");
  });

  test.each([
    ["a reminder of the next night", { windows: [night(10)] }, [10, 11, 12]],
    ["a list that skips the next night", { windows: [night(11)] }, [11]],
    ["a shorter list", { windows: [night(10), night(11)] }, [10, 11]],
    ["a reschedule", { status: "RE-SCHEDULED", windows: [night(10)] }, [10]],
    ["a calendar", { sequence: 2, windows: [night(10)] }, [10]],
  ])("leaves these of three nights when it is %s", (_, said, days) => {
    const plan = first({ windows: [night(10), night(11), night(12)] });
    const state = fold([plan, notice(9, { status: "CONFIRMED", circuits: [down("C-2")], ...said })]);
    expect(state.windows).toEqual(days.map((day) => night(day)));
    expect(state.circuits).toEqual(days.length === 3 ? [down("C-2"), down("C-1")] : [down("C-2")]);
  });

  test("about one night does not ease the impact of the others", () => {
    const started = notice(10.1, { status: "IN-PROCESS", windows: [night(10)], circuits: [down("C-1", "NO-IMPACT")] });
    expect(fold([first({ windows: [night(10), night(11)] }), started]).circuits).toEqual([down("C-1")]);
  });

  test("that moves the work without a new time leaves it postponed", () => {
    expect(fold([first(), notice(2, { status: "RE-SCHEDULED" })]).postponed).toBe(true);
  });

  test("that was sent before an edit but arrived after it still moves the work", () => {
    const plan = first();
    const longer = edit([plan], 3, { windows: [{ ...night(10), end: night(10).end + HOUR }], replaces: ["windows"] });
    expect(fold([plan, longer, notice(2, { status: "RE-SCHEDULED", windows: [night(5)] })]).windows).toEqual([
      night(5),
    ]);
  });

  test.each([[[night(10)]], [[]]])(
    "that says the work has begun takes back a person's move, but not a longer end",
    (windows) => {
      const [plan, started] = [first(), notice(10.1, { status: "IN-PROCESS", windows })];
      const after = (window) =>
        fold([plan, edit([plan], 2, { windows: [window], replaces: ["windows"] }), started]).windows;
      const longer = { ...night(10), end: night(10).end + HOUR };
      expect([after(night(30)), after(longer)]).toEqual([[night(10)], [longer]]);
    },
  );

  test("does not undo a person's edit by repeating itself, but does by saying something new", () => {
    const plan = first();
    const edited = [plan, edit([plan], 2, { status: "RE-SCHEDULED", windows: [night(12)], replaces: ["windows"] })];
    expect(fold([...edited, notice(3, { status: "CONFIRMED", windows: [night(10)] })]).windows).toEqual([night(12)]);
    expect(fold([...edited, notice(3, { status: "RE-SCHEDULED", windows: [night(15)] })]).windows).toEqual([night(15)]);
  });
});

describe("an unconfirmed reading", () => {
  test("alone makes an unconfirmed maintenance", () => {
    expect(fold([notice(1, { windows: [night(10)] }, false)]).confirmed).toBe(false);
  });

  test("never overrides a confirmed one, and is kept as a claim", () => {
    const state = fold([first(), notice(2, { status: "CANCELLED" }, false)]);
    expect(state).toMatchObject({ status: "CONFIRMED", confirmed: true, claim: { status: "CANCELLED" } });
  });

  test("stays a claim past a confirmed notice that gives no time", () => {
    const moved = notice(2, { status: "RE-SCHEDULED", windows: [night(5)] }, false);
    expect(fold([first(), moved, notice(3, {})]).claim.windows).toEqual([night(5)]);
  });

  test("is no claim once a newer confirmed one has come", () => {
    expect(
      fold([first(), notice(2, { status: "CANCELLED" }, false), notice(3, { windows: [night(10)] })]).claim,
    ).toBeNull();
  });
});

test.each([
  ["a reminder", { windows: [night(10)] }, false],
  ["a milder impact", { circuits: [down("C-1", "NO-IMPACT")] }, false],
  ["the start", { status: "IN-PROCESS" }, false],
  ["a move", { windows: [night(11)] }, true],
  ["a new circuit", { circuits: [down("C-1", "DEGRADED"), down("C-2", "NO-IMPACT")] }, true],
  ["a worse impact", { circuits: [down("C-1")] }, true],
])("whether %s clears an acknowledgement", (_, said, cleared) => {
  const plan = first({ circuits: [down("C-1", "DEGRADED")] });
  expect(clearsAcknowledgement(changesBetween(fold([plan]), fold([plan, notice(2, said)]), 2 * DAY))).toBe(cleared);
});

test.each([
  ["may be a further night", { uid: "a", sequence: 0 }, { uid: "b", sequence: 0, windows: [night(11)] }],
  [
    "may no longer hold",
    { windows: [night(10), night(11)] },
    { status: "RE-SCHEDULED", oneWindowOnly: true, windows: [night(13)] },
  ],
  ["only the next of 2 nights", { windows: [night(10), night(11)] }, { windows: [night(10)] }],
  ["named C-1 instead", {}, { circuits: [down("C-2")] }],
  ["names 1 of 2 nights", { windows: [night(10), night(11)] }, { status: "CANCELLED", windows: [night(10)] }],
  ["before 1 of its 2 nights", { windows: [night(1), night(11)] }, { status: "COMPLETED" }],
  [null, { uid: "a", sequence: 0 }, { uid: "b", sequence: 1, windows: [night(11)] }],
  [null, { windows: [night(1), night(11, true)] }, { status: "COMPLETED" }],
  [null, {}, { circuits: [down("C-1"), down("C-2")] }],
])("the caution when the rules had to choose: %s", (words, plan, later) => {
  expect(fold([first(plan), notice(2, later)]).cautions).toEqual(words ? [expect.stringContaining(words)] : []);
});

describe("a cancellation of one night", () => {
  const off = (...windows) => notice(2, { status: "CANCELLED", oneWindowOnly: true, windows });

  test("takes away that backup night and no other", () => {
    const plan = first({ windows: [night(10), night(11, true), night(12, true)] });
    expect(fold([plan, off(night(11, true))])).toMatchObject({
      status: "CONFIRMED",
      windows: [night(10), night(12, true)],
    });
  });

  describe("in a plan of three", () => {
    const plan = first({ windows: [night(10), night(11), night(12)] });
    const changesBy = (later, day = 2) => changesBetween(fold([plan]), fold([plan, later]), day * DAY);
    const moved = (...windows) => notice(2, { status: "RE-SCHEDULED", windows });

    test("says which went and which stay, and clears an acknowledgement", () => {
      const changes = changesBy(off(night(11)));
      expect(changeLines(changes, { zone: "UTC", now: 2 * DAY }).map((line) => line.map(textOf).join(""))).toEqual([
        "Dropped: Mon 12 Jan 02:00–06:00 UTC",
        expect.stringContaining("Still planned: Sun 11 Jan"),
        expect.stringContaining("Still planned: Tue 13 Jan"),
      ]);
      expect(clearsAcknowledgement(changes)).toBe(true);
    });

    test.each([
      ["one goes", off(night(11)), 2, "one window dropped"],
      ["two go", moved(night(12)), 2, "2 windows dropped"],
      ["the last goes after the others are over", off(night(12)), 12, "one window dropped"],
      ["one goes and another comes", moved(night(10), night(11), night(13)), 2, "rescheduled"],
      ["all move to a time that is over", moved(night(5)), 7, "rescheduled"],
    ])("is named for what happened when %s", (_, later, day, phrase) => {
      expect(changesBy(later, day).map(changePhrase)).toEqual([phrase]);
    });
  });

  test("that is a backup does not cancel work of which nothing else is known", () => {
    expect(fold([off(night(11, true))])).toMatchObject({ status: "NO-CHANGE", windows: [] });
  });

  test("that was never announced leaves the work on", () => {
    expect(fold([first(), off(night(11))])).toMatchObject({ status: "CONFIRMED", windows: [night(10)] });
  });

  test("takes away the circuits that had no other night", () => {
    const only = (id, { start, end }) => ({ ...down(id), sparedIn: [{ start, end }] });
    const plan = first({ windows: [night(10), night(11)], circuits: [only("C-1", night(11)), only("C-2", night(10))] });
    expect(fold([plan, off(night(10))]).circuits).toEqual([down("C-2")]);
  });
});
