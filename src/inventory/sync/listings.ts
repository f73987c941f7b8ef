// One circuit out of what several sources say of it.
import { keyOf } from "../../text.js";
import { distinctNames, type CircuitData, type CircuitEnd, type Listing, type StoredCircuit } from "../circuit.js";

/** A stored circuit, as a sync sees it. */
export interface Held {
  ref: number;
  carrier: string;
  /** The source that created it, or that was left with it. */
  source: string;
  data: CircuitData;
  listings: Listing[];
}

export function toHeld({ ref, carrier, source }: Omit<Held, "data" | "listings">, stored: StoredCircuit): Held {
  if (!stored.listings) return { ref, carrier, source, data: stored, listings: [{ source, data: stored }] };
  const { listings, ...data } = stored;
  return { ref, carrier, source, data, listings };
}

function saysNoLess(fuller: CircuitEnd, end: CircuitEnd): boolean {
  return (["site", "device", "interface"] as const).every(
    (part) => end[part] === null || keyOf(end[part]) === keyOf(fuller[part] ?? ""),
  );
}

/** Lists add up; otherwise `newer` counts wherever it says anything. */
function overlay(newer: CircuitData, older: CircuitData): CircuitData {
  const both = (list: "groups" | "tags" | "aliases"): string[] => distinctNames([...older[list], ...newer[list]]);
  const addsNothing = newer.ends.every((end) => older.ends.some((other) => saysNoLess(other, end)));
  const { status, active } = newer.status ? newer : older;
  return {
    ...older,
    ...newer,
    type: newer.type || older.type,
    status,
    active,
    bandwidthKbps: newer.bandwidthKbps ?? older.bandwidthKbps,
    ends: addsNothing ? older.ends : newer.ends,
    groups: both("groups"),
    tags: both("tags"),
    aliases: both("aliases"),
    description: newer.description || older.description,
  };
}

/** @param listings At least one, the latest change first. */
export function combined(listings: readonly Listing[]): CircuitData {
  return listings.map(({ data }) => data).reduce(overlay);
}
