import { unique } from "../collections.js";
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

function keysOfName(name: string): { key: string; loose: string | null; parts: string[]; prefix: string | null } {
  const key = nameKey(name);
  return { key, loose: looseKey(name, key), parts: distinctiveParts(name), prefix: prefixKey(name) };
}

/** The index entries of a circuit. They are stored, so a change here needs them rebuilt. */
export function labelsOf(circuit: CircuitData): Label[] {
  const labels: Label[] = [];
  const add = (kind: LabelKind, keys: readonly (string | null)[]): void => {
    for (const key of new Set(keys)) if (key) labels.push({ kind, key });
  };
  const names = [circuit.circuitId, ...circuit.aliases].map(keysOfName);
  add(
    "name",
    names.map(({ key }) => key),
  );
  // Most ids have no separator between digits, and their `name` serves as their loose key too.
  add(
    "loose",
    names.map(({ key, loose }) => (loose === key ? null : loose)),
  );
  add(
    "part",
    names.flatMap(({ key, parts }) => parts.filter((part) => part !== key)),
  );
  add(
    "prefix",
    names.map(({ prefix }) => prefix),
  );
  add("site", sitesOf(circuit).map(keyOf));
  add("device", devicesOf(circuit).map(keyOf));
  add("group", circuit.groups.map(keyOf));
  add("tag", circuit.tags.map(keyOf));
  add("serves", placesServedBy(circuit).map(placeKey));
  return labels;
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
