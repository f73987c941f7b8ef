import { expect, test } from "vitest";
import { nextRun, parseSchedule } from "../../src/alerts/schedule.js";
import { at } from "../support/notices.js";
import { MONDAY, openTeam } from "../support/team.js";

const brief = (seconds) => new Date(seconds * 1000).toISOString().slice(5, 16);

test("a slot is read however it is typed, and what follows it is the comment", async () => {
  const team = await openTeam({ subscriptions: [] });
  const expected = {
    "tomorrow 02:00-04:00": "01-05T02:00 01-05T04:00",
    "2027-01-12 02:00-05:00": "01-12T02:00 01-12T05:00",
    "tomorrow 23:00 to 01:30 swap": "01-05T23:00 01-06T01:30 swap",
    "tomorrow at 2am for 1 h 30 min": "01-05T02:00 01-05T03:30",
    "tomorrow 2:30 PM 2 hours to replace a fan": "01-05T14:30 01-05T16:30 to replace a fan",
    "tonight 11pm-1am": "01-04T23:00 01-05T01:00",
    "tonight 02:00 2h": "01-05T02:00 01-05T04:00",
    "sat 22:00 until 24:00": "01-09T22:00 01-10T00:00",
    "Tue 12 Jan 02:00–06:00 UTC": "01-12T02:00 01-12T06:00",
    "Wed 13 Jan 22:00 – Thu 14 Jan 03:00 Europe/Berlin": "01-13T21:00 01-14T02:00",
    "on January 12th, 2027 02:00 2h": "01-12T02:00 01-12T04:00",
    "2027-01-12T02:00-05:00 2h": "01-12T07:00 01-12T09:00",
    "2027-01-12 02:00:00-05:00 2h": "01-12T07:00 01-12T09:00",
    "2027-01-12 02:00 -05:00 2h": "01-12T07:00 01-12T09:00",
    "2027-01-12 02:00 2h +01:00": "01-12T01:00 01-12T03:00",
    "2027-10-31 02:30 UTC+1 1h tz:Europe/Berlin": "10-31T01:30 10-31T02:30",
    "in 1h 30m 2h": "01-04T11:30 01-04T13:30",
    "now to 12:00": "01-04T10:00 01-04T12:00",
    "tomorrow 02:00 2h Sunday's leftovers": "01-05T02:00 01-05T04:00 Sunday's leftovers",
  };
  const found = {};
  for (const typed of Object.keys(expected)) {
    const { created, message } = await team.say(`schedule ${typed} circuit:C-1`);
    const work = (await team.exported()).maintenances.find(({ maintenance_id }) => maintenance_id === `OWN-${created}`);
    found[typed] = message ?? `${brief(work.start)} ${brief(work.end)} ${work.summary}`.trim();
  }
  expect(found).toEqual(expected);
});

test("a slot that could mean two things is refused", async () => {
  const team = await openTeam({ subscriptions: [] });
  const expected = {
    "tomorrow 02:00-04:00 2h": "has a start and an end",
    'start:"tomorrow 02:00-04:00" duration:2h': "has a start and an end",
    "tomorrow 02:00 to 04:00 3h": "not both",
    "tomorrow 2:00-4:00pm": "am or pm for both",
    "23:00 2h tomorrow": "Put the day before the time",
    "02:00-04:00 on friday": "Put the day before the time",
    "02:00 tomorrow 2h": "is not a time I can read",
    "next monday 02:00 2h": "is not a time I can read",
    "Mon 12 Jan 02:00 2h": "2027-01-12 is a Tuesday",
    "30 Dec 02:00 2h": "already over",
    "tonight 11:00 2h": "is not at night",
    "tomorrow 13pm 2h": "does not exist",
    "tomorrow 02:00 2h cet": "is not a time zone",
    "tomorrow 02:00-04:00 London time": "name it like tz:",
    "tomorrow 02:00 2h (Pacific)": "name it like tz:",
    "tomorrow 02:00 Berlin 2h": "Did you mean Europe/Berlin?",
    "2027-11-07 01:30 2h tz:America/New_York": "Add UTC-4 or UTC-5",
  };
  for (const [typed, words] of Object.entries(expected))
    expect([typed, (await team.say(`schedule ${typed} circuit:C-1`)).message]).toEqual([
      typed,
      expect.stringContaining(words),
    ]);
  expect((await team.exported()).maintenances).toEqual([]);
});

test("an edit takes a start, a length or both", async () => {
  const team = await openTeam({ subscriptions: [] });
  await team.say("schedule tomorrow 02:00 2h circuit:C-1");
  const expected = {
    "3h": "Tue 5 Jan 02:00–05:00",
    "to wed 01:00": "Wed 6 Jan 01:00–04:00",
    "thu 02:00-04:00": "Thu 7 Jan 02:00–04:00",
    "end:06:00": "Thu 7 Jan 02:00–06:00",
  };
  for (const [typed, words] of Object.entries(expected))
    expect((await team.say(`edit OWN-1 ${typed}`)).text).toContain(words);
});

test.each([
  ["daily at 8am", "2027-01-05T08:00"],
  ["every day 18:30", "2027-01-04T18:30"],
  ["wed-fri 08:00", "2027-01-06T08:00"],
  ["Fridays", "2027-01-08T09:00"],
  ["08:00", "2027-01-05T08:00"],
])("the digest schedule %s is next due at %s", (typed, due) => {
  expect(nextRun(parseSchedule(typed), "UTC", MONDAY)).toBe(at(due));
});
