import { expect, test } from "vitest";
import { loadInventory } from "../support/inventory.js";
import { calendar, DAY } from "../support/notices.js";
import { MONDAY } from "../support/team.js";
import { busyTeam, idsIn, work } from "./busy-team.js";

const INVENTORY = "circuit_id,provider,site_a,device\nNL-WAVE-1,Nordlink,New York,edge1\nC-2,Nordlink,Oslo,edge2";

test("a list is narrowed however that is typed", async () => {
  const team = await busyTeam();
  await loadInventory(team.core, INVENTORY);
  const expected = {
    tonight: ["NL-1"],
    "upcoming wednesday": ["NL-1", "NL-2"],
    "upcoming 14 Jan": ["NL-1", "NL-2", "PX-3"],
    "upcoming next week": ["NL-1", "NL-2", "PX-3"],
    "upcoming 1 month polderix": ["PX-3"],
    "upcoming new york": ["NL-1"],
    "upcoming site:'New York'": ["NL-1"],
    "upcoming all carrier: Polderix": ["PX-3"],
    "upcoming --provider Polderix 14d": ["PX-3"],
    "upcoming all provider:Polderix, Nordlink": ["NL-1", "NL-2", "PX-3"],
    "upcoming impact:outage,degraded": ["NL-1", "NL-2"],
    "now polderix": [],
  };
  for (const [line, ids] of Object.entries(expected)) {
    const answer = await team.say(line);
    expect([line, answer.kind, idsIn(answer)]).toEqual([line, "card", ids]);
  }
  expect((await team.say("tomorrow")).card.title).toBe("1 maintenance until Tue 5 Jan 23:59 UTC");
  expect((await team.say("digest all")).card.title).toContain("3 maintenances ahead");
});

test("an empty list names the next work, and a digest's button keeps its filter", async () => {
  const team = await busyTeam();
  expect((await team.say("upcoming provider:polderix")).text).toMatch(/No maintenance.*next after that.*PX-3/s);
  const { card } = await team.say("digest 14d provider:polderix impact:outage");
  expect(idsIn(await team.say(card.buttons[0].command))).toEqual(["PX-3"]);
});

test("work is found by its name as it was copied, and a part of one is never acted on", async () => {
  const team = await busyTeam();
  await team.store(
    calendar({ id: "PW-20931", provider: "Tagus Fibre S.A.", start: MONDAY + DAY, circuits: ["TGF-8"] }),
  );
  const names = ["`PW-20931`", "*Tagus Fibre S.A. PW-20931*", "#pw-20931?", "\u200bPW-20931"];
  for (const line of [...names.map((name) => `show ${name}`), "PW-20931", "status PW-20931"])
    expect([line, (await team.say(line)).text]).toEqual([line, expect.stringContaining("History")]);
  for (const line of ["show 20931", "show TGF-8"]) expect((await team.say(line)).text).toMatch(/1 match.*PW-20931/s);
  expect((await team.say("cancel 20931")).message).toContain("Did you mean PW-20931?");
  await team.say("note Tagus Fibre S.A. PW-20931 Drained");
  expect((await team.say("show PW-20931")).text).toMatch(/added a note\n +↳ Drained\n/);
});

test("nothing that is typed is dropped without a word", async () => {
  const team = await busyTeam();
  await loadInventory(team.core, INVENTORY);
  const refused = {
    "schedule in 2d 1h circut:C-2 device:edge1": 'Did you mean "circuit"?',
    "schedule in 2d 1h circuit:NL-WAVE-1 C-2": "write circuit:C-2",
    "schedule in 2d 1h edge1": "write device:edge1",
    "edit NL-2 duraton:3h": 'Did you mean "duration"?',
    "ack NL-1 NL-99": 'no maintenance "NL-99"',
    "ack NL-1 NL-2 X-99": 'no maintenance "X-99"',
    "cancel NL-1 NL-2": "one maintenance at a time",
    "assign NL-1 NL-2 me": "one maintenance at a time",
  };
  for (const [line, words] of Object.entries(refused)) expect((await team.say(line)).message).toContain(words);

  await team.say("schedule in 2d 1h circuit:NL-WAVE-1, C-2 Optics");
  expect(await work(team, "OWN-1")).toMatchObject({ circuits: { length: 2 }, summary: "Optics" });
  await team.say("ack NL-1, NL-2");
  expect((await work(team, "NL-2")).acknowledged_by).toBe("alice");
  await team.say("ack NL-2 see page:3 of the plan");
  expect((await team.say("show NL-2")).text).toContain("see page:3 of the plan");
});

test("a slip can be taken back", async () => {
  const team = await busyTeam();
  for (const line of ["ack NL-2", "unack NL-2", "assign me NL-2"]) await team.say(line);
  expect((await team.say("show NL-2")).text).toMatch(
    /alice took back.*Nobody has acknowledged this yet · Owner: alice/s,
  );
  expect((await team.say("unassign NL-2")).text).toContain("assigned to nobody");

  const { card } = await team.say("cancel NL-2");
  await team.settle();
  await team.say(card.buttons[0].command);
  expect(await work(team, "NL-2")).toMatchObject({ status: "CONFIRMED", start: MONDAY + 2 * DAY });
  await team.say("cancel NL-2");
  expect((await team.say("edit NL-2 3h")).text).toContain("no longer cancelled");
});

test("help is given wherever it is asked for, and a schedule needs no quotes", async () => {
  const team = await busyTeam({ subscriptions: [] });
  for (const line of ["ack --help", "ack help"]) expect((await team.say(line)).card.title).toMatch(/^ack: /);
  expect((await team.say("subscribe digest:weekdays 08:00 reminders:1d, 1h timezone:Asia/Tokyo")).text).toMatch(
    /Asia\/Tokyo.*24 h and 1 h.*weekdays 08:00/s,
  );
});
