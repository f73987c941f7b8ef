import type pg from "pg";
import { UserError } from "../../errors.js";
import { loadMigrations } from "../migrations.js";
import { Sqlite, type Database } from "../sqlite/driver.js";
import { requireDatabase } from "../sqlite/file.js";
import { migrateSqlite } from "../sqlite/migrate.js";
import { withoutNul, WRITE_LOCK } from "./adapter.js";
import { migratePostgres } from "./migrate.js";
import { cannotOpen, createPool, inTransaction, nameOf } from "./pool.js";

const BATCH = { rows: 500, bytes: 8 * 1024 * 1024 };
/** A server that has only been started fills these, and the copy replaces them. */
const HOUSEKEEPING = ["Run", "Memo", "Job", "Subscription"];

/** Parents before their children. */
function tablesOf(source: Database): string[] {
  const names = source
    .prepare<[], string>("SELECT name FROM sqlite_master WHERE type = 'table' AND name GLOB '[A-Z]*'")
    .pluck()
    .all();
  const parentsOf = source.prepare<[string], string>('SELECT "table" FROM pragma_foreign_key_list(?)').pluck();
  const withAncestors = (table: string): string[] => [
    ...parentsOf
      .all(table)
      .filter((parent) => parent !== table)
      .flatMap(withAncestors),
    table,
  ];
  return [...new Set(names.flatMap(withAncestors))];
}

function sizeOf(row: unknown[]): number {
  return row.reduce<number>(
    (sum, value) => sum + (typeof value === "string" || value instanceof Buffer ? value.length : 8),
    0,
  );
}

/** PostgreSQL reads SQLite's spelling of each type: 0 and 1, JSON as text, and times as ISO text in UTC. */
async function copyTable(source: Database, target: pg.PoolClient, table: string): Promise<number> {
  const select = source.prepare<[], unknown[]>(`SELECT * FROM "${table}"`).raw();
  const columns = select.columns().map(({ name }) => `"${name}"`);
  let [batch, bytes, copied]: [unknown[][], number, number] = [[], 0, 0];
  const flush = async (): Promise<void> => {
    const slots = batch.map(
      (row, index) => `(${row.map((_, column) => `$${index * row.length + column + 1}`).join()})`,
    );
    const insert = `INSERT INTO "${table}" (${columns.join()}) VALUES ${slots.join()}`;
    if (batch.length > 0) copied += (await target.query(insert, batch.flat().map(withoutNul))).rowCount ?? 0;
    [batch, bytes] = [[], 0];
  };
  for (const row of select.iterate()) {
    batch.push(row);
    bytes += sizeOf(row);
    if (batch.length >= BATCH.rows || bytes >= BATCH.bytes) await flush();
  }
  await flush();
  return copied;
}

/** Numbers of deleted rows are not given out again: people may have seen them. */
async function continueNumbering(source: Database, target: pg.PoolClient): Promise<void> {
  for (const { name, seq } of source
    .prepare<[], { name: string; seq: number }>(
      "SELECT sqlite_sequence.name, seq FROM sqlite_sequence JOIN pragma_table_info(sqlite_sequence.name) AS c ON c.name = 'id' WHERE seq > 0",
    )
    .all()) {
    await target.query("SELECT setval(pg_get_serial_sequence($1, 'id'), $2)", [`"${name}"`, seq]);
  }
}

/** Copies one moment of a SQLite installation into an unused database, all or nothing. Gives the rows by table. */
export async function copyToPostgres(file: string, url: string): Promise<Map<string, number>> {
  requireDatabase(file);
  migrateSqlite(file, loadMigrations("sqlite"));
  const [source, pool] = [new Sqlite(file), createPool(url)];
  try {
    await migratePostgres(pool, loadMigrations("postgresql"), nameOf(url)).catch((error: unknown) => {
      throw cannotOpen(url, error);
    });
    source.exec("BEGIN");
    const tables = tablesOf(source);
    return await inTransaction(pool, async (target) => {
      await target.query(WRITE_LOCK);
      for (const table of tables) {
        if (HOUSEKEEPING.includes(table)) await target.query(`DELETE FROM "${table}"`);
        else if ((await target.query(`SELECT 1 FROM "${table}" LIMIT 1`)).rowCount) {
          throw new UserError(
            `The database ${nameOf(url)} is in use: its ${table} table has rows. Nothing was copied. Give an empty database.`,
          );
        }
      }
      const copied = new Map<string, number>();
      for (const table of tables) copied.set(table, await copyTable(source, target, table));
      await continueNumbering(source, target);
      // Until autovacuum came round, queries would be planned as for empty tables.
      await target.query(`ANALYZE ${tables.map((table) => `"${table}"`).join()}`);
      return copied;
    });
  } finally {
    source.close();
    await pool.end();
  }
}
