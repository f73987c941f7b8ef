import type pg from "pg";
import PgBoss from "pg-boss";
import { sha256 } from "../../hash.js";
import type { Turns } from "../../jobs/turns.js";
import type { Tx } from "../database.js";
import { MIGRATION_LOCK } from "./migrate.js";
import { inTransaction } from "./pool.js";

const QUEUE = "maintbot-lanes";
/** With the interval of pg-boss's look for expired jobs, how many seconds a dead replica keeps a lane. */
const EXPIRY = 30;
const EXPIRY_INTERVAL = 5;
const MOST_AT_ONCE = 20;
const NEVER_GIVE_UP = 2 ** 31 - 2;

function through(client: pg.Pool | pg.PoolClient): PgBoss.Db {
  return { executeSql: (text, values) => client.query(text, values) };
}

/** pg-boss ignores a job whose id it has, so a lane has at most one turn, waiting or under way. */
function idOf(lane: string): string {
  return sha256(lane).slice(0, 32);
}

/** Each turn at a lane is a pg-boss job. What to do in the turn is in the Job table, where requests can be merged. */
export class PgBossTurns implements Turns {
  private readonly boss: PgBoss;

  constructor(private readonly pool: pg.Pool) {
    this.boss = new PgBoss({ db: through(pool), schedule: false, maintenanceIntervalSeconds: EXPIRY_INTERVAL });
    // Its upkeep fails while the database is away, which the worker reports, and is tried again at the next interval.
    this.boss.on("error", () => undefined);
  }

  /** pg-boss makes its own tables, and two replicas that do so at once can deadlock. */
  start(): Promise<void> {
    return inTransaction(this.pool, async (client) => {
      await client.query(MIGRATION_LOCK);
      await this.boss.start();
      if (await this.boss.getQueue(QUEUE)) return;
      await this.boss.createQueue(QUEUE);
    });
  }

  stop(): Promise<void> {
    return this.boss.stop({ graceful: false });
  }

  async offer(lanes: readonly string[], tx?: Tx): Promise<void> {
    const inTx: PgBoss.Db | undefined = tx && {
      executeSql: async (text, values: unknown[]) => ({ rows: await tx.$queryRawUnsafe<unknown[]>(text, ...values) }),
    };
    // One statement a lane, since two that insert several in different orders can deadlock.
    for (const lane of lanes) await this.send(lane, 0, inTx ?? through(this.pool));
  }

  async take(): Promise<string[]> {
    const turns = await this.boss.fetch<{ lane: string }>(QUEUE, { batchSize: MOST_AT_ONCE });
    return turns.map(({ data }) => data.lane);
  }

  release(lane: string, rest: number): Promise<void> {
    return inTransaction(this.pool, async (client) => {
      await this.boss.deleteJob(QUEUE, idOf(lane), { db: through(client) });
      if (rest > 0) await this.send(lane, rest, through(client));
    });
  }

  private async send(lane: string, startAfter: number, db: PgBoss.Db): Promise<void> {
    await this.boss.send(
      QUEUE,
      { lane },
      { id: idOf(lane), startAfter, expireInSeconds: EXPIRY, retryLimit: NEVER_GIVE_UP, db },
    );
  }
}
