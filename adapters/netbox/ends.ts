// Where a circuit's terminations are, and what they are cabled to.
import { z } from "zod";
import type { CircuitEnd } from "../../src/inventory/circuit.js";
import { named, port, type Port } from "../inventory-api/circuit.js";
import type { Api } from "../inventory-api/client.js";

const TRACES_AT_ONCE = 4;
const PANEL_PORTS = ["dcim.frontport", "dcim.rearport"];

export const termination = z.object({
  id: z.number(),
  circuit: z.object({ id: z.number() }),
  term_side: z.string(),
  port_speed: z.number().nullish(),
  /** Up to 4.1. */
  site: named.nullish(),
  /** From 4.2. */
  termination_type: z.string().nullish(),
  termination: named.extend({ id: z.number() }).nullish(),
  link_peers_type: z.string().nullish(),
  link_peers: z.array(port).nullish(),
});
type Termination = z.output<typeof termination>;

const location = z.object({ id: z.number(), site: named });
const paths = z.array(z.object({ path: z.array(z.array(port)) }));

/** A path may run through both of a circuit's terminations, so only the side that this one's cable leads to counts. */
function interfacesBeyond(id: number, path: Port[][]): Port[] {
  // A path's nodes have no type; their addresses tell them apart.
  const holds = (step: Port[] | undefined, part: string): boolean =>
    step?.some(({ url }) => url.includes(part)) ?? false;
  const at = path.findIndex((step) => holds(step, `/circuit-terminations/${id}/`));
  if (at < 0) return [];
  const cabled = [path.slice(0, at).reverse(), path.slice(at + 1)].find(([next]) => holds(next, "/dcim/cables/"));
  return cabled?.find((step) => holds(step, "/dcim/interfaces/")) ?? [];
}

async function interfacesOf(api: Api, { id, link_peers, link_peers_type }: Termination): Promise<Port[]> {
  if (link_peers_type === "dcim.interface") return link_peers ?? [];
  if (!PANEL_PORTS.includes(link_peers_type ?? "")) return [];
  const traced = await api.get(`circuits/circuit-terminations/${id}/paths/`, paths);
  return traced.map(({ path }) => interfacesBeyond(id, path)).find((found) => found.length > 0) ?? [];
}

/** By termination. A region, a group of sites and a provider's network are not sites. */
export async function endsOf(api: Api, terminations: readonly Termination[]): Promise<Map<number, CircuitEnd[]>> {
  const inLocations = terminations.some(({ termination_type }) => termination_type === "dcim.location");
  const locations = inLocations ? await api.list("dcim/locations/", location) : [];
  const sitesOfLocations = new Map(locations.map(({ id, site }) => [id, site.name]));
  const siteOf = ({ site, termination_type: type, termination: place }: Termination): string | undefined => {
    if (place && type === "dcim.location") return sitesOfLocations.get(place.id) ?? place.name;
    return type === "dcim.site" ? place?.name : site?.name;
  };

  const entryOf = async (end: Termination): Promise<[number, CircuitEnd[]]> => {
    const [first, ...others] = await interfacesOf(api, end);
    const onPort = (found?: Port): CircuitEnd => ({
      site: null,
      device: found?.device?.name ?? null,
      interface: found?.name ?? null,
    });
    // The site is named once: a circuit with two ends in one site would be taken for an internal one.
    return [end.id, [{ ...onPort(first), site: siteOf(end) ?? null }, ...others.map(onPort)]];
  };
  const entries: [number, CircuitEnd[]][] = [];
  for (let done = 0; done < terminations.length; done += TRACES_AT_ONCE)
    entries.push(...(await Promise.all(terminations.slice(done, done + TRACES_AT_ONCE).map(entryOf))));
  return new Map(entries);
}
