// The commands that work on the database as a whole.
import type { Command } from "commander";
import { globalOptions } from "./globals.js";

export function registerDatabase(program: Command): void {
  program
    .command("backup")
    .description("write a consistent copy of the embedded database")
    .argument("<file>")
    .action(async (file: string, _options: unknown, command: Command) => {
      const { backUpSqlite } = await import("../../src/store/backup.js");
      const { databaseFile } = await import("../runtime.js");
      backUpSqlite(databaseFile(globalOptions(command).dataDir), file);
      console.log(`Wrote ${file}.`);
    });
}
