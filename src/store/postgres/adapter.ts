import { PrismaPg } from "@prisma/adapter-pg";
import { Mutex } from "async-mutex";

type Connection = Awaited<ReturnType<PrismaPg["connect"]>>;
type Query = Parameters<Connection["queryRaw"]>[0];

/** The number spells "main". The time-out frees the lock of a replica whose machine vanished while holding it. */
export const WRITE_LOCK =
  "SELECT set_config('idle_in_transaction_session_timeout', '45s', true), pg_advisory_xact_lock(1835100526)";

/** PostgreSQL refuses NUL in text, even in a search. */
export function withoutNul(value: unknown): unknown {
  return typeof value === "string" ? value.replaceAll("\0", "\ufffd") : value;
}

function acceptAnyText(target: Pick<Connection, "queryRaw" | "executeRaw">): void {
  const [query, execute] = [target.queryRaw.bind(target), target.executeRaw.bind(target)];
  const cleaned = (sql: Query): Query => ({ ...sql, args: sql.args.map(withoutNul) });
  target.queryRaw = (sql) => query(cleaned(sql));
  target.executeRaw = (sql) => execute(cleaned(sql));
}

/**
 * Runs transactions one at a time across all replicas, as SQLite does. A fold reads and then writes, and a risk spans
 * several maintenances, so under PostgreSQL's READ COMMITTED two at once could each miss the other's change.
 */
export class SerialPostgres extends PrismaPg {
  override async connect(): Promise<Connection> {
    const connection = await super.connect();
    const begin = connection.startTransaction.bind(connection);
    // Waiting here, not in the database, leaves the pool's connections to plain queries.
    const turn = new Mutex();
    acceptAnyText(connection);
    connection.startTransaction = async (level) => {
      const release = await turn.acquire();
      const transaction = await begin(level).catch((error: unknown) => {
        release();
        throw error;
      });
      acceptAnyText(transaction);
      for (const end of ["commit", "rollback"] as const) {
        const finish = transaction[end].bind(transaction);
        transaction[end] = () => finish().finally(release);
      }
      const execute = (sql: string): Promise<number> => transaction.executeRaw({ sql, args: [], argTypes: [] });
      try {
        await execute(WRITE_LOCK);
      } catch (error) {
        await execute("ROLLBACK").catch(() => undefined);
        await transaction.rollback();
        throw error;
      }
      return transaction;
    };
    return connection;
  }
}
