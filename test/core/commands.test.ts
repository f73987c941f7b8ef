import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../src/commands/index.js";
import { commandLine, tokenize } from "../../src/commands/line.js";
import { loadInventory } from "../support/inventory.js";
import { at, calendar, DAY, HOUR } from "../support/notices.js";
import { ALICE, CHANNEL, MONDAY, openTeam } from "../support/team.js";

const BOB = { id: "slack:UBOB", name: "bob" };

async function busyTeam(settings) {
  const team = await openTeam(settings);
  await team.store(calendar({ id: "NL-1", start: MONDAY - HOUR, summary: "Amplifier swap" }));
  await team.store(calendar({ id: "NL-2", start: MONDAY + 2 * DAY, impact: "DEGRADED", circuits: ["NL_50%"] }));
  await team.store(
    calendar({
      id: "PX-3",
      provider: "Polderix",
      start: MONDAY + 10 * DAY,
      sent: MONDAY,
      summary: "Work in Frankfurt",
    }),
  );
  return team;
}

const idsIn = ({ text }) => [...new Set(text.match(/\b(NL|PX|OWN)-\d+\b/g))];
const work = async (team, id) =>
  (await team.exported()).maintenances.find(({ maintenance_id }) => maintenance_id === id);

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

describe("mistakes", () => {
  test("each is answered with its cause", async () => {
    const team = await busyTeam();
    const expected = {
      subscrbe: 'Did you mean "subscribe"?',
      "upcoming provder:x": 'Did you mean "provider"?',
      "upcoming soon": "is not a duration",
      "upcoming impact:bad": "is not an impact",
      "upcoming tz:CST": "is not a time zone",
      "show PX-33": 'Did you mean "PX-3"?',
      "schedule 01/02/2027 02:00 2h circuit:C": "is not a time I can read",
      "schedule 2027-01-20 03:00 EST 2h circuit:C": '"EST" is not a time zone',
      "schedule 2027-02-30 02:00 2h circuit:C": "does not exist",
      "schedule 2027-03-28 02:30 2h circuit:C tz:Europe/Berlin": "clocks go forward",
      "schedule 2027-10-31 02:30 2h circuit:C tz:Europe/Berlin": "happens twice",
      "schedule 2026-01-01 02:00 2h circuit:C": "already over",
      "schedule tomorrow 02:00 2h": "Name at least one circuit",
      "subscribe digest:sometimes": "settings file",
      [`note NL-1 ${"x".repeat(30_000)}`]: "the limit is",
    };
    for (const [line, words] of Object.entries(expected)) expect((await team.say(line)).message).toContain(words);
  });

  test("no line makes a command fail inside", async () => {
    const team = await busyTeam();
    const word = fc.oneof(
      fc.string({ unit: "binary", maxLength: 8 }),
      fc.constantFrom(
        "NL-2",
        "N1",
        "N99999999999",
        "confirm",
        "correct",
        "all",
        "99999999d",
        "page:0",
        "page:99",
        '"',
        "in",
        "2h",
        "tomorrow",
        "02:00",
        "circuit:",
        "circuit:A",
        "start:now",
        "\0",
      ),
    );
    const law = async (name, words) =>
      void expect((await team.say([name, ...words].join(" "))).text).not.toContain("failed inside");
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...COMMANDS.map(({ name }) => name)), fc.array(word, { maxLength: 4 }), law),
      { seed: 2027, numRuns: 300 },
    );
  });

  test("a button's words read back as they were", () => {
    const law = (words) => void expect(tokenize(commandLine(...words)).map(({ text }) => text)).toEqual(words);
    fc.assert(fc.property(fc.array(fc.string({ unit: fc.constantFrom(...'a \\"“”:\n') })), law), { seed: 2027 });
  });

  test("help covers every command", async () => {
    const team = await openTeam();
    const { text } = await team.say("");
    for (const { name } of COMMANDS) {
      expect(text).toContain(name);
      expect((await team.say(`help ${name}`)).text).toContain(`/maint ${name}`);
    }
  });
});

