import { describe, expect, test } from "vitest";
import { loadInventory } from "../support/inventory.js";
import { at, calendar, DAY, HOUR } from "../support/notices.js";
import { MONDAY, openTeam } from "../support/team.js";
import { busyTeam, idsIn } from "./busy-team.js";

describe("looking", () => {
  test("lists follow their horizon, filters and words", async () => {
    const team = await busyTeam();
    const expected = {
      upcoming: ["NL-1", "NL-2"],
      "upcoming 14d": ["NL-1", "NL-2", "PX-3"],
      "upcoming all provider:polderix": ["PX-3"],
      "upcoming 2w site:frankfurt": ["PX-3"],
      "UPCOMING 14 impact:outage": ["NL-1", "PX-3"],
      now: ["NL-1"],
      "search AMPLIFIER swap": ["NL-1"],
      "search _50%": ["NL-2"],
      "search %": ["NL-2"],
      "search nothing-like-it": [],
    };
    for (const [line, ids] of Object.entries(expected))
      expect([line, idsIn(await team.say(line))]).toEqual([line, ids]);
  });

  test("a filter's name that nothing bears is pointed out", async () => {
    const team = await busyTeam({ subscriptions: [] });
    await loadInventory(team.core, "circuit_id,provider,site_a,tags\nC-1,Sudfibre,Frankfurt,core");
    expect((await team.say("subscribe site:Frankfort")).text).toContain(
      'no site "Frankfort". Did you mean "Frankfurt"?',
    );
    expect((await team.say("upcoming provider:zayoo tag:edge")).text).toMatch(/tag "edge".*No provider "zayoo"/s);
    expect((await team.say("subscribe site:frankfurt tag:core provider:Telia,Sudfibre,Polderix,own")).card.tone).toBe(
      "good",
    );
  });

  test("a row gives the time of a risk on another night, and of an unconfirmed move", async () => {
    const team = await openTeam();
    await loadInventory(team.core, "circuit_id,provider,site_a\nA,Nordlink,Oslo\nB,Sudfibre,Oslo");
    await team.say('schedule window:"2027-01-06 02:00 to 04:00" window:"2027-01-08 02:00 to 04:00" circuit:A');
    await team.store(calendar({ provider: "Sudfibre", id: "PX-1", circuits: ["B"], start: at("2027-01-08T03:00") }));
    expect((await team.say("upcoming")).text).toMatch(
      /OWN-1 · Oslo is cut off.*\n.*Wed 6 Jan.*\n.*cut off · Fri 8 Jan 03:00–04:00/,
    );
    expect((await team.say("digest")).text).toMatch(/Wed 6 Jan\n.*OWN-1 · Oslo is left on one circuit/);

    const read = team.core.readNotice;
    team.core.readNotice = async (bytes) => ({
      ...(await read(bytes)),
      outcome: "review",
      reason: "The sender is unknown.",
    });
    await team.store(
      calendar({ provider: "Sudfibre", id: "PX-1", circuits: ["B"], sequence: 2, start: at("2027-01-05T01:00") }),
    );
    for (const line of ["upcoming 1d", "digest 1d"])
      expect((await team.say(line)).text).toContain("notice says: Tue 5 Jan 01:00–05:00");
  });

  test("site asks for a name that it was not given", async () => {
    const team = await openTeam();
    await loadInventory(team.core, "circuit_id,provider,site_a\nC-1,Sudfibre,New York");
    const { form } = await team.say("site");
    expect((await team.say(form.command, { via: "form", fields: { name: "new york" } })).text).toContain(
      "New York has 1 active circuit",
    );
  });

  test("a long list is paged, and its pages hold everything once", async () => {
    const team = await openTeam();
    for (let number = 1; number <= 20; number++)
      await team.store(calendar({ id: `NL-${number}`, start: MONDAY + number * HOUR }));
    const seen = [];
    for (let line = "upcoming"; line;) {
      const page = await team.say(line);
      seen.push(...idsIn(page));
      line = page.card.buttons.find(({ label }) => label === "Next")?.command;
    }
    expect(seen).toEqual(Array.from({ length: 20 }, (_, index) => `NL-${index + 1}`));
  });

  test("show gives the history and the notices", async () => {
    const team = await busyTeam();
    await team.say("ack nl-2 seen it");
    await team.store(calendar({ id: "NL-2", start: MONDAY + 3 * DAY, sequence: 2, sent: MONDAY + 1 }));
    const { text } = await team.say("show NL-2");
    for (const words of [
      "first notice",
      "alice acknowledged it",
      "seen it",
      "rescheduled",
      "Was: Wed 6 Jan",
      "N2 · read",
      "N4 · read",
    ])
      expect(text).toContain(words);
  });

  test("a card's button finds work whose carrier and id hold slashes and spaces", async () => {
    const team = await openTeam();
    await team.receive(calendar({ id: "PW 12/7", provider: "Nordlink A/S", start: MONDAY + DAY }));
    expect((await team.say(team.chat.roots[0].card.buttons[0].command)).text).toContain("Acknowledged");
  });

  test("an id that two carriers use must be said in full", async () => {
    const team = await busyTeam();
    await team.store(calendar({ id: "NL-2", provider: "Polderix", start: MONDAY + DAY }));
    expect((await team.say("ack NL-2")).message).toContain("Say nordlink/NL-2 or polderix/NL-2");
    expect((await team.say("ack polderix/NL-2")).text).toContain("Acknowledged Polderix NL-2");
  });
});
