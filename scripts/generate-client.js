// Writes each database's Prisma schema from the shared models, then generates its client.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { PROVIDERS, schemaFor } from "./schema.js";

const prismaCli = createRequire(import.meta.url).resolve("prisma/build/index.js");

/**
 * @param {string} provider
 * @returns {string}
 */
function header(provider) {
  return `generator client {
  provider            = "prisma-client"
  output              = "../../src/store/generated/${provider}"
  moduleFormat        = "esm"
  importFileExtension = "js"
}
`;
}

for (const provider of PROVIDERS) {
  const schema = `prisma/${provider}/schema.prisma`;
  mkdirSync(`prisma/${provider}`, { recursive: true });
  writeFileSync(schema, `${header(provider)}\n${schemaFor(provider)}`);
  // `generate` downloads a schema engine that it never runs, unless this variable names some existing file.
  // CHECKPOINT_DISABLE and --no-hints stop its usage report and its survey.
  execFileSync(process.execPath, [prismaCli, "generate", "--no-hints", "--schema", schema], {
    stdio: ["ignore", "ignore", "inherit"],
    env: { ...process.env, CHECKPOINT_DISABLE: "1", PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
  });
}