describe("the team's own work", () => {
  test("is scheduled in the channel's zone, edited and cancelled", async () => {
    const team = await openTeam({
      subscriptions: [{ channel: CHANNEL, zone: "Europe/Berlin", digest: "off", reminders: "off" }],
    });
    await team.say("schedule 2027-01-12 02:00 90m circuit:C-1,C-2 device:edge1 Line card swap");
    await team.settle();
    expect(await work(team, "OWN-1")).toMatchObject({
      start: at("2027-01-12T01:00"),
      end: at("2027-01-12T02:30"),
      circuits: [{ circuit_id: "C-1" }, { circuit_id: "C-2" }],
      devices: ["edge1"],
      summary: "Line card swap",
      organizer: "alice",
    });
    await team.say('edit OWN-1 start:"2027-01-13 02:00"');
    await team.settle();
    expect(await work(team, "OWN-1")).toMatchObject({ start: at("2027-01-13T01:00"), end: at("2027-01-13T02:30") });
    await team.say("cancel OWN-1 The parts are late");
    await team.settle();
    expect(team.chat.replies.map(({ card }) => card.title)).toEqual([
      "Own work OWN-1: rescheduled",
      "Own work OWN-1: cancelled",
    ]);
  });

  test.each([
    'window:"2027-01-12 02:00 to 06:00 UTC"',
    'window:"2027-01-12 02:00 UTC to 06:00"',
    'start:"2027-01-12 02:00 UTC" end:06:00',
    "2027-01-12 02:00 4h UTC",
  ])("takes one zone for the whole of %s", async (times) => {
    const team = await openTeam({ zone: "Europe/Berlin", subscriptions: [] });
    await team.say(`schedule ${times} circuit:C-1`);
    expect(await work(team, "OWN-1")).toMatchObject({
      start: at("2027-01-12T02:00"),
      end: at("2027-01-12T06:00"),
      summary: "",
    });
  });

  test("is scheduled once by a double click, and keeps its backup night when only its length changes", async () => {
    const team = await openTeam();
    const line = 'schedule window:"2027-01-12 02:00 to 06:00" window:"2027-01-13 02:00 to 06:00 backup" circuit:C-1';
    await Promise.all([team.say(line, { key: "one", via: "button" }), team.say(line, { key: "two", via: "button" })]);
    await team.say("edit OWN-1 duration:5h");
    expect((await team.exported()).maintenances).toMatchObject([
      { windows: [{ end: at("2027-01-12T07:00") }, { backup: true }] },
    ]);
  });

  test("is not moved by an edit form in which only the comment was changed", async () => {
    const team = await openTeam({}, { now: MONDAY + 17 });
    for (const line of ["schedule in 2d 1h circuit:C-1", "ack OWN-1"]) await team.say(line);
    const { form } = await team.say("edit OWN-1");
    const fields = Object.fromEntries(form.fields.map(({ name, value = "" }) => [name, value]));
    await team.say(form.command, { via: "form", fields: { ...fields, comment: "Optics" } });
    expect(await work(team, "OWN-1")).toMatchObject({
      status: "CONFIRMED",
      summary: "Optics",
      acknowledged_by: "alice",
    });
  });

  test("on a device that the inventory lacks says so", async () => {
    const team = await openTeam();
    await loadInventory(team.core, "circuit_id,provider,site_a,device\nC-1,Nordlink,Oslo,edge1");
    expect((await team.say("schedule in 5d 1h device:EDGE1,edge9")).text).toContain("has no circuit on edge9, so");
  });

  test("cannot be cancelled by a notice", async () => {
    const team = await openTeam();
    await team.say("schedule in 2d 1h circuit:C-1");
    await team.store(calendar({ provider: "own", id: "OWN-1", status: "CANCELLED", start: MONDAY + 9 * DAY }));
    expect((await team.say("show own/OWN-1")).text).toContain("Own work OWN-1 · confirmed");
  });

  test("an edit form that has gone stale does not undo a newer notice", async () => {
    const team = await busyTeam();
    const { form } = await team.say("edit NL-2");
    await team.store(calendar({ id: "NL-2", start: MONDAY + 4 * DAY, sequence: 2 }));
    const fields = Object.fromEntries(form.fields.map(({ name, value = "" }) => [name, value]));
    expect((await team.say(form.command, { via: "form", fields })).message).toContain(
      "changed while the form was open",
    );
  });
});

test("a channel subscribes, hears of open work, changes its filter and unsubscribes", async () => {
  const team = await busyTeam({ subscriptions: [] });
  await team.say('subscribe provider:Polderix tz:Asia/Tokyo digest:"mon,thu 08:00" remind:2h,30m');
  await team.settle();
  expect(team.chat.roots.map(idsIn)).toEqual([["PX-3"]]);
  await team.say("subscribe provider:any impact:outage");
  expect((await team.say("subscriptions")).text).toMatch(
    /outages only · times in Asia\/Tokyo.*2 h and 30 min.*mon,thu 08:00/s,
  );
  await team.say("unsubscribe");
  await team.receive(calendar({ id: "NL-9", start: MONDAY + DAY }));
  expect(team.chat.posts).toHaveLength(1);
});

