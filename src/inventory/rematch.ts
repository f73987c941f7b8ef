import { randomUUID } from "node:crypto";
import { announceOpenWork } from "../alerts/announce.js";
import type { Moment } from "../core.js";
import { toMaintenances } from "../maintenance/record.js";
import type { Tx } from "../store/database.js";
import { memosOf } from "../store/memo.js";
import { storeMatches } from "./match-store.js";

const BATCH = 2000;

/** Changes whenever the circuits or links do, so that what is worked out from them can be kept until then. */
export function inventoryRevision(tx: Tx): Promise<string | null> {
  return memosOf(tx, "inventory").get("revision");
}

/** After the inventory or a link has changed: matches every stored maintenance again, and has the cards refreshed. */
export async function rematchAll(at: Moment, onProgress?: (text: string) => void): Promise<void> {
  await memosOf(at.tx, "inventory").set("revision", randomUUID());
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
