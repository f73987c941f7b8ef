import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { comingWork } from "../../src/alerts/digest.js";
import { EVERYTHING } from "../../src/alerts/filter.js";
import { moment } from "../../src/core.js";
import { divisionsOf } from "../../src/timeline/axis.js";
import { drawingOf } from "../../src/timeline/drawing.js";
import { layOut, PLOT_WIDTH } from "../../src/timeline/layout.js";
import { timelineOf } from "../../src/timeline/model.js";
import { toPng } from "../../src/timeline/raster.js";
import { loadInventory } from "../support/inventory.js";
import { at, calendar, DAY, HOUR } from "../support/notices.js";
import { CHANNEL, MONDAY, openTeam } from "../support/team.js";
import { busyNetwork, nightByNight } from "./network.js";

const NIGHT = at("2027-01-07T02:00");
const INVENTORY = `circuit_id,provider,site_a,site_z,group
NL-WAVE-1,Nordlink,Frankfurt,Amsterdam,
NL-WAVE-2,Nordlink,Amsterdam,London,
WW-LINE-7,Westwave,Frankfurt,London,
WW-LINE-8,Westwave,Amsterdam,London,
NL-IP-5,Nordlink,,,transit`;

async function modelOf(team, { ahead = 14 * DAY, zone = "UTC", ...parts } = {}) {
  const filter = { ...EVERYTHING, ...parts };
  return timelineOf(await comingWork(moment(team.core), ahead, filter), { ahead, filter }, { zone, now: team.now });
}

const sizeOf = (png) => ({ width: Buffer.from(png).readUInt32BE(16), height: Buffer.from(png).readUInt32BE(20) });
const barsOf = (row) => row.bars.map(({ situation, impact }) => `${situation.state.maintenanceId} ${impact}`);

async function teamWithOverlap() {
  const team = await openTeam();
  await loadInventory(team.core, INVENTORY);
  await team.store(
    calendar({ start: NIGHT, circuits: { "NL-WAVE-1": "OUTAGE", "NL-WAVE-2": "DEGRADED", "NL-NEW-9": "NO-IMPACT" } }),
  );
  await team.store(calendar({ provider: "Westwave", id: "WW-1", start: NIGHT + 2 * HOUR, circuits: ["WW-LINE-7"] }));
  return team;
}

describe("rows", () => {
  test("each site has the impact on its own circuits, and the worst site leads", async () => {
    const { rows } = await modelOf(await teamWithOverlap());
    expect(rows.map((row) => [row.kind, row.name, barsOf(row)])).toEqual([
      ["site", "Frankfurt", ["NL-100 OUTAGE", "WW-1 OUTAGE"]],
      ["site", "Amsterdam", ["NL-100 OUTAGE"]],
      ["site", "London", ["NL-100 DEGRADED", "WW-1 OUTAGE"]],
      ["carrier", "Nordlink", ["NL-100 NO-IMPACT"]],
    ]);
    expect(rows[0].risks.filter(({ kind }) => kind === "isolated")).toMatchObject([
      { start: NIGHT + 2 * HOUR, end: NIGHT + 4 * HOUR },
    ]);
  });

  test("of rows that are as bad, the soonest leads, so that it is not the one left out", async () => {
    const team = await openTeam();
    await team.store(calendar({ start: NIGHT + DAY }));
    await team.store(calendar({ provider: "Westwave", start: NIGHT }));
    expect((await modelOf(team)).rows.map(({ name }) => name)).toEqual(["Westwave", "Nordlink"]);
  });

  test("filters choose rows as well as work", async () => {
    const team = await teamWithOverlap();
    expect((await modelOf(team, { sites: ["london"] })).rows.map(({ name }) => name)).toEqual(["London"]);
    const outages = await modelOf(team, { impact: "OUTAGE" });
    expect(barsOf(outages.rows.find(({ name }) => name === "London"))).toEqual(["WW-1 OUTAGE"]);
  });

  test("a group at risk has a row", async () => {
    const team = await openTeam();
    await loadInventory(team.core, INVENTORY);
    await team.store(calendar({ start: NIGHT, circuits: ["NL-IP-5"] }));
    expect((await modelOf(team)).rows[0]).toMatchObject({
      kind: "group",
      name: "transit",
      risks: [{ kind: "isolated" }],
    });
  });

  test("a site has bars only for the nights that take its circuits", async () => {
    const team = await openTeam();
    await loadInventory(team.core, INVENTORY);
    await team.store(nightByNight([NIGHT, "NL-WAVE-1"], [NIGHT + DAY, "NL-WAVE-2"]));
    const { rows } = await modelOf(team);
    expect(Object.fromEntries(rows.map(({ name, bars }) => [name, bars.map(({ start }) => start)]))).toEqual({
      Frankfurt: [NIGHT],
      Amsterdam: [NIGHT, NIGHT + DAY],
      London: [NIGHT + DAY],
    });
  });

  test("backup, unconfirmed, disputed and postponed windows are never drawn as planned", async () => {
    const team = await openTeam();
    await team.store(calendar({ start: NIGHT }));
    const [situation] = await comingWork(moment(team.core), Infinity, EVERYTHING);
    const [window] = situation.state.windows;
    const later = { start: NIGHT + DAY, end: NIGHT + DAY + HOUR, backup: false };
    const certainties = (change) => {
      const changed = { ...situation, state: { ...situation.state, ...change } };
      const { rows } = timelineOf([changed], { ahead: 7 * DAY, filter: EVERYTHING }, { zone: "UTC", now: MONDAY });
      return rows[0].bars.map(({ certainty }) => certainty);
    };
    expect(certainties({ windows: [window, { ...later, backup: true }] })).toEqual(["planned", "backup"]);
    expect(certainties({ confirmed: false })).toEqual(["unconfirmed"]);
    expect(certainties({ postponed: true })).toEqual(["unconfirmed"]);
    expect(certainties({ claim: { ...situation.state, windows: [window, later] } })).toEqual([
      "planned",
      "unconfirmed",
    ]);
  });
});

