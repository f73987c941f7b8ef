import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadInventory } from "../support/inventory.js";
import { calendar } from "../support/notices.js";
import { openTeam } from "../support/team.js";
import { exportedRisks, NETWORK, night, NORDLINK, RHEINLINK, storedIds, teamWith } from "./support.js";

const titleOf = async (team, text) => (await team.say(text)).card.title;
const press = (team, card, label) =>
  team.say(card.buttons.find((button) => button.label === label).command, { via: "button" });
const UNKNOWN = { ...RHEINLINK, circuits: ["Service 44/71"] };

describe("looking things up", () => {
  it("lists risks, worst first, by time, site, provider and tag", async () => {
    const team = await teamWith([NORDLINK, RHEINLINK]);
    const { text, card } = await team.say("risks");
    expect(text).toMatch(
      /3 risks ahead\s+Frankfurt is cut off · Tue 12 Jan 04:00–06:00 UTC · Nordlink NL-100, Rheinlink RL-77/,
    );
    expect(await titleOf(team, card.blocks[0].button.command)).toContain("Frankfurt has 2 active circuits");
    const expected = {
      "risks 3d": "No risk in the next 3 days",
      "risks site:paris": "No risk ahead (site paris)",
      "risks provider:nordlink": "2 risks ahead (provider nordlink)",
      "risks tag:transit": "No risk ahead (tag transit)",
      "risks site:Frankfort": 'The inventory has no site or group "Frankfort". Did you mean "Frankfurt"?',
    };
    for (const [command, title] of Object.entries(expected)) expect(await titleOf(team, command)).toBe(title);
  });

  it("gives no all-clear without an inventory, or over work that it cannot place", async () => {
    expect(await titleOf(await openTeam(), "risks")).toBe("No risk can be found without an inventory");
    const team = await teamWith([UNKNOWN]);
    for (const command of ["risks", "check NL-WAVE-1 2027-01-12 04:00 1h"]) {
      const { text, card } = await team.say(command);
      expect(text).toMatch(/may be incomplete.*Rheinlink RL-77/);
      expect(card.tone).not.toBe("good");
    }
  });

  it("shows circuits, sites, groups, devices and providers", async () => {
    const team = await teamWith(
      [NORDLINK, { ...NORDLINK, provider: "Baltix", id: "B-1" }],
      {},
      `${NETWORK}PX-1,Telia,New York,,,,,,\nvc:77,Telia,New York,,,,,,`,
    );
    const expected = {
      "circuit nl wave 1":
        /NL-WAVE-1 from Nordlink[^]*left on one circuit[^]*Tags: backbone[^]*1 maintenance to come[^]*NL-100/,
      "circuit PX-1": /Several circuits fit "PX-1". Say which: polderix\/PX-1, arelion\/PX-1/,
      "circuit telia/px-1": /PX-1 from Telia/,
      "circuit vc:77": /vc:77 from Telia/,
      "circuit RL-0194": /no circuit "RL-0194". Did you mean "RL-0193"/,
      "site frankfurt": /2 active circuits and 1 not in service, 400G in service[^]*RL-0311.*\(planned\)/,
      "site new york": /New York has 2 active circuits\n[^]*No maintenance to come/,
      "site transit": /Group Transit has 2 active circuits, 20G/,
      "device CORE1": /core1 at Amsterdam has 2 active circuits/,
      providers:
        /Baltix · not in the inventory · 1 maintenance to come\s+Nordlink · 2 circuits · 1 maintenance[^]*Telia · known as Arelion/,
      help: /Network[^]*risks[^]*check/,
    };
    for (const [command, pattern] of Object.entries(expected)) expect((await team.say(command)).text).toMatch(pattern);
  });

  it("turns the pages of a large site", async () => {
    const team = await teamWith(
      [],
      {},
      ["circuit_id,provider,site", ..."ABCDEFGHIJ".split("").map((id) => `${id}-1,Nordlink,New York`)].join("\n"),
    );
    const first = await team.say("site New York");
    expect(first.text).not.toContain("J-1");
    expect((await press(team, first.card, "Next")).text).toContain("J-1");
  });
});

