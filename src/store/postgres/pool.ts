import pg from "pg";
import { messageOf, UserError } from "../../errors.js";
import { LOCK_WAIT_MS } from "../database.js";

const INSUFFICIENT_PRIVILEGE = "42501";

/** For messages: the address without its credentials or options. */
export function nameOf(url: string): string {
  const { host, pathname } = new URL(url);
  return `${host}${pathname}`;
}

export function createPool(url: string): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: "maintbot",
    max: 10,
    keepAlive: true,
    connectionTimeoutMillis: 10_000,
    // After a failover the old server may never answer, not even to refuse.
    query_timeout: 2 * LOCK_WAIT_MS,
  });
  // An unheard error ends the process. A broken connection is dropped, and the query that needed it fails by itself.
  const ignore = (): void => undefined;
  return pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
}

export async function inTransaction<Result>(
  pool: pg.Pool,
  work: (client: pg.PoolClient) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect();
  try {
    await client.query("BEGIN");
    const result = await work(client);
    await client.query("COMMIT");
    client.release();
    return result;
  } catch (error) {
    // Closing the connection rolls back.
    client.release(true);
    throw error;
  }
}

export function cannotOpen(url: string, error: unknown): UserError {
  if (error instanceof UserError) return error;
  const cause = error instanceof AggregateError ? (error.errors[0] as unknown) : error;
  const isForbidden = cause instanceof pg.DatabaseError && cause.code === INSUFFICIENT_PRIVILEGE;
  const advice = isForbidden
    ? "Make its user the owner: ALTER DATABASE name OWNER TO user"
    : 'Check the "database" setting.';
  return new UserError(`The database ${nameOf(url)} cannot be opened: ${messageOf(cause)}. ${advice}`);
}
