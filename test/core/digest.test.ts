import { expect, test } from "vitest";
import { nextRun, parseSchedule } from "../../src/alerts/schedule.js";
import { at, calendar, DAY, HOUR } from "../support/notices.js";
import { CHANNEL, MONDAY, openTeam } from "../support/team.js";

const digestsOf = ({ chat }) => chat.roots.filter(({ card }) => card.title.startsWith("Digest"));
const daily = (zone) => ({ subscriptions: [{ channel: CHANNEL, digest: "daily 08:00", zone, reminders: "off" }] });

function runs(schedule, zone, from, amount) {
  const times = [at(from)];
  while (times.length <= amount) times.push(nextRun(schedule, zone, times.at(-1)));
  return times.slice(1).map((time) => new Date(time * 1000).toISOString().slice(5, 16));
}

test("a time that the clocks skip runs once", () => {
  expect(runs("daily 02:30", "Europe/Berlin", "2027-03-27T00:00", 3)).toEqual([
    "03-27T01:30",
    "03-28T01:30",
    "03-29T00:30",
  ]);
});

test("a time that the clocks repeat runs once", () => {
  expect(runs("daily 02:30", "Europe/Berlin", "2027-10-30T00:00", 3)).toEqual([
    "10-30T00:30",
    "10-31T00:30",
    "11-01T01:30",
  ]);
  expect(runs("30 1 * * *", "America/New_York", "2027-11-07T06:10", 1)).toEqual(["11-08T06:30"]);
});

test("weekdays are those of the zone", () => {
  expect(runs("weekdays 08:00", "Asia/Tokyo", "2027-01-07T00:00", 2)).toEqual(["01-07T23:00", "01-10T23:00"]);
});

test.each(["sometimes", "daily 25:00", "61 * * * *", "0 0 31 2 *"])(
  "the schedule %s is refused with examples",
  (text) => {
    expect(() => parseSchedule(text)).toThrow(/is not a schedule.*daily 08:00/);
  },
);

test("a digest goes out at its time, by the days of its zone and worst first", async () => {
  const team = await openTeam(daily("Asia/Tokyo"));
  await team.store(calendar({ id: "MILD", start: at("2027-01-06T16:00"), impact: "NO-IMPACT" }));
  await team.store(calendar({ id: "GRAVE", start: at("2027-01-07T10:00") }));
  await team.store(calendar({ id: "EARLY", start: at("2027-01-06T10:00"), impact: "DEGRADED" }));
  await team.store(calendar({ id: "FAR", start: MONDAY + 20 * DAY }));
  await team.settle(at("2027-01-04T22:59"));
  expect(digestsOf(team)).toEqual([]);
  await team.settle(at("2027-01-04T23:00"));
  await team.settle(at("2027-01-04T23:01"));
  const [digest, ...others] = digestsOf(team);
  expect(others).toEqual([]);
  expect(digest.text).toMatch(/Wed 6 Jan\n.*EARLY.*Thu 7 Jan\n.*GRAVE.*MILD/s);
  expect(digest.text).not.toMatch(/FAR|late/);
});

test("digests missed while the bot was down make one, marked late", async () => {
  const before = await openTeam(daily("UTC"));
  const team = await openTeam(daily("UTC"), { dataDir: before.runtime.dataDir, now: MONDAY + 3 * DAY });
  await team.settle();
  await team.settle(team.now + HOUR);
  expect(digestsOf(team).map(({ text }) => text)).toEqual([
    expect.stringContaining("Sent late: it was due Tue 5 Jan 08:00 UTC"),
  ]);
});
