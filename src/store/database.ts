import type { Turns } from "../jobs/turns.js";
import { Prisma, type PrismaClient } from "./generated/sqlite/client.js";

export type * as Row from "./generated/sqlite/client.js";
export type Db = PrismaClient;
/** The database, in or out of a transaction. Inside one, using `Db` instead would wait for it for ever. */
export type Tx = Prisma.TransactionClient;

export interface Store {
  db: Db;
  /** For messages: its file, or its address without credentials. */
  name: string;
  /** Only where several replicas can share the database. */
  turns?: Turns;
  close(): Promise<void>;
}

export const LOCK_WAIT_MS = 120_000;
const LONGEST_TRANSACTION_MS = 600_000;
// Prisma allows SQLite 999 parameters a statement.
const VALUES_PER_QUERY = 900;

export const CLIENT_OPTIONS = {
  errorFormat: "minimal",
  transactionOptions: { maxWait: LOCK_WAIT_MS, timeout: LONGEST_TRANSACTION_MS },
} as const;

/** A value for a Json column. */
export function json(value: object): Prisma.InputJsonValue {
  return value;
}

export function jsonOrNull(value: object | null): Prisma.InputJsonValue | typeof Prisma.DbNull {
  return value ?? Prisma.DbNull;
}

/** What a Json column holds; only this code base writes them. */
export function fromJson<Value>(value: Prisma.JsonValue): Value {
  return value as Value;
}

export function isDuplicate(error: unknown): boolean {
  return error instanceof Prisma.PrismaClientKnownRequestError && error.code === "P2002";
}

/** Runs a query with an IN list of any length, a part of the list at a time. */
export async function inChunks<Value, Result>(
  values: readonly Value[],
  query: (chunk: Value[]) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[][] = [];
  for (let start = 0; start < values.length; start += VALUES_PER_QUERY) {
    results.push(await query(values.slice(start, start + VALUES_PER_QUERY)));
  }
  return results.flat();
}
