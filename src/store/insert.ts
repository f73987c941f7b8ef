import type { Tx } from "./database.js";
import { Prisma } from "./generated/sqlite/client.js";

type SqlValue = string | number | boolean | Date | Uint8Array | null;

const VALUES_PER_STATEMENT = 900;

/**
 * `createMany` for the tables that a backlog or a sync fills, in plain SQL that both databases read: Prisma spends
 * more on checking and compiling the values than the database does on storing them. Give a Json column as JSON text.
 */
export async function insertRows<Column extends string>(
  tx: Tx,
  table: Prisma.ModelName,
  rows: readonly Record<Column, SqlValue>[],
): Promise<void> {
  const columns = Object.keys(rows[0] ?? {}) as Column[];
  const target = Prisma.raw(`"${table}" (${columns.map((column) => `"${column}"`).join()})`);
  const size = Math.floor(VALUES_PER_STATEMENT / columns.length);
  for (let start = 0; start < rows.length; start += size) {
    const values = rows.slice(start, start + size).map((row) =>
      Prisma.join(
        columns.map((column) => row[column]),
        ",",
        "(",
        ")",
      ),
    );
    await tx.$executeRaw`INSERT INTO ${target} VALUES ${Prisma.join(values)}`;
  }
}
