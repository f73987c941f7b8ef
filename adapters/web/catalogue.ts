// The database can neither search nor sort within a circuit's data, so the table works from a copy in memory.
import { devicesOf, sitesOf, type Circuit } from "../../src/inventory/circuit.js";
import { giveWay } from "../../src/store/batches.js";
import type { Tx } from "../../src/store/database.js";
import { keyOf } from "../../src/text.js";
import { InventoryCopy } from "../inventory-copy.js";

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

export class Catalogue {
  private readonly copy = new InventoryCopy((circuit) => [entryOf(circuit)]);
  /** For the present copy, each order that has been asked for. */
  private readonly orders = new WeakMap<Entry[], Map<string, Entry[]>>();

  constructor(private readonly db: Tx) {}

  /** The circuits in which every word occurs. */
  async find(search: string, order: StoredOrder, descending: boolean): Promise<Circuit[]> {
    const sorted = await this.sorted(await this.copy.entries(this.db), order, descending);
    const words = keyOf(search).split(" ");
    return sorted.filter(({ text }) => words.every((word) => text.includes(word))).map(({ circuit }) => circuit);
  }

  /** Circuits that are equal in the order asked for stand by their ids. */
  private async sorted(entries: Entry[], order: StoredOrder, descending: boolean): Promise<Entry[]> {
    const orders = this.orders.get(entries) ?? new Map<string, Entry[]>();
    this.orders.set(entries, orders);
    const name = `${order} ${descending}`;
    const known = orders.get(name);
    if (known) return known;
    const byId = order === "circuit" ? entries : await this.sorted(entries, "circuit", false);
    await giveWay();
    const sorted = sortedBy(byId, ({ circuit }) => SORT_KEYS[order](circuit), descending);
    orders.set(name, sorted);
    return sorted;
  }
}
