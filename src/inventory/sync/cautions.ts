// What does not stop a sync, but may make its risks wrong.
import { groupBy } from "../../collections.js";
import { count, listSome } from "../../text.js";
import { distinctNames, type CircuitData } from "../circuit.js";
import { nameKey } from "../names.js";
import type { Checked } from "./check.js";
import type { Draft } from "./draft.js";
import { quoted } from "./problems.js";

const MOST_NAMED = 5;

function unitless(drafts: readonly Draft[]): string | false {
  const isBare = ({ bandwidth, bandwidthUnit }: Draft): boolean => !bandwidthUnit && /^\d[^a-z]*$/i.test(bandwidth);
  return drafts.some(isBare) && "A bandwidth with no unit was taken as Mbps.";
}

function placeless(circuits: readonly CircuitData[]): string | false {
  const ids = circuits
    .filter(({ active, groups, ends }) => active && groups.length === 0 && !ends.some(({ site }) => site))
    .map(({ circuitId }) => circuitId);
  return (
    ids.length > 0 &&
    `No risk can be found for ${count(ids.length, "circuit")} with no site or group: ${listSome(ids, MOST_NAMED)}.`
  );
}

/** One site under two spellings is two sites, each of which seems to lack the other's circuits. */
function lookalikes(circuits: readonly CircuitData[]): string | false {
  const sites = new Set<string>();
  for (const { ends } of circuits) for (const { site } of ends) if (site) sites.add(site);
  const alike = [...groupBy(sites, (site) => nameKey(site.normalize("NFD").replace(/\p{M}/gu, ""))).values()]
    .map(distinctNames)
    .filter((names) => names.length > 1)
    .map((names) => names.slice(0, MOST_NAMED).map(quoted).join(" and "));
  return alike.length > 0 && `These count as different sites: ${listSome(alike, MOST_NAMED)}. Spell each site one way.`;
}

export function cautions(drafts: readonly Draft[], outcome: readonly Checked[]): string[] {
  const circuits = outcome.map(({ data }) => data);
  return [unitless(drafts), placeless(circuits), lookalikes(circuits)].filter((text) => text !== false);
}
