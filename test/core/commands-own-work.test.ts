import { describe, expect, test } from "vitest";
import { loadInventory } from "../support/inventory.js";
import { at, calendar, DAY } from "../support/notices.js";
import { CHANNEL, MONDAY, openTeam } from "../support/team.js";
import { busyTeam, work } from "./busy-team.js";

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
