// How the cost of a sync grows with the circuits, and that of finding the risks with the maintenances.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileSource } from "../../adapters/inventory-file/index.js";
import { openRuntime, processSurroundings } from "../../app/runtime.js";
import { loadSettings } from "../../app/settings/load.js";
import { transact, type Core } from "../../src/core.js";
import { allRisks } from "../../src/inventory/exposure.js";
import { rematchAll } from "../../src/inventory/rematch.js";
import { syncInventory } from "../../src/inventory/sync/sync.js";
import { statementAbout } from "../../src/maintenance/edits.js";
import { fold } from "../../src/maintenance/fold.js";
import { identityOf } from "../../src/maintenance/identity.js";
import { inChunks, json, type Tx } from "../../src/store/database.js";
import { DAY, HOUR, toDate } from "../../src/time/clock.js";
import { cpuMilliseconds, median, reportRatio } from "./support/measure.js";

const [FEW, MANY] = [5000, 50_000];
const CIRCUITS_A_MAINTENANCE = 5;
const PROVIDERS = 20;
const SMALL_ROUNDS = 3;
/** Linear growth gives 10. */
const MOST_GROWTH = 12;

const providerOf = (circuit: number): string => `carrier${circuit % PROVIDERS}`;
const idOf = (circuit: number): string => `WAVE-${100_000 + circuit}-EU`;

/** Each site has two circuits from two providers, and each of those leads to one of ten hubs. */
function inventoryOf(circuits: number): string {
  const row = (n: number): string =>
    [
      idOf(n),
      providerOf(n),
      `Site ${n >> 1}`,
      `Hub ${n % 10}`,
      `edge${n}`,
      "et-0/0/1",
      "10G",
      "active",
      `SVC${n}`,
      "access",
    ].join();
  const header = "circuit_id,provider,site_a,site_z,device,interface,bandwidth,status,aliases,tags";
  return [header, ...Array.from({ length: circuits }, (_, n) => row(n))].join("\n");
}

/** They come in pairs that overlap on both circuits of every fifth site, which gives three risks a pair. */
function maintenanceRow(n: number, now: number): Parameters<Tx["maintenance"]["create"]>[0]["data"] {
  const pair = n >> 1;
  const circuit = 2 * (CIRCUITS_A_MAINTENANCE * pair + (pair % CIRCUITS_A_MAINTENANCE)) + (n % 2);
  const carrier = providerOf(circuit);
  const start = Math.floor(now) + (1 + (pair % 90)) * DAY + (n % 2) * HOUR;
  const end = start + 2 * HOUR;
  const reading = statementAbout(
    { carrier, carrierName: carrier, provider: carrier, maintenanceId: `M-${n}` },
    {
      status: "CONFIRMED",
      windows: [{ start, end, backup: false }],
      circuits: [{ id: idOf(circuit), impact: "OUTAGE" }],
    },
  );
  const state = json(fold([{ hash: "", noticeId: null, author: null, confirmed: true, reading }]) ?? {});
  return {
    ...identityOf(reading),
    state,
    createdAt: toDate(now),
    changedAt: toDate(now),
    from: toDate(start),
    until: toDate(end),
  };
}

/** In bulk, since taking in notices is not what is measured. */
function storeMaintenances(core: Core, amount: number): Promise<void> {
  return transact(core, async (at) => {
    const rows = Array.from({ length: amount }, (_, n) => maintenanceRow(n, at.now));
    await inChunks(rows, async (data) => [await at.tx.maintenance.createMany({ data })]);
    await rematchAll(at);
  });
}

async function inInstallation<Result>(work: (core: Core, folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "maintbot-bench-"));
  const runtime = await openRuntime(loadSettings(null, {}), folder, processSurroundings());
  try {
    return await work(runtime.core, folder);
  } finally {
    await runtime.close();
    rmSync(folder, { recursive: true });
  }
}

function costOf(what: string, expected: number, work: () => Promise<number>): Promise<number> {
  globalThis.gc?.();
  return cpuMilliseconds(async () => {
    const found = await work();
    if (found !== expected) throw new Error(`There were ${found} ${what}, not ${expected}.`);
  });
}

type Costs = Record<"first sync" | "unchanged sync" | "risks", number>;

function costsAt(circuits: number): Promise<Costs> {
  return inInstallation(async (core, folder) => {
    const source = fileSource(join(folder, "circuits.csv"));
    writeFileSync(source.name, inventoryOf(circuits));
    const first = await costOf(
      "new circuits",
      circuits,
      async () => (await syncInventory(core, source)).created.length,
    );
    const unchanged = await costOf(
      "unchanged circuits",
      circuits,
      async () => (await syncInventory(core, source)).unchanged,
    );
    const maintenances = circuits / CIRCUITS_A_MAINTENANCE;
    await storeMaintenances(core, maintenances);
    const risks = await costOf("risks", 1.5 * maintenances, async () => (await allRisks(core.db, core.clock())).length);
    return { "first sync": first, "unchanged sync": unchanged, risks };
  });
}

// The large run is long enough to even itself out. It goes first, so that the small ones are not charged for warming up.
const many = await costsAt(MANY);
const smallRuns: Costs[] = [];
while (smallRuns.length < SMALL_ROUNDS) smallRuns.push(await costsAt(FEW));

for (const name of ["first sync", "unchanged sync", "risks"] as const) {
  const size = (circuits: number): string =>
    name === "risks" ? `${circuits / CIRCUITS_A_MAINTENANCE} maintenances` : `${circuits} circuits`;
  const few = median(smallRuns.map((costs) => costs[name]));
  console.log(`  ${name}: ${many[name].toFixed(0)} ms for ${size(MANY)}, ${few.toFixed(0)} ms for ${size(FEW)}`);
  reportRatio("  ratio", many[name] / few, MOST_GROWTH);
}
