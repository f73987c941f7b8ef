// How the cost of a sync grows with the circuits, and that of finding the risks with the maintenances.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileSource } from "../../adapters/inventory-file/index.js";
import { openRuntime, processSurroundings } from "../../app/runtime.js";
import { loadSettings } from "../../app/settings/load.js";
import { transact, type Core } from "../../src/core.js";
import { allRisks } from "../../src/inventory/exposure.js";
import { syncInventory } from "../../src/inventory/sync/sync.js";
import { recordEdit } from "../../src/maintenance/edits.js";
import { DAY, HOUR } from "../../src/time/clock.js";
import { cpuMilliseconds, median, reportRatio } from "./support/measure.js";

const [FEW, MANY] = [5000, 50_000];
const CIRCUITS_A_MAINTENANCE = 5;
const PROVIDERS = 20;
const ROUNDS = { sync: 3, risks: 5 };
/** Linear growth gives 10. */
const MOST_GROWTH = 12;
const AUTHOR = { id: "console:bench", name: "bench" };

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
function storeMaintenances(core: Core, amount: number): Promise<void> {
  return transact(core, async (at) => {
    for (let n = 0; n < amount; n++) {
      const circuit = 2 * CIRCUITS_A_MAINTENANCE * (n >> 1) + (n % 2) + 2 * ((n >> 1) % CIRCUITS_A_MAINTENANCE);
      const carrier = providerOf(circuit);
      const start = Math.floor(at.now) + (1 + ((n >> 1) % 90)) * DAY + (n % 2) * HOUR;
      await recordEdit(
        at,
        AUTHOR,
        { carrier, carrierName: carrier, provider: carrier, maintenanceId: `M-${n}` },
        {
          status: "CONFIRMED",
          windows: [{ start, end: start + 2 * HOUR, backup: false }],
          circuits: [{ id: idOf(circuit), impact: "OUTAGE" }],
        },
      );
    }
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

async function costsAt(circuits: number): Promise<Record<"first sync" | "unchanged sync" | "risks", number>> {
  const [first, unchanged, risks]: [number[], number[], number[]] = [[], [], []];
  const maintenances = circuits / CIRCUITS_A_MAINTENANCE;
  while (first.length < ROUNDS.sync) {
    await inInstallation(async (core, folder) => {
      const source = fileSource(join(folder, "circuits.csv"));
      writeFileSync(source.name, inventoryOf(circuits));
      first.push(
        await costOf("new circuits", circuits, async () => (await syncInventory(core, source)).created.length),
      );
      unchanged.push(
        await costOf("unchanged circuits", circuits, async () => (await syncInventory(core, source)).unchanged),
      );
      if (first.length < ROUNDS.sync) return;
      await storeMaintenances(core, maintenances);
      while (risks.length < ROUNDS.risks)
        risks.push(
          await costOf("risks", 1.5 * maintenances, async () => (await allRisks(core.db, core.clock())).length),
        );
    });
  }
  return { "first sync": median(first), "unchanged sync": median(unchanged), risks: median(risks) };
}

// The large run goes first, so that the small one is not charged for warming up.
const many = await costsAt(MANY);
const few = await costsAt(FEW);
for (const name of ["first sync", "unchanged sync", "risks"] as const) {
  const size = (circuits: number): string =>
    name === "risks" ? `${circuits / CIRCUITS_A_MAINTENANCE} maintenances` : `${circuits} circuits`;
  console.log(`  ${name}: ${many[name].toFixed(0)} ms for ${size(MANY)}, ${few[name].toFixed(0)} ms for ${size(FEW)}`);
  reportRatio("  ratio", many[name] / few[name], MOST_GROWTH);
}