describe("check", () => {
  it("warns of a clash, and schedules the next safe slot", async () => {
    const later = { ...NORDLINK, id: "NL-101", start: night(7), hours: 1 };
    const team = await teamWith([NORDLINK, later]);
    const { text, card } = await team.say("check rl-0193 2027-01-12 06:00 2h tz:Europe/Berlin");
    expect(card.title).toBe("Not safe: Frankfurt would be cut off");
    expect(text).toMatch(/cut off · Tue 12 Jan 05:00–06:00 UTC.* overlaps Nordlink NL-100/);
    expect(text).toContain("Next safe slot: Tue 12 Jan 08:00–10:00 UTC");
    expect((await press(team, card, "Schedule the safe slot")).text).toMatch(/Scheduled OWN-1[^]*08:00–10:00/);
    expect((await exportedRisks(team)).join()).not.toContain("isolated");
  });

  it("gives each kind of verdict", async () => {
    const freezes = [{ name: "Sales", start: "2027-01-14", end: "2027-01-14", sites: ["Paris"] }];
    const degraded = { ...NORDLINK, id: "NL-102", start: night(26), impact: "DEGRADED" };
    const team = await teamWith([NORDLINK, degraded], { freezes }, `${NETWORK}LOOSE-1,Nordlink,,,,,,,`);
    const expected = {
      "RL-0193 2027-01-12 06:00 2h": /Safe: [^]*Frankfurt would be left on one circuit, with 75%/,
      "RL-0193 2027-01-13 02:00 for 90 min": /Take care[^]*Also then: Nordlink NL-102 \(degraded\)/,
      "RL-0193 2027-01-14 02:00 1h": /change freeze "Sales"[^]*Next safe slot: Fri 15 Jan 00:00–01:00/,
      "NL-WAVE-1 2027-01-14 02:00 1h": /Safe: /,
      "RL-0207 2027-01-12 02:00 1h": /Not safe: Amsterdam would be left on one circuit/,
      "edge2 2027-01-12 02:00 1h": /Not safe: Frankfurt would be cut off/,
      "Frankfurt 2027-01-12 02:00 1h":
        /Not safe: Frankfurt is left on one circuit by other work[^]*NL-100[^]*slot: Tue 12 Jan 06:00/,
      "Paris 2027-01-12 02:00 1h": /Not safe: Frankfurt would be cut off/,
      "Frankfurt tomorrow 02:00 1h": /Safe: /,
      "NL-OSLO-7 in 2h 1h": /Not safe at any time: Oslo would be cut off/,
      "LOOSE-1 now 1h": /Cannot tell/,
      "Frankfort tomorrow 02:00 1h": /"Frankfort". Did you mean "Frankfurt"/,
      "Frankfurt tomorow 02:00 1h": /"tomorow 02:00" is not a time/,
      "Frankfurt tomorrow 02:00": /Say when it starts and how long/,
      "Frankfurt 2026-01-12 02:00 1h": /already over/,
    };
    for (const [words, pattern] of Object.entries(expected))
      expect((await team.say(`check ${words}`)).text).toMatch(pattern);
  });

  it("works through its form, from a circuit's card", async () => {
    const team = await teamWith([NORDLINK]);
    const { form } = await press(team, (await team.say("circuit RL-0193")).card, "Check a slot");
    const fields = { name: form.fields[0].value, start: "2027-01-12 03:00", duration: "1h" };
    expect((await team.say(form.command, { via: "form", fields })).card.title).toBe(
      "Not safe: Frankfurt would be cut off",
    );
    expect(await team.say(form.command, { via: "form", fields: { ...fields, start: "" } })).toMatchObject({
      kind: "error",
      field: "start",
    });
  });
});

