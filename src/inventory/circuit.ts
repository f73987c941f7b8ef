import { isDeepStrictEqual } from "node:util";
import { uniqueBy } from "../collections.js";
import { fromJson, inChunks, type Row, type Tx } from "../store/database.js";
import { keyOf } from "../text.js";

export interface CircuitEnd {
  site: string | null;
  device: string | null;
  interface: string | null;
}

/** A circuit as an inventory source describes it. */
export interface CircuitData {
  circuitId: string;
  /** In the team's own words. */
  provider: string;
  /** The mail address of the provider's NOC. */
  providerContact?: string;
  type: string;
  /** In the source's own words; empty when it gives none. */
  status: string;
  /** Whether it carries traffic, and so counts towards a site's redundancy. */
  active: boolean;
  bandwidthKbps: number | null;
  ends: CircuitEnd[];
  groups: string[];
  tags: string[];
  aliases: string[];
  description: string;
}

export interface Circuit extends CircuitData {
  /** Its row. */
  ref: number;
  carrier: string;
  source: string;
}

/** What one source says of a circuit. */
export interface Listing {
  source: string;
  data: CircuitData;
}

/** The `data` column. Only a circuit that several sources list keeps each one's word, the latest change first. */
export interface StoredCircuit extends CircuitData {
  listings?: Listing[];
}

/** Something that circuits serve, and that can be cut off. */
export interface Place {
  kind: "site" | "group";
  name: string;
}

/** Comparing the texts is several times quicker, and settles it unless the keys stand in another order. */
export function isSameData(a: CircuitData, b: CircuitData): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b) || isDeepStrictEqual(a, b);
}

function namesAt(ends: readonly CircuitEnd[], part: "site" | "device"): string[] {
  return distinctNames(ends.map((end) => end[part] ?? ""));
}

/** Without empty ones, and without those that differ from an earlier one only in case or spacing. */
export function distinctNames(names: readonly string[]): string[] {
  const filled = names.filter(Boolean);
  return filled.length > 1 ? uniqueBy(filled, keyOf) : filled;
}

export function placeKey({ kind, name }: Place): string {
  return `${kind}:${keyOf(name)}`;
}

export function sitesOf({ ends }: CircuitData): string[] {
  return namesAt(ends, "site");
}

export function devicesOf({ ends }: CircuitData): string[] {
  return namesAt(ends, "device");
}

/** The places that depend on a circuit. One that starts and ends in a site does not connect that site to anything. */
export function placesServedBy(circuit: CircuitData): Place[] {
  if (!circuit.active) return [];
  const sites = sitesOf(circuit);
  const internal = sites.length === 1 && circuit.ends.filter(({ site }) => site).length > 1;
  return [
    ...(internal ? [] : sites).map((name): Place => ({ kind: "site", name })),
    ...distinctNames(circuit.groups).map((name): Place => ({ kind: "group", name })),
  ];
}

export function toCircuit({ id, carrier, source, data }: Row.Circuit): Circuit {
  return { ...fromJson<CircuitData>(data), ref: id, carrier, source };
}

export async function loadCircuits(tx: Tx, refs: readonly number[]): Promise<Map<number, Circuit>> {
  const rows = await inChunks(refs, (chunk) => tx.circuit.findMany({ where: { id: { in: chunk } } }));
  return new Map(rows.map((row) => [row.id, toCircuit(row)]));
}

/** Each NOC address in the inventory, with its provider. */
export function providerContacts(tx: Tx): Promise<{ provider: string; providerContact: string }[]> {
  return tx.$queryRaw`
    SELECT DISTINCT "data" ->> 'provider' AS "provider", "data" ->> 'providerContact' AS "providerContact"
    FROM "Circuit" WHERE "data" ->> 'providerContact' IS NOT NULL ORDER BY 1, 2`;
}
