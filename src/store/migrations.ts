import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../errors.js";
import { sha256 } from "../hash.js";
import { packagePath } from "../package-root.js";

export type Provider = "sqlite" | "postgresql";

export interface Migration {
  name: string;
  sql: string;
}

export interface Applied {
  name: string;
  checksum: string;
}

export const APPLIED_QUERY = "SELECT migration_name AS name, checksum FROM _prisma_migrations";

/** Prisma's own layout, so that its tools accept the history. */
export function historyTable(timeType: string): string {
  return `CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id TEXT PRIMARY KEY NOT NULL, checksum TEXT NOT NULL, finished_at ${timeType}, migration_name TEXT NOT NULL,
    logs TEXT, rolled_back_at ${timeType}, started_at ${timeType} NOT NULL DEFAULT current_timestamp,
    applied_steps_count INTEGER NOT NULL DEFAULT 0)`;
}

/** @param slots The database's marks for an id, a checksum and a name. */
export function historyInsert(slots: string): string {
  return `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
    VALUES (${slots}, current_timestamp, 1)`;
}

export function loadMigrations(provider: Provider): Migration[] {
  const folder = packagePath("prisma", provider, "migrations");
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(folder, name, "migration.sql"), "utf8") }));
}

/** Refuses a database whose history is not the beginning of ours. */
export function pendingMigrations(
  migrations: readonly Migration[],
  applied: readonly Applied[],
  database: string,
): Migration[] {
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known)
      throw new UserError(
        `The database ${database} was written by a newer maintbot (migration ${name}). Upgrade to open it.`,
      );
    if (sha256(known.sql) !== checksum) {
      throw new UserError(`Migration ${name} is not the one that was applied to ${database}. Reinstall maintbot.`);
    }
  }
  return migrations.filter((migration) => !applied.some(({ name }) => name === migration.name));
}
