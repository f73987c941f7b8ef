// Work whose notice lists its circuits night by night.
import { describe, expect, test } from "vitest";
import { CircuitStatus } from "../../adapters/metrics/circuits.js";
import { feedText } from "../../src/calendar/feed-text.js";
import { moment } from "../../src/core.js";
import { toMaintenances } from "../../src/maintenance/record.js";
import { situationOf } from "../../src/maintenance/situation.js";
import { parseNotice, toContractJson } from "../../src/parser/index.js";
import { wantedSilences } from "../../src/silences/plan.js";
import { exportedRisks, night, RHEINLINK, teamWith } from "../inventory/support.js";
import { htmlTable, read } from "../parser/engine/support.js";
import { calendar, DAY } from "../support/notices.js";
import { CHANNEL } from "../support/team.js";

const [TUESDAY, WEDNESDAY, THURSDAY] = [night(2), night(26), night(50)];
const [FRANKFURT, OSLO] = ["NL-WAVE-1", "NL-OSLO-7"];

/** One calendar with an event for each `[start, ...circuits]`. */
function nights(list, said = {}) {
  const events = list.map(([start, ...circuits], index) =>
    /BEGIN:VEVENT[^]*END:VEVENT\r\n/
      .exec(calendar({ start, circuits, sent: TUESDAY - 9 * DAY, ...said }))[0]
      .replace("UID:NL-100", `UID:NL-100-${index}`),
  );
  return `BEGIN:VCALENDAR\r\nVERSION:2.0\r\n${events.join("")}END:VCALENDAR\r\n`;
}

const PLAN = [
  [TUESDAY, OSLO],
  [WEDNESDAY, FRANKFURT],
];
const listsOf = ({ windows }) => windows.map(({ circuit_ids }) => circuit_ids?.join() ?? "all");
const storedLists = async (team) => listsOf((await team.exported()).maintenances[0]);

async function teamWithPlan(others = []) {
  const team = await teamWith(others);
  await team.receive(nights(PLAN));
  return team;
}

describe("reading", () => {
  test.each([
    [PLAN, [OSLO, FRANKFURT]],
    [
      [...PLAN, [TUESDAY, FRANKFURT]],
      ["all", FRANKFURT],
    ],
    [
      [...PLAN, [THURSDAY]],
      [OSLO, FRANKFURT, "all"],
    ],
    [
      [...PLAN, [TUESDAY]],
      ["all", FRANKFURT],
    ],
  ])("a calendar's events %j", async (list, lists) => {
    const { readings } = await parseNotice(Buffer.from(nights(list)));
    expect(listsOf(toContractJson(readings[0]))).toEqual(lists);
  });

  const first = "2027-03-10 01:00 UTC | 2027-03-10 05:00 UTC";
  const second = "2027-03-11 01:00 UTC | 2027-03-11 05:00 UTC";
  test.each([
    ["a circuit a row", [`FW-101 | ${first}`, `FW-102 | ${second}`, `FW-103 | ${first}`], ["FW-101,FW-103", "FW-102"]],
    ["a list in a cell", [`FW-101, FW-102 | ${first}`, `FW-102 | ${second}`], ["all", "FW-102"]],
    [
      "a time written another way",
      [`FW-101 | ${first}`, `FW-102 | ${second}`, `FW-101 | ${second.replaceAll("UTC", "GMT")}`],
      ["all", "all"],
    ],
    ["a row for all", [`FW-101 | ${first}`, `FW-102 | ${second}`, `All of these | ${second}`], ["all", "all"]],
  ])("a table with %s", (_, rows, lists) => {
    const { readings } = read("Planned maintenance CHG-40417", htmlTable("Circuit ID | Start | End", ...rows));
    expect(listsOf(toContractJson(readings[0]))).toEqual(lists);
  });
});

test("a circuit is at risk only in its own night, and the card says which", async () => {
  const team = await teamWithPlan([RHEINLINK]);
  expect(await exportedRisks(team)).toEqual([
    "Oslo isolated 2-6",
    "Frankfurt unprotected 4-7",
    "Frankfurt unprotected 26-30",
  ]);
  expect(team.chat.roots[1].text).toContain(`Wed 13 Jan 02:00–06:00 UTC · 4 h · only ${FRANKFURT}`);
});

test("the calendar feed, the metric and silences follow the nights", async () => {
  const team = await teamWithPlan();
  const { readings } = await parseNotice(Buffer.from(await feedText(moment(team.core), CHANNEL)));
  expect(listsOf(toContractJson(readings[0]))).toEqual([OSLO, FRANKFURT]);

  team.now = TUESDAY + 60;
  const metric = Buffer.concat(await new CircuitStatus().render(moment(team.core))).toString();
  expect([...metric.matchAll(/circuit="(.+?)".* 2$/gm)].map(([, id]) => id)).toEqual([OSLO]);

  const [maintenance] = toMaintenances(await team.core.db.maintenance.findMany());
  const rules = {
    matchers: [{ name: "circuit", value: "{circuit_id}", isRegex: false, isEqual: true }],
    impact: "OUTAGE",
    margin: 0,
  };
  const approved = [OSLO, FRANKFURT].map((id) => id.toLowerCase());
  const silences = wantedSilences(await situationOf(moment(team.core), maintenance), rules, approved, team.now);
  expect(silences.map(({ start, matchers }) => [start, matchers[0].value])).toEqual(PLAN);
});

describe("a later notice", () => {
  test.each([
    ["starts one night", [[TUESDAY, OSLO]], "IN-PROCESS", [OSLO, FRANKFURT]],
    ["finishes one night", [[TUESDAY, OSLO]], "COMPLETED", [OSLO, FRANKFURT]],
    ["lists no circuits", [[TUESDAY], [WEDNESDAY]], "CONFIRMED", [OSLO, FRANKFURT]],
    ["moves both by a day", [[WEDNESDAY], [THURSDAY]], "CONFIRMED", ["all", "all"]],
  ])("that %s", async (_, list, status, lists) => {
    const team = await teamWithPlan();
    await team.receive(nights(list, { status, sequence: 2 }));
    expect(await storedLists(team)).toEqual(lists);
  });

  test("that swaps the nights is announced, and clears the acknowledgement", async () => {
    const team = await teamWithPlan();
    await team.say("ack NL-100");
    await team.receive(
      nights(
        [
          [TUESDAY, FRANKFURT],
          [WEDNESDAY, OSLO],
        ],
        { sequence: 2 },
      ),
    );
    expect(team.chat.replies.at(-1).text).toContain(`Added: ${FRANKFURT}`);
    expect((await team.exported()).maintenances[0].acknowledged_by).toBeNull();
  });
});
