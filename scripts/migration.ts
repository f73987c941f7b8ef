// `npm run migration` fails when the models and the migrations disagree.
// `npm run migration -- NAME` writes the difference as the next migration.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import type pg from "pg";
import { loadMigrations, type Provider } from "../src/store/migrations.js";
import { createPool } from "../src/store/postgres/pool.js";
import { PrismaBetterSqlite3 } from "../src/store/sqlite/driver.js";
import { migrateSqlite } from "../src/store/sqlite/migrate.js";
import { PROVIDERS, schemaFor } from "./schema.js";
import { queryOnce, startPostgres } from "./scratch-postgres.js";

interface EngineBindings {
  SchemaEngine: typeof SchemaEngine;
  __wbg_set_wasm(exports: unknown): void;
}

// Node has WebAssembly, but its types ship only with the browser's.
declare const WebAssembly: {
  instantiate(bytes: Uint8Array, imports: object): Promise<{ instance: { exports: { __wbindgen_start(): void } } }>;
};

/** The WebAssembly build of Prisma's schema engine, which needs no download. Retest it on each Prisma upgrade. */
async function loadEngine(): Promise<typeof SchemaEngine> {
  const bindings = (await import(import.meta.resolve("@prisma/schema-engine-wasm/schema_engine_bg"))) as EngineBindings;
  const wasm = readFileSync(new URL("schema_engine_bg.wasm", import.meta.resolve("@prisma/schema-engine-wasm")));
  const { instance } = await WebAssembly.instantiate(wasm, { "./schema_engine_bg.js": bindings });
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
  return bindings.SchemaEngine;
}

type AdapterFactory = Parameters<typeof bindMigrationAwareSqlAdapterFactory>[0];

interface Scratch {
  /** On a database with every committed migration applied. */
  adapter: AdapterFactory;
  remove(): Promise<void>;
}

/** Prisma's driver cannot read the catalogue's "char", name and name[], so they are passed off as text and text[]. */
const READABLE_TYPES: Partial<Record<number, number>> = { 18: 25, 19: 25, 1003: 1009 };

function catalogueReader(url: string): pg.Pool {
  const pool = createPool(url);
  const query = pool.query.bind(pool) as (config: pg.QueryConfig) => Promise<pg.QueryResult>;
  return Object.assign(pool, {
    async query(config: pg.QueryConfig): Promise<pg.QueryResult> {
      const result = await query(config);
      for (const field of result.fields) field.dataTypeID = READABLE_TYPES[field.dataTypeID] ?? field.dataTypeID;
      return result;
    },
  });
}

async function scratchSqlite(): Promise<Scratch> {
  const folder = await mkdtemp(join(tmpdir(), "maintbot-migration-"));
  const url = join(folder, "scratch.db");
  migrateSqlite(url, loadMigrations("sqlite"));
  return { adapter: new PrismaBetterSqlite3({ url }), remove: () => rm(folder, { recursive: true }) };
}

async function scratchPostgres(): Promise<Scratch> {
  const server = await startPostgres();
  try {
    const url = await server.createDatabase();
    for (const { sql } of loadMigrations("postgresql")) await queryOnce(url, sql);
    const pool = catalogueReader(url);
    return { adapter: new PrismaPg(pool), remove: () => pool.end().finally(() => server.remove()) };
  } catch (error) {
    await server.remove();
    throw error;
  }
}

/** The SQL that takes a fully migrated database to the models, or null when they agree. */
async function drift(Engine: typeof SchemaEngine, provider: Provider, scratch: Scratch): Promise<string | null> {
  const content = schemaFor(provider);
  const files = [{ path: "schema.prisma", content }];
  const adapter = bindMigrationAwareSqlAdapterFactory(scratch.adapter);
  const engine = await Engine.new({ datamodels: [["schema.prisma", content]] }, () => undefined, adapter);
  const { exitCode, stdout } = await engine.diff({
    from: { tag: "schemaDatasource", files, configDir: "." },
    to: { tag: "schemaDatamodel", files },
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  return exitCode === 0 ? null : (stdout ?? "");
}

const name = process.argv[2];
const Engine = await loadEngine();
for (const provider of PROVIDERS) {
  const scratch = await (provider === "sqlite" ? scratchSqlite() : scratchPostgres());
  const sql = await drift(Engine, provider, scratch).finally(() => scratch.remove());
  if (sql === null) {
    console.log(`The ${provider} migrations match the models.`);
  } else if (name) {
    const folder = `prisma/${provider}/migrations/${String(loadMigrations(provider).length + 1).padStart(4, "0")}_${name}`;
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "migration.sql"), sql);
    console.log(`Wrote ${folder}`);
  } else {
    console.error(
      `The models have drifted from the ${provider} migrations. Run "npm run migration -- NAME" to add:\n\n${sql}`,
    );
    process.exitCode = 1;
  }
}
