import { describe, expect, it } from "vitest";
import { transact } from "../../src/core.js";
import { recordEdit } from "../../src/maintenance/edits.js";
import { loadInventory } from "../support/inventory.js";
import { calendar, calendarMail, DAY, HOUR } from "../support/notices.js";
import { CHANNEL, MONDAY } from "../support/team.js";
import { exportedRisks, NETWORK, night, NORDLINK, RHEINLINK, teamWith } from "./support.js";

const subscribed = (options) => ({
  subscriptions: [{ channel: CHANNEL, digest: "off", reminders: "off", ...options }],
});
const CUT_OFF = "Frankfurt is cut off · Tue 12 Jan 04:00–06:00 UTC";

describe("a risk", () => {
  it("is raised on every card involved, with a reply, and cleared by a cancellation", async () => {
    const team = await teamWith([NORDLINK], subscribed({ mention: "slack:SONCALL" }));
    expect(team.chat.roots[0].text).toContain(
      "Frankfurt is left on one circuit · Tue 12 Jan 02:00–06:00 UTC · 25% of its bandwidth lost",
    );
    expect(team.chat.roots[0].text).not.toContain("SONCALL");

    await team.receive(calendar(RHEINLINK));
    const [first, second] = team.chat.roots;
    expect(first.text).toContain(`${CUT_OFF} · overlaps Rheinlink RL-77`);
    expect(second.text).toContain(`${CUT_OFF} · overlaps Nordlink NL-100`);
    expect(second.card.title).toBe("Frankfurt is cut off for 2 h: both of its circuits are down");
    expect(team.chat.replies).toMatchObject([
      { rootId: first.id, loud: true, text: expect.stringMatching(/cut off[^]*SONCALL/) },
    ]);
    expect(await exportedRisks(team)).toEqual([
      "Frankfurt isolated 4-6",
      "Frankfurt unprotected 2-4",
      "Frankfurt unprotected 6-7",
    ]);

    await team.receive(calendar({ ...RHEINLINK, status: "CANCELLED", sequence: 2 }));
    for (const { id, text } of [first, second]) {
      expect(text).not.toContain("cut off");
      expect(team.chat.replies.findLast(({ rootId }) => rootId === id).text).toContain(
        "Cleared: Frankfurt was to be cut off",
      );
    }
    expect(await exportedRisks(team)).toEqual(["Frankfurt unprotected 2-6"]);
  });

  it("is cleared when the work moves so that the windows merely touch", async () => {
    const team = await teamWith([NORDLINK, RHEINLINK, { ...RHEINLINK, start: night(6), sequence: 2 }]);
    expect(await exportedRisks(team)).toEqual(["Frankfurt unprotected 2-9"]);
    expect(team.chat.roots.map(({ card }) => card.tone)).toEqual(["warning", "warning"]);
  });

  it("is cleared when the other work drops the circuit", async () => {
    const team = await teamWith([NORDLINK, RHEINLINK, { ...RHEINLINK, circuits: ["RL-9"], sequence: 2 }]);
    expect(team.chat.roots[0].text).not.toContain("cut off");
  });

  it("is cleared when the work is postponed with no new time", async () => {
    const team = await teamWith([NORDLINK, RHEINLINK]);
    const subject = { carrier: "rheinlink", carrierName: "Rheinlink", provider: "Rheinlink", maintenanceId: "RL-77" };
    team.now = night(-24);
    await transact(team.core, (at) =>
      recordEdit(at, { id: "slack:U1", name: "bo" }, subject, { status: "RE-SCHEDULED" }),
    );
    await team.settle();
    expect(team.chat.roots[1].text).toContain("postponed");
    expect(team.chat.roots.map(({ text }) => text).join()).not.toContain("cut off");
  });

  it("follows the inventory", async () => {
    const team = await teamWith([NORDLINK, RHEINLINK]);
    const told = team.chat.replies.length;
    await loadInventory(team.core, NETWORK.replace("planned", "active"));
    await team.settle();
    expect(await exportedRisks(team)).toEqual(["Frankfurt unprotected 4-6"]);
    expect(team.chat.replies.slice(told).map(({ text }) => /Cleared: Frankfurt was to be cut off/.test(text))).toEqual([
      true,
      true,
    ]);
  });

  it("comes from the team's own work on a device too", async () => {
    const team = await teamWith([NORDLINK]);
    expect((await team.say("schedule 2027-01-12 05:00 2h device:EDGE2")).text).toContain(
      "Frankfurt is cut off for 1 h",
    );
    await team.settle();
    expect(team.chat.replies[0].text).toContain("overlaps Own work OWN-1");
  });

  it("covers groups, and a site with one circuit, but not degraded service", async () => {
    const team = await teamWith([
      { provider: "Polderix", id: "P-1", circuits: ["PX-1", "PX-2"], start: night(1), hours: 1 },
      { ...NORDLINK, circuits: { "NL-OSLO-7": "OUTAGE", "NL-WAVE-1": "DEGRADED" } },
    ]);
    expect(await exportedRisks(team)).toEqual(["Transit isolated 1-2", "Oslo isolated 2-6"]);
  });

  it("is only possible on a backup night, and stays out of the export", async () => {
    const team = await teamWith([NORDLINK]);
    await team.say(
      'schedule window:"2027-01-11 02:00 to 04:00" window:"2027-01-12 02:00 to 04:00 backup" circuit:RL-0193',
    );
    await team.settle();
    expect(team.chat.roots[0].card.title).toContain("Frankfurt may be cut off for 2 h");
    expect(await exportedRisks(team)).toEqual(["Frankfurt unprotected -22--20", "Frankfurt unprotected 2-6"]);
  });

  it("is only possible on an unconfirmed notice's word, until a person confirms it", async () => {
    const team = await teamWith([NORDLINK], { trust: { senders: ["noc@example.net"] } });
    await team.receive(calendarMail({ ...RHEINLINK, from: "someone@example.org" }));
    expect(team.chat.roots[0].card.title).toContain("Frankfurt may be cut off");
    expect(await exportedRisks(team)).toEqual(["Frankfurt unprotected 2-6"]);
    await team.say("review confirm N2");
    await team.settle();
    expect(team.chat.roots[0].text).toContain(CUT_OFF);
  });

  it("keeps its true start, and says nothing new, as the night goes by", async () => {
    const team = await teamWith([NORDLINK, RHEINLINK]);
    const told = team.chat.replies.length;
    for (const hour of [3, 5, 6.5]) await team.settle(night(hour));
    expect(team.chat.roots[1].text).toContain("left on one circuit · Tue 12 Jan 06:00–07:00 UTC");
    expect((await team.say("risks")).text).toContain("06:00–07:00");
    await team.settle(night(8));
    expect(team.chat.replies).toHaveLength(told);
  });

  it("is found at a hub with many circuits", async () => {
    const ids = Array.from({ length: 60 }, (_, index) => `H-${index}`);
    const inventory = ["circuit_id,provider,site", ...ids.map((id) => `${id},Nordlink,Hub`)].join("\n");
    const team = await teamWith([{ ...NORDLINK, circuits: ids.slice(2) }], {}, inventory);
    expect(await exportedRisks(team)).toEqual([]);
    await team.receive(calendar({ ...NORDLINK, id: "NL-101", circuits: ["H-0"], hours: 1 }));
    expect(team.chat.roots[0].text).toContain("Hub is left on one circuit · Tue 12 Jan 02:00–03:00");
  });

  it("leads the digest", async () => {
    const team = await teamWith([NORDLINK, RHEINLINK]);
    team.now = night(-12);
    expect((await team.say("digest")).text.split("\n")[1]).toContain(CUT_OFF);
  });
});

