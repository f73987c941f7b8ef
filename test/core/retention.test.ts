import { expect, test } from "vitest";
import { replay } from "../../src/maintenance/replay.js";
import { calendar, DAY } from "../support/notices.js";
import { MONDAY, openTeam } from "../support/team.js";

const idsOf = async (team) => (await team.exported()).maintenances.map(({ maintenance_id }) => maintenance_id);

async function aged(retention) {
  const team = await openTeam({ retention, subscriptions: [] });
  const work = (id, days, more = {}) => calendar({ id, start: MONDAY + days * DAY, sent: MONDAY, ...more });
  const eventOf = (text) => /BEGIN:VEVENT.*END:VEVENT\r\n/s.exec(text)[0];
  await team.store(work("OLD", 1));
  await team.store(work("OLD", 1, { sequence: 2, status: "CANCELLED" }));
  await team.store(work("RECENT", 30));
  await team.store(work("SHARES", 1).replace("END:VCALENDAR", `${eventOf(work("COMING", 60))}END:VCALENDAR`));
  await team.store(work("NOTED", 1));
  await team.store("Your invoice is ready.");
  await team.say("ack OLD");
  team.now = MONDAY + 35 * DAY;
  await team.say("note NOTED The report is still due");
  await team.settle(MONDAY + 40 * DAY);
  return team;
}

test("nothing is deleted unless the settings say so", async () => {
  const team = await aged({});
  expect([await team.core.db.notice.count(), await team.core.db.audit.count()]).toEqual([6, 2]);
});

test("work that is long over goes with its notices, and a replay does not bring it back", async () => {
  const team = await aged({ notices: "30d" });
  expect(await idsOf(team)).toEqual(["COMING", "NOTED", "RECENT", "SHARES"]);
  const { db } = team.core;
  expect([await db.notice.count(), await db.noticeContent.count(), await db.audit.count()]).toEqual([3, 3, 2]);
  await replay(team.core, () => undefined);
  expect(await idsOf(team)).toEqual(["COMING", "NOTED", "RECENT", "SHARES"]);
  expect((await team.say("status")).text).toContain("deleted 1 maintenance, 3 notices and 0 audit entries");
});

test("old audit entries go", async () => {
  const team = await aged({ audit: "30d" });
  expect((await team.core.db.audit.findMany()).map(({ text }) => text)).toEqual(["note NOTED The report is still due"]);
  expect(await team.core.db.notice.count()).toBe(6);
});

test("a retention too short to be meant is refused", async () => {
  await expect(openTeam({ retention: { notices: "6m" } })).rejects.toThrow("retention.notices must be at least 30d");
});
