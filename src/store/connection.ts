// What both databases change in the connections of Prisma's adapters.
import type { SqlDriverAdapter, SqlQuery, SqlQueryable, Transaction } from "@prisma/driver-adapter-utils";
import type { Mutex } from "async-mutex";

export type Connection = SqlDriverAdapter;

/** Passes each query through `around`, which must run it. */
export function wrapQueries(
  target: SqlQueryable,
  around: <Result>(query: SqlQuery, run: (query: SqlQuery) => Promise<Result>) => Promise<Result>,
): void {
  const [read, write] = [target.queryRaw.bind(target), target.executeRaw.bind(target)];
  target.queryRaw = (query) => around(query, read);
  target.executeRaw = (query) => around(query, write);
}

/**
 * Has each transaction hold the mutex from its start to its end.
 * @param lock Takes the database's own write lock, which keeps other processes out.
 */
export function serialiseTransactions(
  connection: Connection,
  mutex: Mutex,
  lock: (transaction: Transaction) => Promise<void>,
): void {
  const begin = connection.startTransaction.bind(connection);
  connection.startTransaction = async (level) => {
    const release = await mutex.acquire();
    const transaction = await begin(level).catch((error: unknown) => {
      release();
      throw error;
    });
    for (const end of ["commit", "rollback"] as const) {
      const finish = transaction[end].bind(transaction);
      transaction[end] = () => finish().finally(release);
    }
    await lock(transaction).catch(async (error: unknown) => {
      await transaction.rollback();
      throw error;
    });
    return transaction;
  };
}
