// Runs every benchmark in this folder, or those named: npm run bench -- [NAME...] [FOLDER]
// Those of the server run on PostgreSQL when BENCH_DATABASE is the address of a user who may create databases.
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { basename, join, resolve } from "node:path";

const here = import.meta.dirname;
const available = readdirSync(here)
  .filter((file) => file.endsWith(".ts") && file !== "main.ts")
  .map((file) => basename(file, ".ts"))
  .sort();

const args = process.argv.slice(2).map((arg) => arg.replace(/\.ts$/, ""));
const named = args.filter((arg) => available.includes(arg));
// npm runs a script in the package's root, and keeps the folder that it was called from in INIT_CWD.
const folders = args.filter((arg) => !named.includes(arg)).map((arg) => resolve(process.env.INIT_CWD ?? "", arg));
const unknown = folders.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory());
if (unknown) {
  console.error(`"${basename(unknown)}" is neither a folder nor a benchmark. Benchmarks: ${available.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} x ${cpus()[0]?.model}`);
for (const name of named.length > 0 ? named : available) {
  console.log(`\n${name}`);
  // A process each, so that none inherits another's heap or warmed-up code.
  const command = [...process.execArgv, "--expose-gc", join(here, `${name}.ts`), ...folders];
  if (spawnSync(process.execPath, command, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
