// `npm run migration` fails when the models and the migrations disagree.
// `npm run migration -- NAME` writes the difference as the next migration.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import { PrismaPGlite } from "pglite-prisma-adapter";
import { loadMigrations, type Provider } from "../src/store/migrations.js";
import { PrismaBetterSqlite3 } from "../src/store/sqlite/driver.js";
import { migrateSqlite } from "../src/store/sqlite/migrate.js";
import { PROVIDERS, schemaFor } from "./schema.js";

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

/** A scratch database with every committed migration applied. PGlite is PostgreSQL without a server. */
async function migrated(provider: Provider, folder: string): Promise<AdapterFactory> {
  if (provider === "sqlite") {
    const url = join(folder, "scratch.db");
    migrateSqlite(url, loadMigrations(provider));
    return new PrismaBetterSqlite3({ url });
  }
  const database = new PGlite();
  for (const { sql } of loadMigrations(provider)) await database.exec(sql);
  return new PrismaPGlite(database);
}

/** The SQL that takes a fully migrated database to the models, or null when they agree. */
async function drift(Engine: typeof SchemaEngine, provider: Provider, folder: string): Promise<string | null> {
  const content = schemaFor(provider);
  const files = [{ path: "schema.prisma", content }];
  const adapter = bindMigrationAwareSqlAdapterFactory(await migrated(provider, folder));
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
let drifted = false;
for (const provider of PROVIDERS) {
  const scratch = mkdtempSync(join(tmpdir(), "maintbot-migration-"));
  const sql = await drift(Engine, provider, scratch).finally(() => rmSync(scratch, { recursive: true }));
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
    drifted = true;
  }
}
// PGlite keeps the process alive.
process.exit(drifted ? 1 : 0);
