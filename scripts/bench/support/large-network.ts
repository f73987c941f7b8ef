// 50,000 circuits and five years of maintenance, of which the last 60 days are still to come.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { localPerson } from "../../../adapters/console/local-person.js";
import { fileSource } from "../../../adapters/inventory-file/index.js";
import { transact, type Core } from "../../../src/core.js";
import { syncInventory } from "../../../src/inventory/sync/sync.js";
import { recordEdit } from "../../../src/maintenance/edits.js";
import { inTurns } from "../../../src/store/batches.js";
import { json } from "../../../src/store/database.js";
import { DAY, HOUR, toDate } from "../../../src/time/clock.js";
import { openFolder } from "./database.js";

const CIRCUITS = 50_000;
const MAINTENANCES = 100_000;
const DAYS = { all: 5 * 365, ahead: 60 };

const numbersBelow = (length: number): number[] => Array.from({ length }, (_, n) => n);
const providerOf = (circuit: number): string => `carrier${circuit % 20}`;
const idOf = (circuit: number): string => `WAVE-${100_000 + circuit}-EU`;

/** Each site has two circuits, so that every outage is a risk. */
function inventory(): string {
  const row = (n: number): string => [idOf(n), providerOf(n), `Site ${n >> 1}`, `Hub ${n % 10}`, `edge${n}`].join();
  return ["circuit_id,provider,site_a,site_z,device", ...numbersBelow(CIRCUITS).map(row)].join("\n");
}

/** Copies of one real record, oldest first: storing each through the fold would take minutes. */
async function storeMaintenances(core: Core): Promise<void> {
  const identity = { carrier: "model", carrierName: "model", provider: "model", maintenanceId: "M" };
  const model = await transact(core, (at) => recordEdit(at, localPerson(), identity, { status: "CONFIRMED" }));
  const now = Math.floor(core.clock());
  for await (const batch of inTurns(numbersBelow(MAINTENANCES), 2000)) {
    const data = batch.map((n) => {
      const circuit = (n * 7919) % CIRCUITS;
      const carrier = providerOf(circuit);
      const start = now + Math.round((DAYS.ahead - DAYS.all * (1 - n / MAINTENANCES)) * DAY);
      const state = json({
        ...model.maintenance.state,
        carrier,
        carrierName: carrier,
        provider: carrier,
        maintenanceId: `M-${n}`,
        windows: [{ start, end: start + 4 * HOUR, backup: false }],
        circuits: [{ id: idOf(circuit), impact: "OUTAGE" }],
      });
      const [from, until] = [toDate(start), toDate(start + 4 * HOUR)];
      const searchKey = `m-${n} ${carrier} ${idOf(circuit).toLowerCase()}`;
      return { carrier, key: `m-${n}`, state, searchKey, createdAt: from, changedAt: from, from, until };
    });
    await core.db.maintenance.createMany({ data });
  }
}

/** Fills a data folder's SQLite file. */
export async function storeLargeNetwork(folder: string): Promise<void> {
  const runtime = await openFolder(folder);
  await storeMaintenances(runtime.core);
  const file = join(folder, "circuits.csv");
  writeFileSync(file, inventory());
  await syncInventory(runtime.core, fileSource(file));
  await runtime.close();
}
