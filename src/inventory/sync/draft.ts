import type { CircuitEnd } from "../circuit.js";

/** What a problem or a rule can be about, under the names of our own columns. */
export const FIELDS = [
  "circuit_id",
  "provider",
  "noc_email",
  "type",
  "status",
  "bandwidth",
  "site",
  "device",
  "interface",
  "group",
  "tags",
  "aliases",
  "description",
] as const;
export type Field = (typeof FIELDS)[number];

export type BandwidthUnit = "k" | "m" | "g" | "t";

/** A circuit in its source's own words, not yet checked. What the source leaves out is empty. */
export interface Draft {
  /** Where a person would go to mend a field: `row 7, column C (provider)`. */
  locate(field: Field): string;
  circuitId: string;
  provider: string;
  /** Any text with the NOC's mail address in it. */
  contact: string;
  type: string;
  status: string;
  bandwidth: string;
  /** Of a bare number, where the source says. */
  bandwidthUnit: BandwidthUnit | null;
  ends: CircuitEnd[];
  groups: string[];
  tags: string[];
  aliases: string[];
  description: string;
}

export interface Snapshot {
  drafts: Draft[];
  /** What the person should know about how it was read. */
  notes: string[];
}

export type OnProgress = (text: string) => void;

export interface InventorySource {
  /** Stored with the circuits that it lists: "netbox", "nautobot" or a file's full path. */
  name: string;
  /** Throws a `UserError` unless it has read everything: a part would look like removals. */
  read(onProgress: OnProgress, signal?: AbortSignal): Promise<Snapshot>;
  /** Whether another source, which lists much the same circuits, can be this one under an earlier name. */
  couldHaveBeen?(otherName: string): boolean;
}
