import { announceOpenWork } from "../alerts/announce.js";
import type { Moment } from "../core.js";
import { toMaintenances } from "../maintenance/record.js";
import { storeMatches } from "./match-store.js";

const BATCH = 2000;

/** After the inventory or a link has changed: matches every stored maintenance again, and has the cards refreshed. */
export async function rematchAll(at: Moment, onProgress?: (text: string) => void): Promise<void> {
  for (let after = 0, done = 0; ;) {
    const rows = await at.tx.maintenance.findMany({
      where: { id: { gt: after } },
      orderBy: { id: "asc" },
      take: BATCH,
    });
    const last = rows.at(-1);
    if (!last) break;
    await storeMatches(at.tx, toMaintenances(rows));
    after = last.id;
    onProgress?.(`Matched ${(done += rows.length)} maintenances`);
  }
  await announceOpenWork(at);
}