describe("link", () => {
  it("saves an alias from the card's button, which raises the risk and outlives a sync", async () => {
    const team = await teamWith([NORDLINK, UNKNOWN]);
    expect(await titleOf(team, "link")).toContain("1 maintenance with circuits that are not in the inventory");
    const { form } = await press(team, team.chat.roots[1].card, "Link circuit");
    const submit = (circuit) =>
      team.say(form.command, { via: "form", fields: { name: form.fields[0].value, circuit } });
    expect(await submit("RL-9999")).toMatchObject({ kind: "error", field: "circuit" });
    expect(await submit("")).toMatchObject({ kind: "error", field: "circuit" });
    expect((await submit("rl 0193")).card.title).toBe("Linked Service 44/71 to RL-0193");
    await team.settle();
    expect(team.chat.roots.map(({ card }) => card.tone)).toEqual(["danger", "danger"]);

    await loadInventory(team.core, NETWORK.replace("300G", "400G"));
    await team.receive(calendar({ ...UNKNOWN, id: "RL-78", start: night(50), circuits: ["SERVICE 44-71"] }));
    expect(team.chat.roots[2].text).toContain("400G Frankfurt edge2");
    expect((await team.say('circuit "Service 44/71"')).text).toContain("Linked: Service 44/71 (by alice)");

    await team.say('link "Service 44/71" none');
    expect(await exportedRisks(team)).toEqual(["Frankfurt unprotected 2-6"]);
  });

  it.each([
    "link RL-77 RL-0193",
    'link RL-77 "service 44/71" RL-0193',
    'link "Service 44/71" rheinlink/RL-0193',
    "link RL-77 circuit:RL-0193",
  ])("can be typed as %s", async (command) => {
    const team = await teamWith([UNKNOWN]);
    await team.say(command);
    expect(await exportedRisks(team)).toEqual(["Frankfurt unprotected 4-7"]);
  });

  it("links a wholesaler's name to a reseller's circuit, for that carrier alone", async () => {
    const team = await teamWith([{ ...UNKNOWN, provider: "Baltix" }]);
    await team.say('link "Service 44/71" NL-OSLO-7');
    await team.receive(calendar({ ...UNKNOWN, provider: "Polderix", start: night(20) }));
    expect(await exportedRisks(team)).toEqual(["Oslo isolated 4-7"]);
  });

  it("refuses a doubtful request, and a viewer", async () => {
    const team = await teamWith([{ ...UNKNOWN, circuits: ["X-1", "X-2"] }]);
    expect(await titleOf(team, "link RL-77 RL-0193")).toContain(
      "Say which of the circuits in Rheinlink RL-77 is meant: X-1, X-2",
    );
    expect(await titleOf(team, "link X-1 none")).toContain("has no saved link");
    expect(await titleOf(team, "link RL-7 RL-0193")).toContain('There is no maintenance "RL-7"');
    team.core.policy.access.default = "viewer";
    expect((await team.say("link X-1 RL-0193")).kind).toBe("error");
    expect(await team.core.db.circuitLink.count()).toBe(0);
  });
});

describe("sync", () => {
  it("reads only the configured sources, and leaves force to admins", async () => {
    const team = await openTeam({ inventory: { files: "circuits.csv" }, access: { default: "operator" } });
    const write = (content) => writeFileSync(join(team.runtime.dataDir, "circuits.csv"), content);
    expect(await team.say("sync")).toMatchObject({
      kind: "error",
      text: expect.stringContaining("there is no such file"),
    });
    write(NETWORK);
    expect((await team.say("sync —dry-run")).text).toMatch(/7 to be created[^]*create NL-WAVE-1/);
    expect(await storedIds(team)).toEqual([]);
    expect((await team.say("sync")).text).toContain("circuits.csv: 7 created");
    expect((await team.say("status")).text).toMatch(/circuits.csv · ok .* 7 created/);
    expect(await titleOf(team, "sync other.csv")).toContain("is not a configured source");

    write("circuit_id,provider\nPX-1,Polderix");
    expect((await team.say("sync")).text).toContain("add --force");
    expect((await team.say("sync --force")).text).toContain("admin");
    team.core.policy.access.default = "admin";
    await team.say("sync circuits.csv --force");
    expect(await storedIds(team)).toEqual(["PX-1"]);
  });
});
