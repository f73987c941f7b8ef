// `npm run migration` fails when the models and the migrations disagree.
// `npm run migration -- NAME` writes the difference as the next migration.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import { loadMigrations, migrateSqlite } from "../src/store/migrate.js";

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

/** The SQL that takes a fully migrated database to the models, or null when they agree. */
async function drift(scratchFile: string): Promise<string | null> {
  migrateSqlite(scratchFile, loadMigrations("sqlite"));
  const content = `datasource db {\n  provider = "sqlite"\n}\n${readFileSync("prisma/models.prisma", "utf8")}`;
  const files = [{ path: "schema.prisma", content }];
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaBetterSqlite3({ url: scratchFile }));
  const engine = await (await loadEngine()).new({ datamodels: [["schema.prisma", content]] }, () => undefined, adapter);
  const { exitCode, stdout } = await engine.diff({
    from: { tag: "schemaDatasource", files, configDir: "." },
    to: { tag: "schemaDatamodel", files },
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  return exitCode === 0 ? null : (stdout ?? "");
}

const scratch = mkdtempSync(join(tmpdir(), "maintbot-migration-"));
const sql = await drift(join(scratch, "scratch.db")).finally(() => rmSync(scratch, { recursive: true }));
const name = process.argv[2];
if (sql === null) {
  console.log("The migrations match the models.");
} else if (name) {
  const folder = `prisma/sqlite/migrations/${String(loadMigrations("sqlite").length + 1).padStart(4, "0")}_${name}`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "migration.sql"), sql);
  console.log(`Wrote ${folder}`);
} else {
  console.error(`The models have drifted from the migrations. Run "npm run migration -- NAME" to add:\n\n${sql}`);
  process.exitCode = 1;
}
