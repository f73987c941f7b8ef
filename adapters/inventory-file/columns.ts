// The headers of our own files and of NetBox's and Nautobot's exports. YAML uses the same names for its keys.
import type { BandwidthUnit } from "../../src/inventory/sync/draft.js";
import { quoted } from "../../src/inventory/sync/problems.js";
import { listSome } from "../../src/text.js";

/** In each list, an earlier header counts before a later one. */
const PLAIN = {
  circuit_id:
    "circuit_id, cid, circuit__cid, circuit, circuit ref, circuit reference, circuit number, circuit no, service id",
  provider: "provider, provider__name, circuit__provider__name, carrier, carrier name, vendor, supplier, isp",
  noc_email: "noc_email, noc mail, noc contact, noc, provider email, provider contact",
  type: "type, circuit_type, circuit_type__name",
  status: "status, status__name, circuit status, active",
  bandwidth: "bandwidth, commit_rate, speed, capacity, port_speed",
  group: "group, groups, circuit group, redundancy group, assignments",
  tags: "tags, tag",
  aliases: "aliases, alias",
  description: "description",
  /** A list of terminations has a row for each end. */
  side: "term_side",
};
/** A # stands for the end's letter. */
const OF_AN_END = {
  site: `site #, # site, side #, # side, location #, # location, # end site, # end, end #, termination #,
    termination_#__site, circuit_termination_#__location__name`,
  device: "device #, # device, # end device, router #",
  interface: "interface #, # interface, # end interface, port #, # port",
};
const OF_THE_FIRST_END = {
  site: "site, sites, site name, location, location__name, pop",
  device: "device, device name, router, hostname",
  interface: "interface, interface name, port",
};
const IN_KBPS = ["commitrate", "portspeed"];

type EndPart = keyof typeof OF_AN_END;
export type Column = keyof typeof PLAIN | `${EndPart}_${"a" | "z"}`;

interface Header {
  column: Column;
  /** Lower counts first. */
  rank: number;
  unit: BandwidthUnit | null;
}

const squeezed = (header: string): string => header.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

const SPELLINGS: [string, string][] = [
  ...Object.entries(PLAIN),
  ...Object.entries(OF_AN_END).flatMap(([part, list]): [string, string][] => [
    [`${part}_a`, `${list.replaceAll("#", "a")}, ${OF_THE_FIRST_END[part as EndPart]}`],
    [`${part}_z`, `${list.replaceAll("#", "z")}, ${list.replaceAll("#", "b")}`],
  ]),
];
const KNOWN = new Map(
  SPELLINGS.flatMap(([column, list]) =>
    list.split(",").map((text, rank) => [squeezed(text), { column: column as Column, rank }] as const),
  ),
);

export function headerOf(text: string): Header | null {
  const key = squeezed(text.slice(0, 100));
  const [, name = key, unit] = KNOWN.has(key) ? [] : (/^(.+?)(?:in)?([kmgt])b(?:ps|its?|s)?$/.exec(key) ?? []);
  const known = KNOWN.get(name);
  if (!known || (unit && known.column !== "bandwidth")) return null;
  return { ...known, unit: (unit as BandwidthUnit | undefined) ?? (IN_KBPS.includes(name) ? "k" : null) };
}

export type Columns = Map<Column, Header & { position: number }>;

/** Which of some headers fills each column, and which fill none. */
export function columnsAmong(titles: readonly string[]): { columns: Columns; unused: string[] } {
  const headers = titles.flatMap((title, position) => {
    const header = headerOf(title);
    return header ? [{ ...header, position }] : [];
  });
  const bestLast = headers.sort((a, b) => b.rank - a.rank || b.position - a.position);
  const columns = new Map(bestLast.map((header) => [header.column, header]));
  const used = new Set([...columns.values()].map(({ position }) => position));
  return { columns, unused: titles.filter((title, position) => title && !used.has(position)) };
}

/** A misspelt header would otherwise lose its column unseen. */
export function unusedNote(kind: "Columns" | "Keys", unused: readonly string[]): string[] {
  return unused.length > 0 ? [`${kind} not used: ${listSome(unused.map(quoted), 12)}.`] : [];
}
