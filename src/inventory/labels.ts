import { unique, uniqueBy } from "../collections.js";
import { inChunks, type Tx } from "../store/database.js";
import { keyOf } from "../text.js";
import { prefixKey } from "./addresses.js";
import {
  devicesOf,
  loadCircuits,
  placeKey,
  placesServedBy,
  sitesOf,
  type Circuit,
  type CircuitData,
} from "./circuit.js";
import { distinctiveParts, looseKey, nameKey } from "./names.js";

export type LabelKind = "name" | "loose" | "part" | "prefix" | "site" | "device" | "group" | "tag" | "serves";

export interface Label {
  kind: LabelKind;
  key: string;
}

/** The index entries of a circuit. They are stored, so a change here needs them rebuilt. */
export function labelsOf(circuit: CircuitData): Label[] {
  const names = [circuit.circuitId, ...circuit.aliases];
  const keys: Record<LabelKind, (string | null)[]> = {
    name: names.map(nameKey),
    // Most ids have no separator between digits, and their `name` serves as their loose key too.
    loose: names.map((name) => (looseKey(name) === nameKey(name) ? null : looseKey(name))),
    part: names.flatMap((name) => distinctiveParts(name).filter((key) => key !== nameKey(name))),
    prefix: names.map(prefixKey),
    site: sitesOf(circuit).map(keyOf),
    device: devicesOf(circuit).map(keyOf),
    group: circuit.groups.map(keyOf),
    tag: circuit.tags.map(keyOf),
    serves: placesServedBy(circuit).map(placeKey),
  };
  const labels = Object.entries(keys).flatMap(([kind, list]) =>
    list.flatMap((key) => (key ? [{ kind: kind as LabelKind, key }] : [])),
  );
  return uniqueBy(labels, ({ kind, key }) => `${kind} ${key}`);
}

export function findLabels(
  tx: Tx,
  kind: LabelKind,
  keys: readonly string[],
): Promise<{ key: string; circuitRef: number }[]> {
  return inChunks(unique(keys), (chunk) =>
    tx.circuitLabel.findMany({ where: { kind, key: { in: chunk } }, select: { key: true, circuitRef: true } }),
  );
}

export async function circuitsLabelled(tx: Tx, kind: LabelKind, keys: readonly string[]): Promise<Circuit[]> {
  const labels = await findLabels(tx, kind, keys);
  return [...(await loadCircuits(tx, unique(labels.map(({ circuitRef }) => circuitRef)))).values()];
}
