// `maintbot ingest` of a long mbox (parse, store, fold, match, enqueue), against simpleParser alone on the same mails.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { simpleParser } from "mailparser";
import { createBacklog } from "./support/backlog.js";
import { costOfNode } from "./support/child.js";
import { databaseSettingsFor, dropDatabases, openFolder } from "./support/database.js";
import { median, reportRatio } from "./support/measure.js";
import { BIN, residentMegabytes } from "./support/server.js";

const MAILS = Number(process.env.BENCH_MAILS ?? 20_000);
const folder = mkdtempSync(join(tmpdir(), "maintbot-bench-"));
const backlog = await createBacklog();

async function baselineMilliseconds(): Promise<number> {
  let total = 0;
  for (let n = 0; n < MAILS; n++) {
    const mail = backlog.mail(n);
    const started = performance.now();
    await simpleParser(mail);
    total += performance.now() - started;
  }
  return total;
}

/** By the clock, so that waiting for the disk counts. */
async function ingest(): Promise<{ milliseconds: number; megabytes: number[] }> {
  const started = performance.now();
  const child = spawn(process.execPath, [BIN, "ingest", "backlog"], {
    cwd: folder,
    env: {},
    stdio: ["ignore", "ignore", "inherit"],
  });
  const megabytes: number[] = [];
  const sampling = setInterval(() => megabytes.push(residentMegabytes(child)), 500);
  const [code] = (await once(child, "exit")) as [number];
  clearInterval(sampling);
  if (code !== 0) throw new Error(`ingest exited with ${code}.`);
  return { milliseconds: performance.now() - started, megabytes };
}

try {
  backlog.writeMbox(join(folder, "backlog"), MAILS);
  backlog.writeInventory(join(folder, "circuits.csv"), MAILS);
  const settings = { subscriptions: [{ channel: "console:noc" }], ...(await databaseSettingsFor(folder)) };
  writeFileSync(join(folder, "maintbot.yaml"), JSON.stringify(settings));
  costOfNode([BIN, "inventory", "sync", "circuits.csv"], folder);
  const baseline = await baselineMilliseconds();
  const { milliseconds, megabytes } = await ingest();

  const runtime = await openFolder(join(folder, "data"), settings);
  const { db } = runtime.core;
  console.log(
    `  ${await db.notice.count()} notices, ${await db.maintenance.count()} maintenances, ${await db.circuit.count()} circuits,`,
    `${await db.maintenanceCircuit.count()} matches, ${await db.job.count()} jobs`,
  );
  await runtime.close();
  const each = (total: number): string => `${(total / MAILS).toFixed(2)} ms`;
  reportRatio(`a mail, ingest ${each(milliseconds)} / simpleParser ${each(baseline)}`, milliseconds / baseline, 6);
  const fifth = Math.ceil(megabytes.length / 5);
  const [early, late] = [median(megabytes.slice(fifth, 2 * fifth)), median(megabytes.slice(-fifth))];
  reportRatio(
    `resident memory, last fifth ${late.toFixed(0)} MB / second fifth ${early.toFixed(0)} MB`,
    late / early,
    1.2,
  );
} finally {
  await dropDatabases();
  rmSync(folder, { recursive: true });
}
