import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { messageOf, UserError } from "../../errors.js";
import { Sqlite, type Database } from "./driver.js";
import { requireDatabase } from "./file.js";

const SIGNATURE = Buffer.from("SQLite format 3\0");

function isDatabaseOrEmpty(file: string): boolean {
  const [head, descriptor] = [Buffer.alloc(SIGNATURE.length), openSync(file, "r")];
  try {
    return readSync(descriptor, head) === 0 || head.equals(SIGNATURE);
  } finally {
    closeSync(descriptor);
  }
}

/** Only an earlier backup may be replaced. */
function checkTarget(file: string, target: string): void {
  const found = statSync(target, { throwIfNoEntry: false });
  if (found?.isDirectory() || /[\\/]$/.test(target))
    throw new Error(`it is a folder. Name a file, such as ${join(target, "maintbot.db")}`);
  if (!found) return;
  if (realpathSync(target).replace(/-(wal|shm)$/, "") === realpathSync(file))
    throw new Error("it is the database itself. Name another file");
  if (!found.isFile() || !isDatabaseOrEmpty(target)) throw new Error("it holds something else. Name another file");
  // SQLite would apply that log to the new file.
  if (existsSync(`${target}-wal`))
    throw new Error("it is a database that is open, or was not closed. Name another file");
}

/** Writes a copy of one moment, while other processes go on writing. An earlier copy is replaced only by a whole one. */
export function backUpSqlite(file: string, target: string): void {
  requireDatabase(file);
  const partial = `${target}.${process.pid}.partial`;
  let database: Database | undefined;
  try {
    checkTarget(file, target);
    database = new Sqlite(file, { timeout: 60_000 });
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
    throw new UserError(`The backup was not written to ${target}: ${messageOf(error)}.`);
  } finally {
    database?.close();
  }
}
