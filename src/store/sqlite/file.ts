import { existsSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../errors.js";

export function databaseFile(dataDir: string): string {
  return join(dataDir, "maintbot.db");
}

/** Opening a file that does not exist would create it. */
export function requireDatabase(file: string): void {
  if (!existsSync(file)) throw new UserError(`There is no database at ${file}. Name its folder with --data.`);
}
