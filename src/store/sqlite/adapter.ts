import { setTimeout as sleep } from "node:timers/promises";
import { Mutex } from "async-mutex";
import { giveWay } from "../batches.js";
import { LOCK_WAIT_MS } from "../database.js";
import { PrismaBetterSqlite3 } from "./driver.js";

type Connection = Awaited<ReturnType<InstanceType<typeof PrismaBetterSqlite3>["connect"]>>;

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

/** The driver is synchronous, so a long run of queries would keep every other request waiting until its end. */
function takeTurns(target: Pick<Connection, "queryRaw" | "executeRaw">): void {
  const [query, execute] = [target.queryRaw.bind(target), target.executeRaw.bind(target)];
  target.queryRaw = (sql) => giveWay().then(() => query(sql));
  target.executeRaw = (sql) => giveWay().then(() => execute(sql));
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
    const turn = new Mutex();
    const query = connection.queryRaw.bind(connection);
    const execute = connection.executeRaw.bind(connection);
    const begin = connection.startTransaction.bind(connection);
    await whenFree(() => connection.executeScript("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL"));

    connection.queryRaw = (sql) => turn.runExclusive(() => whenFree(() => query(sql)));
    connection.executeRaw = (sql) => turn.runExclusive(() => whenFree(() => execute(sql)));
    takeTurns(connection);
    connection.startTransaction = async (level) => {
      const release = await turn.acquire();
      const transaction = await begin(level).catch((error: unknown) => {
        release();
        throw error;
      });
      takeTurns(transaction);
      for (const end of ["commit", "rollback"] as const) {
        const finish = transaction[end].bind(transaction);
        transaction[end] = () => finish().finally(release);
      }
      try {
        await connection.executeScript("COMMIT");
        await whenFree(() => connection.executeScript("BEGIN IMMEDIATE"));
      } catch (error) {
        await transaction.rollback();
        throw error;
      }
      return transaction;
    };
    return connection;
  }
}
