import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ingestAll } from "../../src/maintenance/backlog.js";
import { replay } from "../../src/maintenance/replay.js";
import { calendar, calendarMail, DAY, HOUR } from "../support/notices.js";
import { MONDAY, openTeam } from "../support/team.js";

const START = MONDAY + 5 * DAY;

test("a notice is kept byte for byte, and once", async () => {
  const team = await openTeam();
  const bytes = Buffer.concat([Buffer.from(calendarMail({ start: START })), Buffer.from([0xff, 0])]);
  const [one, other] = await Promise.all([team.store(bytes), team.store(bytes)]);
  expect([one.duplicate, other.duplicate].sort()).toEqual([false, true]);
  const contents = await team.core.db.noticeContent.findMany();
  expect(contents.map(({ raw }) => Buffer.from(raw))).toEqual([bytes]);
});

test("any order and repetition of the same notices ends in the same state", async () => {
  const team = await openTeam({ subscriptions: [] });
  const story = (id) => [
    calendar({ id, start: START, sequence: 1, status: "TENTATIVE" }),
    calendar({ id, start: START, sequence: 2, circuits: ["A", "B"] }),
    calendar({ id, start: START + DAY, sequence: 3, status: "RE-SCHEDULED", circuits: { A: "DEGRADED", B: "OUTAGE" } }),
    calendarMail({
      id,
      start: START + DAY,
      sent: START + DAY,
      sequence: 4,
      status: "IN-PROCESS",
      circuits: ["A", "B"],
    }),
  ];
  let round = 0;
  const stateAfter = async (order) => {
    const id = `RUN-${++round}`;
    for (const index of order) await team.store(story(id)[index]);
    const state = (await team.exported()).maintenances.find(({ maintenance_id }) => maintenance_id === id);
    return JSON.parse(JSON.stringify(state).replaceAll(id, "ID"));
  };
  const expected = await stateAfter([0, 1, 2, 3]);
  expect(expected).toMatchObject({ status: "IN-PROCESS", start: START + DAY });
  const orders = fc
    .array(fc.nat(3), { maxLength: 3 })
    .chain((extra) => fc.shuffledSubarray([0, 1, 2, 3, ...extra], { minLength: 4 + extra.length }));
  await fc.assert(
    fc.asyncProperty(orders, async (order) => void expect(await stateAfter(order)).toEqual(expected)),
    { seed: 2027, numRuns: 25 },
  );
});

test("a change and the jobs that announce it commit together or not at all", async () => {
  const team = await openTeam();
  const { db } = team.core;
  await db.$executeRawUnsafe('ALTER TABLE "Job" RENAME TO "Away"');
  await expect(team.store(calendar({ start: START }))).rejects.toThrow();
  expect([await db.notice.count(), await db.maintenance.count()]).toEqual([0, 0]);
  await db.$executeRawUnsafe('ALTER TABLE "Away" RENAME TO "Job"');
  await team.store(calendar({ start: START }));
  expect([await db.notice.count(), await db.job.count()]).toEqual([1, 1]);
});

test("a backlog stored in batches ends as it would one by one, and a reading that cannot be applied keeps out no notice", async () => {
  const notices = Array.from({ length: 60 }, (_, n) =>
    n % 13 === 0
      ? `Invoice ${n % 2}`
      : calendar({ id: `NL-${(n >> 1) % 9}`, sequence: n >> 2, start: START + (n >> 2) * HOUR }),
  );
  const [singly, batched, failing] = [await openTeam(), await openTeam(), await openTeam()];
  const duplicates = [];
  for (const notice of [...notices, notices[59]]) duplicates.push((await singly.store(notice)).duplicate);
  const storeAll = async ({ core }, contents) => {
    const arrivals = Readable.from(contents.map((content) => ({ bytes: Buffer.from(content), source: "test" })));
    return (await Readable.from(ingestAll(core, arrivals, 16)).toArray()).map(({ receipt }) => receipt.duplicate);
  };
  expect(await storeAll(batched, [...notices, notices[59]])).toEqual(duplicates);
  expect(await batched.exported()).toEqual(await singly.exported());

  const read = failing.core.readNotice;
  failing.core.readNotice = async (bytes) => ({
    ...(await read(bytes)),
    ...(String(bytes) === notices[30] && { outcome: null }),
  });
  await storeAll(failing, notices);
  expect(await failing.core.db.notice.count()).toBe(new Set(notices).size);
  expect(await failing.core.db.notice.count({ where: { reason: { contains: "has a fault" } } })).toBe(1);
});

test("an unreadable notice is stored, waits in review with its reason, and stops nothing", async () => {
  const team = await openTeam({ adminChannel: "slack:CADMIN" });
  const { outcome, reason } = await team.receive(calendar({ start: START }).replace(/DTSTART:.*/, "DTSTART:soon"));
  expect(["failed", "review"]).toContain(outcome);
  expect((await team.say("review")).text).toContain(reason.slice(0, 40));
  await team.receive(calendar({ id: "NL-2", start: START }));
  await team.settle(MONDAY + 10);
  expect(team.chat.roots.filter(({ text }) => text.includes("NL-2"))).toHaveLength(1);
  expect(team.chat.roots.find(({ channel }) => channel === "CADMIN").text).toContain("1 new notice needs a person");
});

test("a notice is stored even when the reader throws", async () => {
  const team = await openTeam();
  team.core.readNotice = () => Promise.reject(new Error("out of order"));
  expect(await team.store("anything")).toMatchObject({
    outcome: "failed",
    reason: expect.stringContaining("out of order"),
  });
});

async function worked() {
  const team = await openTeam();
  await team.receive(calendar({ start: START }));
  for (const line of [
    "edit NL-100 duration:5h",
    "ack NL-100",
    "assign NL-100 me",
    "note NL-100 Drained",
    "schedule in 2d 1h circuit:X-1",
  ]) {
    expect((await team.say(line)).kind).toBe("card");
  }
  await team.settle();
  return team;
}

test("replay keeps all that people did, and says nothing", async () => {
  const team = await worked();
  const [before, posts, edits] = [await team.exported(), team.chat.posts.length, team.chat.edits];
  expect(await replay(team.core, () => undefined)).toEqual({ notices: 1, changed: 0, kept: 0, maintenances: 2 });
  await team.settle();
  expect(await team.exported()).toEqual(before);
  expect([team.chat.posts.length, team.chat.edits]).toEqual([posts, edits]);
  expect((await team.core.db.maintenance.findMany({ orderBy: { id: "asc" } })).map(({ revision }) => revision)).toEqual(
    [2, 1],
  );
});

test("when a better parser gives the work another id, what people did goes along", async () => {
  const team = await worked();
  const read = team.core.readNotice;
  team.core.readNotice = (bytes) => read(Buffer.from(Buffer.from(bytes).toString().replaceAll("NL-100", "NL-100A")));
  await replay(team.core, () => undefined);
  await team.settle();
  const { maintenances } = await team.exported();
  expect(maintenances.map(({ maintenance_id }) => maintenance_id)).toEqual(["NL-100A", "OWN-1"]);
  expect(maintenances[0]).toMatchObject({
    end: START + 5 * HOUR,
    acknowledged_by: "alice",
    owner: "alice",
    notes: [{ text: "Drained" }],
  });
  expect(team.chat.roots).toHaveLength(2);
});

test("replay does not give up a reading for a failure", async () => {
  const team = await worked();
  team.core.readNotice = () => Promise.reject(new Error("out of order"));
  expect((await replay(team.core, () => undefined)).kept).toBe(1);
  expect((await team.exported()).maintenances).toHaveLength(2);
});
