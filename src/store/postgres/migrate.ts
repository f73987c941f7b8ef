import { randomUUID } from "node:crypto";
import type pg from "pg";
import { sha256 } from "../../hash.js";
import {
  APPLIED_QUERY,
  historyInsert,
  historyTable,
  pendingMigrations,
  type Applied,
  type Migration,
} from "../migrations.js";
import { inTransaction } from "./pool.js";

/** The lock that Prisma's own tools take to migrate. */
export const MIGRATION_LOCK = "SELECT pg_advisory_xact_lock(72707369)";

/** Brings a database up to date, one transaction a migration. Several replicas may do so at once. */
export async function migratePostgres(
  pool: pg.Pool,
  migrations: readonly Migration[],
  databaseName: string,
): Promise<void> {
  const applyNext = async (client: pg.PoolClient): Promise<boolean> => {
    await client.query(MIGRATION_LOCK);
    await client.query(historyTable("TIMESTAMPTZ"));
    const [next] = pendingMigrations(migrations, (await client.query<Applied>(APPLIED_QUERY)).rows, databaseName);
    if (!next) return false;
    await client.query(next.sql);
    await client.query(historyInsert("$1, $2, $3"), [randomUUID(), sha256(next.sql), next.name]);
    return true;
  };
  while (await inTransaction(pool, applyNext));
}
