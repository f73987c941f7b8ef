// The headers of our own files and of NetBox's and Nautobot's exports. YAML uses the same names for its keys.
import type { BandwidthUnit } from "../../src/inventory/sync/draft.js";
import { quoted } from "../../src/inventory/sync/problems.js";
import { listSome } from "../../src/text.js";

/** In each list, an earlier header counts before a later one. */
const PLAIN = {
  circuit_id: `circuit_id, cid, circuit__cid, ckt id, carrier circuit id, provider circuit id, vendor circuit id,
    supplier circuit id, carrier cid, provider cid, vendor cid, circuit ref, circuit reference, circuit number,
    circuit no, circuit, service id, service reference, carrier reference, provider reference, supplier reference`,
  provider: `provider, provider__name, circuit__provider__name, carrier, carrier name, service provider, vendor,
    vendor name, supplier, supplier name, isp, telco`,
  noc_email: `noc_email, noc mail, noc email address, noc contact, noc, provider email, carrier email, support email,
    provider contact`,
  type: "type, circuit_type, circuit_type__name, service type",
  status: "status, status__name, circuit status, service status, operational status, circuit state, active",
  bandwidth: "bandwidth, bw, commit_rate, cir, speed, circuit speed, capacity, port_speed",
  group: "group, groups, circuit group, redundancy group, assignments",
  tags: "tags, tag",
  aliases: "aliases, alias, cf_aliases",
  description: "description",
  /** A list of terminations has a row for each end. */
  side: "term_side, termination side, side",
};
/** A # stands for each of the end's names. */
const OF_AN_END = {
  site: `site #, # site, side #, # side, location #, # location, # end site, # side site, # end location,
    # side location, # loc, loc #, # pop, pop #, # end, end #, termination #, termination_#__site,
    circuit_termination_#__location__name`,
  device: "device #, # device, # end device, # side device, router #, # router, # end router",
  interface: "interface #, # interface, # end interface, # side interface, port #, # port, # end port, # side port",
};
const END_NAMES = { a: ["a", "1", "local", "from"], z: ["z", "b", "2", "remote", "to"] };
const OF_THE_FIRST_END = {
  site: "site, sites, site name, site code, location, location__name, pop, data center, data centre, facility",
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

function spellingsOfEnd(list: string, end: keyof typeof END_NAMES): string {
  return END_NAMES[end].map((name) => list.replaceAll("#", name)).join();
}

const SPELLINGS: [string, string][] = [
  ...Object.entries(PLAIN),
  ...Object.entries(OF_AN_END).flatMap(([part, list]): [string, string][] => [
    [`${part}_a`, `${spellingsOfEnd(list, "a")}, ${OF_THE_FIRST_END[part as EndPart]}`],
    [`${part}_z`, spellingsOfEnd(list, "z")],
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

type Columns = Map<Column, Header & { position: number }>;

export interface HeaderRow {
  columns: Columns;
  /** The positions of further ids, such as the carrier's beside the team's own. Notices may use any of them. */
  otherIds: number[];
  unused: string[];
}

/** Which of some headers fills each column, and which fill none. */
export function columnsAmong(titles: readonly string[]): HeaderRow {
  const headers = titles.flatMap((title, position) => {
    const header = headerOf(title);
    return header ? [{ ...header, position }] : [];
  });
  const bestLast = headers.toSorted((a, b) => b.rank - a.rank || b.position - a.position);
  const columns = new Map(bestLast.map((header) => [header.column, header]));
  const otherIds = headers
    .filter((header) => header.column === "circuit_id" && header !== columns.get("circuit_id"))
    .map(({ position }) => position)
    // Beside a better column, a bare "Circuit" is more likely a description or a row number.
    .filter((position) => squeezed(titles[position] ?? "") !== "circuit");
  const used = new Set([...otherIds, ...[...columns.values()].map(({ position }) => position)]);
  return { columns, otherIds, unused: titles.filter((title, position) => title && !used.has(position)) };
}

/** A misspelt header would otherwise lose its column unseen. */
export function unusedNote(kind: "Columns" | "Keys", unused: readonly string[]): string[] {
  return unused.length > 0 ? [`${kind} not used: ${listSome(unused.map(quoted), 12)}.`] : [];
}
