import { toCircuit, type Circuit } from "../src/inventory/circuit.js";
import { inventoryRevision } from "../src/inventory/rematch.js";
import type { Tx } from "../src/store/database.js";

const BATCH = 1000;

async function loadEntries<Entry>(tx: Tx, entriesOf: (circuit: Circuit) => Entry[]): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (let after = 0; ;) {
    const rows = await tx.circuit.findMany({ where: { id: { gt: after } }, orderBy: { id: "asc" }, take: BATCH });
    const last = rows.at(-1);
    if (!last) return entries;
    entries.push(...rows.flatMap((row) => entriesOf(toCircuit(row))));
    after = last.id;
  }
}

/** Something of every circuit, kept in memory. It is the same array until the inventory changes. */
export class InventoryCopy<Entry> {
  private kept: { revision: string | null; entries: Promise<Entry[]> } | undefined;

  constructor(private readonly entriesOf: (circuit: Circuit) => Entry[]) {}

  async entries(tx: Tx): Promise<Entry[]> {
    const revision = await inventoryRevision(tx);
    if (this.kept?.revision !== revision) this.kept = { revision, entries: loadEntries(tx, this.entriesOf) };
    return this.kept.entries.catch((error: unknown) => {
      this.kept = undefined;
      throw error;
    });
  }
}
