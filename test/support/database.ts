import { inject } from "vitest";
import { sha256 } from "../../src/hash.js";

const created = new Set();

/** In the "postgres" project, the settings that give a data folder a database of its own; otherwise none. */
export async function databaseSettingsFor(dataDir) {
  const server = inject("postgresUrl");
  if (!server) return {};
  const name = `test_${sha256(dataDir).slice(0, 16)}`;
  if (!created.has(name)) {
    created.add(name);
    const { queryOnce } = await import("../../scripts/scratch-postgres.js");
    await queryOnce(server, `CREATE DATABASE ${name} TEMPLATE migrated`);
  }
  return { database: new URL(name, server).href };
}
