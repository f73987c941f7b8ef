// The commands that work on the database as a whole.
import type { Command } from "commander";
import { UserError } from "../../src/errors.js";
import { globalOptions } from "./globals.js";

async function databasesOf(command: Command): Promise<{ file: string; url: string | undefined }> {
  const { configFile, dataDir } = globalOptions(command);
  const { loadSettings } = await import("../settings/load.js");
  const { databaseFile } = await import("../../src/store/sqlite/file.js");
  return { file: databaseFile(dataDir), url: loadSettings(configFile, process.env, ["database"]).database };
}

async function backUp(target: string, _options: unknown, command: Command): Promise<void> {
  const { file, url } = await databasesOf(command);
  if (url) throw new UserError('"backup" copies the embedded database, and the settings name PostgreSQL. Use pg_dump.');
  (await import("../../src/store/sqlite/backup.js")).backUpSqlite(file, target);
  console.log(`Wrote ${target}.`);
}

async function copy(_options: unknown, command: Command): Promise<void> {
  const { file, url } = await databasesOf(command);
  if (!url) throw new UserError('Name the PostgreSQL database to copy into in the "database" setting.');
  const copied = await (await import("../../src/store/postgres/copy.js")).copyToPostgres(file, url);
  for (const [table, rows] of copied) if (rows > 0) console.log(`${String(rows).padStart(9)} ${table}`);
  console.log(`Copied ${file}, which is left in place. Start the server again to use PostgreSQL.`);
}

export function registerDatabase(program: Command): void {
  program
    .command("backup")
    .description("write a consistent copy of the embedded database")
    .argument("<file>")
    .action(backUp);
  program
    .command("copy-to-postgres")
    .description("copy the embedded database into the empty one that the settings name")
    .action(copy);
}
