// With BENCH_DATABASE set to a PostgreSQL address, the benchmarks make databases of their own on that server.
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import pg from "pg";
import { openRuntime, processSurroundings, type Runtime } from "../../../app/runtime.js";
import { checkSettings } from "../../../app/settings/load.js";
import { copyToPostgres } from "../../../src/store/postgres/copy.js";
import { databaseFile } from "../../../src/store/sqlite/file.js";

const SERVER = process.env.BENCH_DATABASE;
const created: string[] = [];

async function onServer(sql: string): Promise<void> {
  const client = new pg.Client(SERVER);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** The setting that gives a data folder a PostgreSQL database with what its SQLite file holds; none for SQLite. */
export async function databaseSettingsFor(folder: string): Promise<{ database?: string }> {
  if (!SERVER) return {};
  const name = `maintbot_bench_${randomBytes(4).toString("hex")}`;
  await onServer(`CREATE DATABASE ${name}`);
  created.push(name);
  const database = Object.assign(new URL(SERVER), { pathname: name }).href;
  if (existsSync(databaseFile(folder))) await copyToPostgres(databaseFile(folder), database);
  return { database };
}

export async function dropDatabases(): Promise<void> {
  for (const name of created.splice(0)) await onServer(`DROP DATABASE ${name} WITH (FORCE)`);
}

/** @param data As in a settings file. */
export function openFolder(folder: string, data: Record<string, unknown> = {}): Promise<Runtime> {
  const settings = checkSettings({ name: "settings", baseDir: folder, data }, {}, []);
  return openRuntime(settings, folder, { ...processSurroundings(), env: {} });
}
