// The database can neither search nor sort within a circuit's data, so the table works from a copy in memory.
import { setImmediate as breathe } from "node:timers/promises";
import { devicesOf, sitesOf, toCircuit, type Circuit } from "../../src/inventory/circuit.js";
import { inventoryRevision } from "../../src/inventory/rematch.js";
import type { Tx } from "../../src/store/database.js";
import { keyOf } from "../../src/text.js";

const BATCH = 2000;
/** Puts circuit 9 before circuit 10. */
const COLLATOR = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

const SORT_KEYS = {
  circuit: ({ circuitId }: Circuit) => circuitId,
  provider: ({ provider }: Circuit) => provider,
  type: ({ type }: Circuit) => type,
  site: (circuit: Circuit) => sitesOf(circuit).join(" "),
  bandwidth: ({ bandwidthKbps }: Circuit) => bandwidthKbps ?? "",
  status: ({ status }: Circuit) => status,
};

export type StoredOrder = keyof typeof SORT_KEYS;
export const STORED_ORDERS = Object.keys(SORT_KEYS) as StoredOrder[];

interface Entry {
  circuit: Circuit;
  text: string;
}

/** Stable, and whichever the direction, what has no value comes last. */
export function sortedBy<Item>(
  items: readonly Item[],
  keyFor: (item: Item) => string | number,
  descending: boolean,
): Item[] {
  const keyed = items.map((item) => ({ item, key: keyFor(item) }));
  const compare = (a: string | number, b: string | number): number =>
    a === b ? 0 : typeof a === "number" && typeof b === "number" ? a - b : COLLATOR.compare(String(a), String(b));
  return [
    ...keyed.filter(({ key }) => key !== "").sort((a, b) => compare(a.key, b.key) * (descending ? -1 : 1)),
    ...keyed.filter(({ key }) => key === ""),
  ].map(({ item }) => item);
}

function entryOf(circuit: Circuit): Entry {
  const { circuitId, provider, type, status, description, aliases, groups, tags, ends } = circuit;
  const places = [...sitesOf(circuit), ...devicesOf(circuit), ...ends.map((end) => end.interface ?? "")];
  return {
    circuit,
    text: keyOf([circuitId, provider, type, status, description, ...aliases, ...groups, ...tags, ...places].join(" ")),
  };
}

async function loadEntries(db: Tx): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (let more = true; more; await breathe()) {
    const after = entries.at(-1)?.circuit.ref ?? 0;
    const rows = await db.circuit.findMany({ where: { id: { gt: after } }, orderBy: { id: "asc" }, take: BATCH });
    entries.push(...rows.map(toCircuit).map(entryOf));
    more = rows.length === BATCH;
  }
  return sortedBy(entries, ({ circuit }) => circuit.circuitId, false);
}

/** Loaded on first use and after each change of the inventory, in steps that let chat be answered meanwhile. */
export class Catalogue {
  private copy: { revision: string | null; entries: Promise<Entry[]>; orders: Map<string, Entry[]> } | undefined;

  constructor(private readonly db: Tx) {}

  /** The circuits in which every word occurs. */
  async find(search: string, order: StoredOrder, descending: boolean): Promise<Circuit[]> {
    const revision = await inventoryRevision(this.db);
    if (this.copy?.revision !== revision) this.copy = { revision, entries: loadEntries(this.db), orders: new Map() };
    const { orders } = this.copy;
    const entries = await this.copy.entries.catch((error: unknown) => {
      this.copy = undefined;
      throw error;
    });
    const name = `${order} ${descending}`;
    const sorted = orders.get(name) ?? sortedBy(entries, ({ circuit }) => SORT_KEYS[order](circuit), descending);
    orders.set(name, sorted);
    const words = keyOf(search).split(" ");
    return sorted.filter(({ text }) => words.every((word) => text.includes(word))).map(({ circuit }) => circuit);
  }
}
