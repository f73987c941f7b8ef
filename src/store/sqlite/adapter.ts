import { setTimeout as sleep } from "node:timers/promises";
import { Mutex } from "async-mutex";
import { giveWay } from "../batches.js";
import { serialiseTransactions, wrapQueries, type Connection } from "../connection.js";
import { LOCK_WAIT_MS } from "../database.js";
import { PrismaBetterSqlite3 } from "./driver.js";

const BLOCKING_WAIT_MS = 20;

function isBusy(error: unknown): boolean {
  const cause = (error as { cause?: { originalCode?: string } }).cause;
  return cause?.originalCode?.startsWith("SQLITE_BUSY") ?? false;
}

/** The driver waits for another process's lock by blocking the event loop, so it waits briefly and we retry. */
async function whenFree<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (let waited = 0; ; waited += BLOCKING_WAIT_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (!isBusy(error) || waited >= LOCK_WAIT_MS) throw error;
      await sleep(1);
    }
  }
}

/**
 * Prisma's adapter runs plain queries inside whichever transaction is open, so a rollback loses them, and its
 * deferred BEGIN fails when another process writes first. This one queues them and takes the write lock at once.
 */
export class SafeSqlite extends PrismaBetterSqlite3 {
  constructor(file: string) {
    super({ url: file, timeout: BLOCKING_WAIT_MS });
  }

  override async connect(): Promise<Connection> {
    const connection = await super.connect();
    const mutex = new Mutex();
    await whenFree(() => connection.executeScript("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL"));
    // The driver is synchronous, so without giving way a long run of queries would keep every other request waiting.
    wrapQueries(connection, (query, run) => giveWay().then(() => mutex.runExclusive(() => whenFree(() => run(query)))));
    serialiseTransactions(connection, mutex, async (transaction) => {
      wrapQueries(transaction, (query, run) => giveWay().then(() => run(query)));
      await connection.executeScript("COMMIT");
      await whenFree(() => connection.executeScript("BEGIN IMMEDIATE"));
    });
    return connection;
  }
}
