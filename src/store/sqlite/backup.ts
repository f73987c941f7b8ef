import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, realpathSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf, UserError } from "../../errors.js";
import { Sqlite } from "./driver.js";

/** Writes a copy of one moment, while other processes go on writing. An earlier copy is replaced only by a whole one. */
export function backUpSqlite(file: string, target: string): void {
  if (!existsSync(file)) throw new UserError(`There is no database at ${file}. Name its folder with --data.`);
  if (existsSync(target) && realpathSync(target).replace(/-(wal|shm)$/, "") === realpathSync(file)) {
    throw new UserError(`${target} is the database itself. Name another file.`);
  }
  const partial = `${target}.${process.pid}.partial`;
  const database = new Sqlite(file, { timeout: 60_000 });
  try {
    mkdirSync(dirname(target), { recursive: true });
    const descriptor = openSync(partial, "w", 0o600);
    try {
      database.prepare("VACUUM INTO ?").run(partial);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(partial, target);
  } catch (error) {
    if (existsSync(partial)) rmSync(partial);
    throw new UserError(`The backup was not written to ${target}: ${messageOf(error)}`);
  } finally {
    database.close();
  }
}
