import { setImmediate } from "node:timers/promises";
import { z } from "zod";

const BAD_CURSOR = "must be the next_cursor of an earlier answer";
const BATCH = 200;
/** The most ids that one query looks through, so that a filter without an index cannot hold up the process. */
const STRIDE = 5000;
/** The most rows that one request loads for the filters that the database cannot apply. */
const MOST_LOADED = 5000;

export interface Page {
  items: object[];
  next_cursor: string | null;
}

export const limit = z.coerce.number().int().min(1).max(500).default(100).describe("The most items in the answer.");

export function cursorAt(position: unknown): string {
  return Buffer.from(JSON.stringify(position)).toString("base64url");
}

function positionOf(cursor: string): unknown {
  try {
    return JSON.parse(Buffer.from(cursor, "base64url").toString());
  } catch {
    return null;
  }
}

export function cursorOf<Position>(schema: z.ZodType<Position>): z.ZodType<Position | undefined> {
  return z
    .string()
    .transform((cursor, context) => {
      if (cursor === "") return undefined;
      const result = schema.safeParse(positionOf(cursor));
      if (!result.success) context.addIssue(BAD_CURSOR);
      return result.data;
    })
    .optional()
    .describe("The next_cursor of the page before.");
}

export const PAGING = { limit, cursor: cursorOf(z.int32().min(1)) };

export function pageSchema(item: z.ZodType): z.ZodObject {
  return z.object({
    items: z.array(item),
    next_cursor: z.string().nullable().describe("Null at the end. A page before the end may be short, or empty."),
  });
}

export const NEWEST = { orderBy: { id: "desc" }, select: { id: true } } as const;

interface Table<Row> {
  newest(): Promise<{ id: number } | null>;
  /** The newest rows in a range of ids that pass what the database can check. */
  load(ids: { gte: number; lt: number }, take: number): Promise<Row[]>;
  /** Those of the rows that pass the other filters, in their order, with what to show of each. */
  present(rows: Row[]): Promise<[id: number, item: object][]> | [id: number, item: object][];
}

/** Newest first by row, so that rows added or changed between two pages are neither repeated nor push others out. */
export async function scan<Row extends { id: number }>(
  { limit: size, cursor }: { limit: number; cursor?: number | undefined },
  table: Table<Row>,
): Promise<Page> {
  const found: [number, object][] = [];
  let below = Math.min(cursor ?? Infinity, ((await table.newest())?.id ?? 0) + 1);
  for (let loaded = 0; below > 1 && found.length <= size && loaded < MOST_LOADED; await setImmediate()) {
    const [from, take] = [below - STRIDE, loaded === 0 ? Math.min(size + 1, BATCH) : BATCH];
    const rows = await table.load({ gte: from, lt: below }, take);
    found.push(...(await table.present(rows)));
    loaded += rows.length;
    below = rows[take - 1]?.id ?? from;
  }
  const next = found.length > size ? found[size - 1]?.[0] : below > 1 && below;
  return { items: found.slice(0, size).map(([, item]) => item), next_cursor: next ? cursorAt(next) : null };
}
