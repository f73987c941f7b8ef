import { PrismaPg } from "@prisma/adapter-pg";
import type { SqlQueryable } from "@prisma/driver-adapter-utils";
import { Mutex } from "async-mutex";
import { serialiseTransactions, wrapQueries } from "../connection.js";

/** The number spells "main". The time-out frees the lock of a replica whose machine vanished while holding it. */
export const WRITE_LOCK =
  "SELECT set_config('idle_in_transaction_session_timeout', '45s', true), pg_advisory_xact_lock(1835100526)";

/** PostgreSQL refuses NUL in text, even in a search. */
export function withoutNul(value: unknown): unknown {
  return typeof value === "string" ? value.replaceAll("\0", "\ufffd") : value;
}

function acceptAnyText(target: SqlQueryable): void {
  wrapQueries(target, (query, run) => run({ ...query, args: query.args.map(withoutNul) }));
}

/**
 * Runs transactions one at a time across all replicas, as SQLite does. A fold reads and then writes, and a risk spans
 * several maintenances, so under PostgreSQL's READ COMMITTED two at once could each miss the other's change.
 */
export class SerialPostgres extends PrismaPg {
  override async connect(): Promise<Awaited<ReturnType<PrismaPg["connect"]>>> {
    const connection = await super.connect();
    acceptAnyText(connection);
    // Waiting at a mutex, not in the database, leaves the pool's connections to plain queries.
    serialiseTransactions(connection, new Mutex(), async (transaction) => {
      acceptAnyText(transaction);
      const execute = (sql: string): Promise<number> => transaction.executeRaw({ sql, args: [], argTypes: [] });
      await execute(WRITE_LOCK).catch(async (error: unknown) => {
        await execute("ROLLBACK").catch(() => undefined);
        throw error;
      });
    });
    return connection;
  }
}
