// The one place that loads SQLite. Two copies of it in a process would release each other's file locks.
//
// Node 20 needs better-sqlite3 12. Compiled against Node 24's headers, that version aborts the process when the garbage
// collector frees a statement, because `node::ObjectWrap` now needs a context in its destructor. Version 13 does not use
// that class. It is an optional dependency, which npm installs only on the versions of Node that can run it.
import module from "node:module";
import { pathToFileURL } from "node:url";
import type BetterSqlite from "better-sqlite3";
import { messageOf } from "../../errors.js";

export type Database = BetterSqlite.Database;

type Resolve = (specifier: string, context: object) => object;
/** Node has it from 22.15. */
type RegisterHooks = (hooks: { resolve(specifier: string, context: object, next: Resolve): object }) => {
  deregister(): void;
};

const OLDER = "better-sqlite3";
const NEWER = "better-sqlite3-13";
const require = module.createRequire(import.meta.url);
const { registerHooks } = module as { registerHooks?: RegisterHooks };

function newerWorks(): boolean {
  try {
    new (require(NEWER) as typeof BetterSqlite)(":memory:").close();
    return true;
  } catch (error) {
    const [cause] = messageOf(error).split("\n");
    process.emitWarning(
      `SQLite's newer driver cannot be loaded (${cause}), and the older one may crash this version of Node. ` +
        "Install maintbot again with this version, and with its optional dependencies.",
    );
    return false;
  }
}

const driver = require.resolve(registerHooks && newerWorks() ? NEWER : OLDER);
export const Sqlite = require(driver) as typeof BetterSqlite;

// Prisma's adapter imports the driver by name, and cannot be handed another.
const redirection = registerHooks?.({
  resolve: (specifier, context, next) => next(specifier === OLDER ? pathToFileURL(driver).href : specifier, context),
});
export const { PrismaBetterSqlite3 } = await import("@prisma/adapter-better-sqlite3");
redirection?.deregister();