describe("review", () => {
  async function doubting() {
    const team = await openTeam();
    await team.receive(calendar({ start: MONDAY + 5 * DAY }));
    const read = team.core.readNotice;
    team.core.readNotice = async (bytes) => ({
      ...(await read(bytes)),
      outcome: "review",
      reason: "The sender is unknown.",
    });
    await team.receive(calendar({ start: MONDAY + 5 * DAY, sequence: 2, status: "CANCELLED" }));
    expect((await work(team, "NL-100")).status).toBe("CONFIRMED");
    expect(team.chat.replies[0].text).toContain("Not applied until a person confirms it");
    return team;
  }

  test.each([
    ["confirm", "CANCELLED"],
    ["dismiss", "CONFIRMED"],
  ])("%s settles a doubtful cancellation", async (verb, status) => {
    const team = await doubting();
    await team.say(`review ${verb} N2`);
    expect(await work(team, "NL-100")).toMatchObject({ status, disputed: false });
    expect((await team.say("review")).text).toContain("Nothing needs review");
  });

  test("a correction joins the maintenance that the parser knows under the carrier's domain", async () => {
    const team = await openTeam();
    await team.store(calendar({ provider: "fibre.example.net", id: "M-1", start: MONDAY + DAY }));
    await team.store(Buffer.from([0, 1, 2, 0, 255, 0, 3]));
    await team.say("review correct N2 provider:fibre.example.net id:M-1 status:rescheduled");
    expect((await team.exported()).maintenances).toMatchObject([{ postponed: true }]);
    expect((await team.say("ack M-1")).text).toContain("Was Tue 5 Jan");
  });

  test("a person's correction of an unreadable notice becomes a maintenance", async () => {
    const team = await openTeam();
    expect((await team.store(Buffer.from([0, 1, 2, 0, 255, 0, 3]))).outcome).toBe("failed");
    expect((await team.say("review confirm N1")).message).toContain("nothing to confirm");
    expect((await team.say("upcoming")).text).toContain("may be incomplete");
    const { form } = await team.say("review correct N1");
    await team.say(form.command, {
      via: "form",
      fields: { provider: "Polderix", id: "PX-9", windows: "2027-01-08 22:00 to 04:00", circuit: "P-1" },
    });
    expect(await work(team, "PX-9")).toMatchObject({
      confirmed: true,
      start: at("2027-01-08T22:00"),
      end: at("2027-01-09T04:00"),
    });
  });
});

describe("access", () => {
  const access = { default: "viewer", operators: ["slack:COPS"], admins: [ALICE.id] };

  test.each(["command", "button", "form"])(
    "a viewer's %s changes nothing, and the refusal names the ids to grant",
    async (via) => {
      const team = await busyTeam({ access });
      const before = await team.exported();
      for (const line of [
        "ack NL-2",
        "assign NL-2",
        "note NL-2 x",
        "schedule in 1d 1h circuit:C",
        "edit NL-2 duration:1h",
        "cancel NL-2",
        "subscribe",
        "unsubscribe",
        "review dismiss N1",
      ]) {
        expect((await team.say(line, { caller: BOB, via })).message).toMatch(
          /operator role.*slack:UBOB.*slack:CNOC.*access\.operators/,
        );
      }
      expect(await team.exported()).toEqual(before);
    },
  );

  test("a role comes from the person or the channel", async () => {
    const team = await busyTeam({ access });
    const inOps = { caller: BOB, channel: "slack:COPS" };
    expect((await team.say("ack NL-2", inOps)).kind).toBe("card");
    expect((await team.say("audit", inOps)).message).toContain("admin role");
    expect((await team.say("subscribe channel:slack:CELSE", inOps)).message).toContain("admin role");
    expect((await team.say("audit")).text).toMatch(/refused.*refused.*ack NL-2/s);
  });

  test("with no default role, a stranger gets help and nothing else", async () => {
    const team = await busyTeam({ access: { default: "none" } });
    expect((await team.say("upcoming")).message).toContain("access.viewers");
    expect((await team.say("help")).text).toContain(ALICE.id);
  });
});
