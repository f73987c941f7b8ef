// Installs and builds whatever is missing or stale. Plain JavaScript, since it runs before anything is installed.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const INSTALLED = "node_modules/.package-lock.json";
// Written by the "postbuild" script.
const BUILT = "dist/.built";

/**
 * @param {string} path
 * @returns {number} When the file, or anything in the folder, last changed; 0 if it does not exist.
 */
function lastChange(path) {
  if (!existsSync(path)) return 0;
  const entry = statSync(path);
  if (!entry.isDirectory()) return entry.mtimeMs;
  return Math.max(entry.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

/**
 * @param {string} purpose
 * @param {string} command
 * @returns {void}
 */
function run(purpose, command) {
  console.error(`${purpose}...`);
  // Standard output is kept for maintbot's own results.
  execSync(command, { stdio: ["ignore", 2, 2] });
}

if (lastChange("package-lock.json") > lastChange(INSTALLED)) {
  run("Installing dependencies (a few minutes if SQLite has to be compiled)", "npm ci --include=dev");
}
const sources = ["app", "adapters", "src", "prisma/models.prisma", "tsconfig.json", INSTALLED];
if (Math.max(...sources.map(lastChange)) > lastChange(BUILT)) {
  run("Building", "npm run --silent build");
}