it("flags work in a freeze of its site or of the network, and at short notice", async () => {
  const freezes = [
    { name: "Sales", start: "2027-01-12", end: "2027-01-12", sites: ["amsterdam"] },
    { name: "Audit", start: "2027-01-12 06:00", end: "2027-01-13" },
  ];
  const team = await teamWith([NORDLINK, { ...RHEINLINK, sent: RHEINLINK.start - DAY - HOUR }], {
    freezes,
    shortNotice: "2d",
  });
  expect(team.chat.roots.map(({ text }) => text.match(/⚠️ .*/g))).toEqual([
    ['⚠️ Falls in the change freeze "Sales".'],
    ['⚠️ Falls in the change freeze "Audit".', "⚠️ Short notice: announced 25 h before the start."],
  ]);
});

it("tells each channel only of the work that passes its filter", async () => {
  const filters = {
    SITE: { sites: ["paris"] },
    PROVIDER: { providers: ["Nordlink GmbH"] },
    TAG: { tags: ["Transit"] },
    IMPACT: { impact: "outage" },
    BOTH: { sites: ["Amsterdam"], impact: "outage" },
  };
  const subscriptions = Object.entries(filters).map(([name, filter]) => ({
    channel: `slack:C${name}`,
    digest: "off",
    reminders: "off",
    ...filter,
  }));
  const transit = {
    provider: "Polderix",
    id: "PX-9",
    circuits: ["PX-1"],
    impact: "DEGRADED",
    start: night(30),
    sent: MONDAY,
  };
  const team = await teamWith([NORDLINK, RHEINLINK, transit], { subscriptions });
  const heardIn = (name) =>
    team.chat.roots.filter(({ channel }) => channel.endsWith(`C${name}`)).map(({ card }) => card.more.split("/")[1]);
  expect(Object.keys(filters).map(heardIn)).toEqual([["RL-77"], ["NL-100"], ["PX-9"], ["NL-100", "RL-77"], ["NL-100"]]);
});
