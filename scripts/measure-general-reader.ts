// Reads a folder of notices with every carrier description switched off, and compares the results with their keys.
// Usage: npx tsx scripts/measure-general-reader.ts FOLDER
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { readMessage } from "../src/parser/engine/index.js";
import { unpack } from "../src/parser/input/unpack.js";
import type { Reading } from "../src/parser/reading.js";

/** A list holds the acceptable values; null is not scored. */
type Accepted = string[] | null | undefined;

interface KeyWindow {
  start: string;
  end: string;
}

/** One maintenance in NAME.json, the key of the notice NAME.eml or NAME.html. */
interface Key {
  maintenance_id: Accepted;
  status: Accepted;
  windows?: KeyWindow[] | null;
  backup_windows?: KeyWindow[] | null;
  circuits?: { circuit_id: Accepted; impact: Accepted }[] | null;
}

function accepts(accepted: Accepted, value: string): boolean {
  const fold = (text: string): string => text.replace(/\s+/g, " ").trim().toLowerCase();
  return accepted?.map(fold).includes(fold(value)) ?? true;
}

function sameMinutes(wanted: KeyWindow[], found: Reading["windows"]): boolean {
  const minutes = (start: number, end: number): string => `${Math.floor(start / 60)}-${Math.floor(end / 60)}`;
  const ours = found.map(({ start, end }) => minutes(start, end));
  const theirs = wanted.map(({ start, end }) => minutes(Date.parse(start) / 1000, Date.parse(end) / 1000));
  return ours.sort().join() === theirs.sort().join();
}

const CHECKS: Record<string, (key: Key, reading: Reading) => boolean> = {
  id: (key, { maintenanceId }) => accepts(key.maintenance_id, maintenanceId),
  status: (key, { status }) => accepts(key.status, status),
  windows: ({ windows: planned, backup_windows: backups }, { windows }) =>
    !planned ||
    (sameMinutes(
      planned,
      windows.filter(({ backup }) => !backup),
    ) &&
      sameMinutes(
        backups ?? [],
        windows.filter(({ backup }) => backup),
      )),
  circuits: ({ circuits: wanted }, { circuits }) => {
    const unclaimed = new Set(circuits);
    const claims = (want: NonNullable<Key["circuits"]>[number]): boolean =>
      [...unclaimed].some(
        (found) => accepts(want.circuit_id, found.id) && accepts(want.impact, found.impact) && unclaimed.delete(found),
      );
    return !wanted || (wanted.every(claims) && unclaimed.size === 0);
  },
};

async function wrongFields(path: string): Promise<string[]> {
  const { maintenances } = JSON.parse(readFileSync(path.replace(/\.\w+$/, ".json"), "utf8")) as { maintenances: Key[] };
  // The engine is called directly, so that no attached calendar answers for the text.
  const parcels = await unpack(readFileSync(path));
  const readings = parcels.flatMap(({ message }) => readMessage(message, { carriers: [] }).readings);
  const holds = (check: (typeof CHECKS)[string]): boolean =>
    readings.length === maintenances.length &&
    maintenances.every((key, index) => readings[index] && check(key, readings[index]));
  return Object.entries(CHECKS).flatMap(([name, check]) => (holds(check) ? [] : name));
}

async function measure(folder: string): Promise<void> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    [".eml", ".html"].includes(extname(name)),
  );
  if (names.length === 0) throw new Error(`${folder} holds no .eml or .html notice.`);
  const results: string[][] = [];
  for (const name of names.sort()) {
    const wrong = await wrongFields(join(folder, name));
    if (wrong.length > 0) console.log(`${name}: wrong ${wrong.join(", ")}`);
    results.push(wrong);
  }
  const report = (label: string, isRight: (wrong: string[]) => boolean): void => {
    const right = results.filter(isRight).length;
    console.log(`${label.padEnd(12)} ${right}/${results.length}  ${((100 * right) / results.length).toFixed(1)}%`);
  };
  for (const field of Object.keys(CHECKS)) report(field, (wrong) => !wrong.includes(field));
  report("fully right", (wrong) => wrong.length === 0);
}

const [folder] = process.argv.slice(2);
if (folder) await measure(folder);
else {
  console.error("Usage: npx tsx scripts/measure-general-reader.ts FOLDER");
  process.exitCode = 2;
}
