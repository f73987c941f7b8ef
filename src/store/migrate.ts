import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { UserError } from "../errors.js";
import { sha256 } from "../hash.js";
import { packagePath } from "../package-root.js";

export interface Migration {
  name: string;
  sql: string;
}

// Prisma's own layout, so that its tools accept the history.
const HISTORY_TABLE = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id TEXT PRIMARY KEY NOT NULL, checksum TEXT NOT NULL, finished_at DATETIME, migration_name TEXT NOT NULL, logs TEXT,
  rolled_back_at DATETIME, started_at DATETIME NOT NULL DEFAULT current_timestamp,
  applied_steps_count INTEGER UNSIGNED NOT NULL DEFAULT 0)`;

export function loadMigrations(provider: string): Migration[] {
  const folder = packagePath("prisma", provider, "migrations");
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(folder, name, "migration.sql"), "utf8") }));
}

function nextMigration(database: Sqlite.Database, migrations: readonly Migration[]): Migration | undefined {
  const applied = database
    .prepare<[], { name: string; checksum: string }>("SELECT migration_name AS name, checksum FROM _prisma_migrations")
    .all();
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new UserError(`${database.name} was written by a newer maintbot (migration ${name}). Upgrade to open it.`);
    }
    if (sha256(known.sql) !== checksum) {
      throw new UserError(`Migration ${name} is not the one that was applied to ${database.name}. Reinstall maintbot.`);
    }
  }
  return migrations.find((migration) => !applied.some(({ name }) => name === migration.name));
}

function apply(database: Sqlite.Database, { name, sql }: Migration): void {
  database.exec(sql);
  if ((database.pragma("foreign_key_check") as unknown[]).length > 0) {
    throw new Error(`Migration ${name} would leave rows without their parent, and was rolled back.`);
  }
  database
    .prepare(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES (?, ?, ?, current_timestamp, 1)`,
    )
    .run(randomUUID(), sha256(sql), name);
}

/** Brings a file up to date, one transaction a migration. Several processes may do so at once. */
export function migrateSqlite(file: string, migrations: readonly Migration[]): void {
  const database = new Sqlite(file, { timeout: 60_000 });
  try {
    // A migration that rebuilds a table would cascade to its children, and the pragma is ignored in a transaction.
    database.pragma("foreign_keys = OFF");
    database.exec(HISTORY_TABLE);
    const applyNext = database.transaction(() => {
      const migration = nextMigration(database, migrations);
      if (migration) apply(database, migration);
    });
    while (nextMigration(database, migrations)) applyNext.immediate();
  } finally {
    database.close();
  }
}
