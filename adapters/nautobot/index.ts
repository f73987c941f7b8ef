import { z } from "zod";
import { groupBy } from "../../src/collections.js";
import type { CircuitEnd } from "../../src/inventory/circuit.js";
import { siteAround, type Location } from "../../src/inventory/locations.js";
import type { InventorySource } from "../../src/inventory/sync/draft.js";
import { commonCircuit, commonDraft, named, port } from "../inventory-api/circuit.js";
import { Api } from "../inventory-api/client.js";
import type { ApiSettings } from "../inventory-api/settings.js";

const reference = z.object({ id: z.string() });
const circuit = commonCircuit.extend({
  id: z.string(),
  provider: named.extend({ noc_contact: z.string().nullish() }),
  circuit_type: named,
  status: named,
});
const termination = reference.extend({
  circuit: reference,
  term_side: z.string(),
  location: reference.extend(named.shape).nullish(),
  port_speed: z.number().nullish(),
  cable_peer: port.nullish(),
  cable_peer_type: z.string().nullish(),
  connected_endpoint: port.nullish(),
  connected_endpoint_type: z.string().nullish(),
});
const location = reference.extend({ name: z.string(), location_type: named, parent: reference.nullish() });

function endOf(end: z.output<typeof termination>, locations: ReadonlyMap<string, Location>): CircuitEnd {
  // The connected endpoint lies beyond any patch panels.
  const onInterface =
    (end.connected_endpoint_type === "dcim.interface" && end.connected_endpoint) ||
    (end.cable_peer_type === "dcim.interface" && end.cable_peer) ||
    null;
  return {
    site: end.location ? (siteAround(end.location.id, locations) ?? end.location.name) : null,
    device: onInterface?.device?.name ?? null,
    interface: onInterface?.name ?? null,
  };
}

export function nautobotSource(settings: ApiSettings, fetch: typeof globalThis.fetch): InventorySource {
  return {
    name: "nautobot",
    async read(onProgress, signal) {
      const api = new Api({
        product: "Nautobot",
        settings,
        authorization: `Token ${settings.token}`,
        fetch,
        onProgress,
        signal,
      });
      // At depth 0 a relation is only an id, even the status; a termination's device is two steps away.
      const circuits = await api.list("circuits/circuits/", circuit, { ...settings.filter, depth: ["1"] });
      const terminations = await api.list("circuits/circuit-terminations/", termination, { depth: ["2"] });
      const places = await api.list("dcim/locations/", location, { depth: ["1"] });
      const locations = new Map(
        places.map(({ id, name, location_type, parent }) => [
          id,
          { name, type: location_type.name, parent: parent?.id ?? null },
        ]),
      );
      const endsOf = groupBy(
        terminations.sort((a, b) => a.term_side.localeCompare(b.term_side)),
        (end) => end.circuit.id,
      );
      const drafts = circuits.map((one) => {
        const ends = endsOf.get(one.id) ?? [];
        return {
          ...commonDraft(one, ends, settings.aliasField),
          contact: one.provider.noc_contact ?? "",
          type: one.circuit_type.name,
          status: one.status.name,
          ends: ends.map((end) => endOf(end, locations)),
          groups: [],
        };
      });
      return { drafts, notes: [] };
    },
  };
}