describe("layout", () => {
  test("days follow the viewer's calendar through a change of the clocks", () => {
    const span = { start: at("2027-03-26T23:00"), end: at("2027-03-29T22:00") };
    const days = divisionsOf({ span, viewpoint: { zone: "Europe/Berlin" } });
    expect(days.map(({ label, start, end }) => `${label} ${(end - start) / HOUR}`)).toEqual([
      "Sat 27 24",
      "Sun 28 23",
      "Mon 29 24",
    ]);
  });

  test("the axis has no gaps, in any zone and for any length", () => {
    const zones = fc.constantFrom("UTC", "Australia/Lord_Howe", "America/Santiago", "Asia/Kathmandu");
    const lengths = fc.constantFrom(HOUR, DAY, 2 * DAY, 14 * DAY, 90 * DAY, 3660 * DAY);
    const starts = fc.integer({ min: at("2027-04-02"), max: at("2027-04-05") });
    fc.assert(
      fc.property(zones, starts, lengths, (zone, start, length) => {
        const divisions = divisionsOf({ span: { start, end: start + length }, viewpoint: { zone } });
        expect([...divisions.map((one) => one.start), start + length]).toEqual([
          start,
          ...divisions.map((one) => one.end),
        ]);
        expect(divisions.length).toBeLessThan(35);
      }),
      { seed: 5 },
    );
  });

  test("bars stay on the axis and never hide each other while there are lanes", () => {
    const situation = { state: { maintenanceId: "NL-100" } };
    const bar = fc
      .tuple(fc.integer({ min: -50, max: 1000 }), fc.integer({ min: 51, max: 300 }))
      .map(([start, length]) => ({ start, end: start + length, situation, impact: "OUTAGE", certainty: "planned" }));
    fc.assert(
      fc.property(fc.array(bar, { maxLength: 20 }), (bars) => {
        const placed = layOut(
          { kind: "site", bars, risks: [] },
          { start: 0, end: 1000 },
          { labelled: 2, most: 20 },
        ).bars;
        expect(placed).toHaveLength(bars.length);
        for (const one of placed) {
          expect(one.left >= 0 && one.right <= PLOT_WIDTH && one.right > one.left).toBe(true);
          expect(
            placed.filter((other) => other.top === one.top && other.left < one.right && one.left < other.right),
          ).toEqual([one]);
        }
      }),
      { seed: 5 },
    );
  });
});

describe("the picture", () => {
  test("timeline answers the channel with a picture, and with text that stands without it", async () => {
    const answer = await (await teamWithOverlap()).say("timeline tz:Europe/Berlin");
    expect(answer.audience).toBe("channel");
    expect(answer.text).toContain("Frankfurt is cut off · Thu 7 Jan 04:00–06:00 UTC (05:00–07:00 Berlin)");
    expect(answer.card.image.description).toContain("Frankfurt is cut off");
    expect(sizeOf(answer.card.image.png).width).toBe(1024);
    expect(answer.card.more).toBe("upcoming 14d tz:Europe/Berlin");
  });

  test("a scheduled digest carries it, and an empty one does not", async () => {
    const team = await openTeam({ subscriptions: [{ channel: CHANNEL, digest: "0 11 * * *", reminders: "off" }] });
    expect((await team.say("digest")).card.image).toBeUndefined();
    await team.receive(calendar({ start: NIGHT }));
    await team.settle(MONDAY + HOUR);
    expect(team.chat.posts.at(-1).card).toMatchObject({
      title: expect.stringContaining("Digest"),
      image: { fileName: "timeline.png" },
    });
  });

  test("it keeps within Teams' limits, and says how many rows it left out", async () => {
    const team = await openTeam();
    await busyNetwork(team.core, at("2027-01-04"), { maintenances: 60, sites: 50 });
    const { png, description } = (await team.say("timeline")).card.image;
    expect(sizeOf(png).height).toBeLessThanOrEqual(1024);
    expect(png.length).toBeLessThan(250_000);
    const model = await modelOf(team, { zone: "Asia/Tokyo" });
    const { svg } = drawingOf(model);
    const leftOut = model.rows.filter(({ name }) => !svg.includes(`>${name}<`)).length;
    expect(leftOut).toBeGreaterThan(0);
    expect(svg).toContain(`${leftOut} more rows do not fit`);
    expect(svg).toContain("Times are in Asia/Tokyo");
    expect(description).toMatch(/\d+ more rows do not fit/);
  });

  test("any name can be drawn", async () => {
    const model = await modelOf(await teamWithOverlap());
    for (const name of ['</text><image href="x"/>&', "\u0000\ud800\uffff\u202e", "東京🙂".repeat(500)]) {
      const { svg } = drawingOf({ ...model, rows: [{ ...model.rows[0], name }] });
      expect(svg).not.toContain("<image");
      expect(sizeOf(await toPng(svg)).width).toBe(1024);
    }
  });

  test("text is drawn with the packaged font", async () => {
    const picture = (text) =>
      toPng(`<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><text y="15">${text}</text></svg>`);
    expect(await picture("ł")).not.toEqual(await picture("Ж"));
  });
});
