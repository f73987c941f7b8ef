import { randomUUID } from "node:crypto";
import { sha256 } from "../../hash.js";
import {
  APPLIED_QUERY,
  historyInsert,
  historyTable,
  pendingMigrations,
  type Applied,
  type Migration,
} from "../migrations.js";
import { Sqlite, type Database } from "./driver.js";

function nextMigration(database: Database, migrations: readonly Migration[]): Migration | undefined {
  return pendingMigrations(migrations, database.prepare<[], Applied>(APPLIED_QUERY).all(), database.name)[0];
}

function apply(database: Database, { name, sql }: Migration): void {
  database.exec(sql);
  if ((database.pragma("foreign_key_check") as unknown[]).length > 0) {
    throw new Error(`Migration ${name} would leave rows without their parent, and was rolled back.`);
  }
  database.prepare(historyInsert("?, ?, ?")).run(randomUUID(), sha256(sql), name);
}

/** Brings a file up to date, one transaction a migration. Several processes may do so at once. */
export function migrateSqlite(file: string, migrations: readonly Migration[]): void {
  const database = new Sqlite(file, { timeout: 60_000 });
  try {
    // A migration that rebuilds a table would cascade to its children, and the pragma is ignored in a transaction.
    database.pragma("foreign_keys = OFF");
    database.exec(historyTable("DATETIME"));
    const applyNext = database.transaction(() => {
      const migration = nextMigration(database, migrations);
      if (migration) apply(database, migration);
    });
    while (nextMigration(database, migrations)) applyNext.immediate();
  } finally {
    database.close();
  }
}
