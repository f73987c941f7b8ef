import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { Leadership } from "../../../src/jobs/leader.js";
import { openPostgres } from "../../../src/store/postgres/open.js";
import { maintbot } from "../../support/cli.js";
import { loadInventory } from "../../support/inventory.js";
import { calendar, DAY, fromToday } from "../../support/notices.js";
import { eventually, scratchFolder } from "../../support/scratch.js";
import { MONDAY, openTeam } from "../../support/team.js";
import { queryOnce, startPostgres } from "../../../scripts/scratch-postgres.js";

let server;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server?.remove());

async function open(url) {
  const store = await openPostgres(url);
  onTestFinished(() => store.close());
  return store;
}

const replicas = async (amount) => {
  const database = await server.createDatabase();
  return Promise.all(Array.from({ length: amount }, () => openTeam({ database })));
};

test("replicas that start together migrate once, and their transactions lose nothing", async () => {
  const url = await server.createDatabase();
  const stores = await Promise.all([open(url), open(url), open(url)]);
  const increment = ({ db }) =>
    db.$transaction(async (tx) => {
      const value = String(Number((await tx.memo.findFirst())?.value ?? 0) + 1);
      await tx.memo.upsert({ where: { key: "n" }, create: { key: "n", value }, update: { value } });
    });
  await Promise.all(stores.flatMap((store) => Array.from({ length: 20 }, () => increment(store))));
  expect((await stores[0].db.memo.findFirst()).value).toBe("60");
});

test("replicas that fold notices of the same maintenances at once end with the newest of each", async () => {
  const teams = await replicas(2);
  const notices = ["A", "B", "C", "D", "E"].flatMap((id) =>
    [4, 1, 3, 2].map((sequence) => calendar({ id, sequence, start: MONDAY + sequence * DAY })),
  );
  await Promise.all(notices.map((notice, index) => teams[index % 2].store(notice)));
  expect((await teams[0].exported()).maintenances.map(({ start }) => start)).toEqual(Array(5).fill(MONDAY + 4 * DAY));
  expect(await teams[0].core.db.reading.count()).toBe(20);
});

test("a turn is offered only if its transaction commits, goes to one replica, and rests when released", async () => {
  const url = await server.createDatabase();
  const [one, other] = [await open(url), await open(url)];
  const offer = (lane, outcome) => one.db.$transaction((tx) => one.turns.offer([lane], tx).then(outcome));
  await expect(offer("lost", () => Promise.reject(new Error("stop")))).rejects.toThrow("stop");
  await offer("kept");
  expect((await Promise.all([one.turns.take(), other.turns.take()])).flat()).toEqual(["kept"]);
  await offer("kept");
  expect(await other.turns.take()).toEqual([]);
  await one.turns.release("kept", 0);
  await offer("kept");
  expect(await other.turns.take()).toEqual(["kept"]);
  await other.turns.release("kept", 600.5);
  await offer("kept");
  expect(await one.turns.take()).toEqual([]);
});

test("one replica leads, and another takes over when it stops", async () => {
  const leading = new Set();
  const candidates = (await replicas(3)).map(({ core }) => {
    const leadership = new Leadership(core, {
      start: async () => void leading.add(leadership),
      stop: async () => void leading.delete(leadership),
    });
    leadership.start();
    onTestFinished(() => leadership.stop());
    return leadership;
  });
  for (let round = 1; round < candidates.length; round++) {
    await eventually(() => expect(leading.size).toBe(1));
    await [...leading][0].stop();
  }
  await eventually(() => expect(leading.size).toBe(1));
});

test("a transaction cut off by a restart of the database fails, and the next one works", async () => {
  const { db } = await open(await server.createDatabase());
  const cutOff = db.$transaction(async (tx) => {
    await tx.memo.create({ data: { key: "lost", value: "" } });
    await server.crash();
  });
  await expect(cutOff).rejects.toThrow();
  await expect(db.$transaction((tx) => tx.memo.count())).rejects.toThrow();
  await server.start();
  expect(await db.$transaction((tx) => tx.memo.count())).toBe(0);
});

test("a database from a newer version, or one that is not there, is refused without its password", async () => {
  const url = await server.createDatabase();
  await open(url);
  await queryOnce(
    url,
    "INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('x', 'x', '9999_future')",
  );
  await expect(openPostgres(url)).rejects.toThrow(
    /^The database 127\.0\.0\.1:\d+\/\w+ was written by a newer maintbot/,
  );
  await expect(openPostgres(server.urlOf("absent"))).rejects.toThrow(
    /^The database 127\.0\.0\.1:\d+\/absent cannot be opened: .*does not exist/,
  );
});

test("copy-to-postgres carries an installation over whole, once", async () => {
  const folder = scratchFolder();
  const [now, dataDir, start] = [Date.now() / 1000, join(folder, "data"), fromToday(5)];
  const before = await openTeam({}, { now, dataDir });
  await loadInventory(before.core, "circuit_id,provider,site_a\nNL-WAVE-1,Nordlink,Oslo\n");
  await before.receive(calendar({ start, summary: "Æøå 😀" }));
  await before.store(Buffer.from([0, 255, 0, 1]));
  for (const line of ["ack NL-100", "note NL-100 Drained", "schedule in 9d 1h circuit:X"]) await before.say(line);
  await before.settle();

  const database = await server.createDatabase();
  writeFileSync(join(folder, "maintbot.yaml"), `database: ${database}`);
  expect(await maintbot(folder, ["copy-to-postgres"])).toMatchObject({
    stderr: "",
    stdout: expect.stringContaining("2 Notice\n"),
  });
  expect((await maintbot(folder, ["copy-to-postgres"])).stderr).toContain("Nothing was copied");
  expect((await maintbot(folder, ["backup", "copy.db"])).stderr).toContain("pg_dump");

  const after = await openTeam({ database }, { now });
  const models = Object.keys(before.core.db).filter((name) => before.core.db[name]?.findMany && /^[a-z]/.test(name));
  expect(models).toContain("noticeContent");
  const rowsOf = async ({ core }, model) => (await core.db[model].findMany()).map((row) => JSON.stringify(row)).sort();
  for (const model of models) expect(await rowsOf(after, model)).toEqual(await rowsOf(before, model));
  expect(await after.store(calendar({ start: start + DAY, sequence: 2 }))).toMatchObject({
    noticeId: 3,
    maintenances: [{ isNew: false }],
  });
  expect((await after.say("schedule in 9d 1h circuit:Y")).text).toContain("OWN-2");
});
