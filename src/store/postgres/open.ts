import { CLIENT_OPTIONS, type Db, type Store } from "../database.js";
import { PrismaClient } from "../generated/postgresql/client.js";
import { loadMigrations } from "../migrations.js";
import { SerialPostgres } from "./adapter.js";
import { migratePostgres } from "./migrate.js";
import { cannotOpen, createPool, nameOf } from "./pool.js";
import { PgBossTurns } from "./turns.js";

export async function openPostgres(url: string): Promise<Store> {
  const pool = createPool(url);
  const turns = new PgBossTurns(pool);
  try {
    await migratePostgres(pool, loadMigrations("postgresql"), nameOf(url));
    await turns.start();
    // Prisma names the schema in every query, so it must be told where the migrations put the tables.
    const { rows } = await pool.query<{ schema: string }>("SELECT current_schema() AS schema");
    // The two generated clients differ only in options that this code does not use.
    const db = new PrismaClient({ adapter: new SerialPostgres(pool, rows[0]), ...CLIENT_OPTIONS }) as unknown as Db;
    return {
      db,
      name: nameOf(url),
      turns,
      async close() {
        await turns.stop();
        await db.$disconnect();
        if (!pool.ending) await pool.end();
      },
    };
  } catch (error) {
    await turns.stop();
    await pool.end();
    throw cannotOpen(url, error);
  }
}
