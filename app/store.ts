import { mkdirSync } from "node:fs";
import { messageOf, UserError } from "../src/errors.js";
import type { Store } from "../src/store/database.js";
import { databaseFile } from "../src/store/sqlite/file.js";

/** Loads the driver of one database only. */
export async function openStore(url: string | undefined, dataDir: string): Promise<Store> {
  if (url) return (await import("../src/store/postgres/open.js")).openPostgres(url);
  const { openSqlite } = await import("../src/store/sqlite/open.js");
  try {
    // Notices name circuits, sites and people.
    mkdirSync(dataDir, { recursive: true, mode: 0o750 });
    const db = openSqlite(databaseFile(dataDir));
    return { db, name: databaseFile(dataDir), close: () => db.$disconnect() };
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`The database ${databaseFile(dataDir)} cannot be opened: ${messageOf(error)}`);
  }
}
