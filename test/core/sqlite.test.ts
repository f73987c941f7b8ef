import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { backUpSqlite } from "../../src/store/sqlite/backup.js";
import { Sqlite } from "../../src/store/sqlite/driver.js";
import { openSqlite } from "../../src/store/sqlite/open.js";
import { loadMigrations } from "../../src/store/migrations.js";
import { migrateSqlite } from "../../src/store/sqlite/migrate.js";
import { scratchFolder } from "../support/scratch.js";

const freshFile = () => join(scratchFolder(), "test.db");

function open(file) {
  const db = openSqlite(file);
  onTestFinished(() => db.$disconnect());
  return db;
}

test("a plain write survives another transaction's rollback", async () => {
  const db = open(freshFile());
  let beside;
  const failing = db.$transaction(async (tx) => {
    await tx.memo.create({ data: { key: "rolled back", value: "" } });
    beside = db.memo.create({ data: { key: "kept", value: "" } }).then();
    await new Promise((resolve) => setTimeout(resolve, 50));
    throw new Error("stop");
  });
  await expect(failing).rejects.toThrow("stop");
  await beside;
  expect((await db.memo.findMany()).map(({ key }) => key)).toEqual(["kept"]);
});

test("a long run of queries, in or out of a transaction, lets the event loop turn", async () => {
  const db = open(freshFile());
  const isInterrupted = async (tx) => {
    let turned = false;
    await tx.memo.count();
    setImmediate(() => (turned = true));
    for (let queries = 0; !turned && queries < 50_000; queries++) await tx.memo.count();
    return turned;
  };
  expect([await isInterrupted(db), await db.$transaction(isInterrupted)]).toEqual([true, true]);
});

test("processes that open a new file together and read, then write, lose nothing", async () => {
  const file = freshFile();
  const script = `
    const { openSqlite } = await import(${JSON.stringify(new URL("../../dist/src/store/sqlite/open.js", import.meta.url).href)});
    const db = openSqlite(process.argv[1]);
    for (let turn = 0; turn < 60; turn++) await db.$transaction(async (tx) => {
      const value = String(Number((await tx.memo.findFirst())?.value ?? 0) + 1);
      await tx.memo.upsert({ where: { key: "n" }, create: { key: "n", value }, update: { value } });
    });
    await db.$disconnect();`;
  await Promise.all(
    [1, 2, 3].map(() => promisify(execFile)(process.execPath, ["--input-type=module", "-e", script, file])),
  );
  expect((await open(file).memo.findFirst()).value).toBe("180");
});

test("the driver outlives the collection of its statements", async () => {
  const script = `
    const { Sqlite } = await import(${JSON.stringify(new URL("../../dist/src/store/sqlite/driver.js", import.meta.url).href)});
    const database = new Sqlite(":memory:");
    let rows = [];
    for (let n = 0; n < 50_000; n++) rows = [database.prepare("SELECT 1 AS one").get(), { n }];
    console.log(rows[0].one);`;
  expect(await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script])).toEqual({
    stdout: "1\n",
    stderr: "",
  });
});

test("a backup replaces an earlier one, and nothing else", async () => {
  const [file, busy, folder] = [freshFile(), freshFile(), scratchFolder()];
  await open(file).memo.create({ data: { key: "kept", value: "" } });
  await open(busy).memo.count();
  const [copy, settings] = [join(folder, "copy.db"), join(folder, "maintbot.yaml")];
  writeFileSync(settings, "zone: UTC");
  for (let round = 0; round < 2; round++) backUpSqlite(file, copy);
  expect(rowsIn(copy, "Memo")).toEqual([{ key: "kept", value: "" }]);
  const refused = [
    [file, "the database itself"],
    [busy, "is open"],
    [folder, "is a folder"],
    [settings, "something else"],
  ];
  for (const [target, words] of refused) expect(() => backUpSqlite(file, target)).toThrow(words);
  expect(readFileSync(settings, "utf8")).toBe("zone: UTC");
});

const TABLES = {
  name: "1",
  sql: "CREATE TABLE a (id INTEGER PRIMARY KEY); CREATE TABLE b (a REFERENCES a ON DELETE CASCADE); INSERT INTO a VALUES (1); INSERT INTO b VALUES (1);",
};

function rowsIn(file, table) {
  const database = new Sqlite(file);
  onTestFinished(() => void database.close());
  return database.prepare(`SELECT * FROM ${table}`).all();
}

test("a migration that rebuilds a table keeps its children", () => {
  const file = freshFile();
  const sql =
    "CREATE TABLE c (id INTEGER PRIMARY KEY); INSERT INTO c SELECT id FROM a; DROP TABLE a; ALTER TABLE c RENAME TO a;";
  migrateSqlite(file, [TABLES, { name: "2", sql }]);
  expect(rowsIn(file, "b")).toEqual([{ a: 1 }]);
});

test("a migration that would leave orphans is rolled back", () => {
  const file = freshFile();
  expect(() => migrateSqlite(file, [TABLES, { name: "2", sql: "DELETE FROM a" }])).toThrow("rolled back");
  expect(rowsIn(file, "a")).toEqual([{ id: 1 }]);
});

test("a database from a newer version, or a changed migration, is refused", () => {
  const file = freshFile();
  const [initial, ...later] = loadMigrations("sqlite");
  migrateSqlite(file, [initial, ...later, { name: "9999_future", sql: "SELECT 1" }]);
  expect(() => openSqlite(file)).toThrow("written by a newer maintbot");
  expect(() => migrateSqlite(file, [{ ...initial, sql: "SELECT 1" }])).toThrow("is not the one that was applied");
});
