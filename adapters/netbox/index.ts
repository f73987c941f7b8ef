import { z } from "zod";
import { groupBy } from "../../src/collections.js";
import type { InventorySource } from "../../src/inventory/sync/draft.js";
import { commonCircuit, commonDraft, named } from "../inventory-api/circuit.js";
import { Api, ApiRefusal } from "../inventory-api/client.js";
import type { ApiSettings } from "../inventory-api/settings.js";
import { nocAddresses } from "./contacts.js";
import { endsOf, termination } from "./ends.js";

const circuit = commonCircuit.extend({
  id: z.number(),
  provider: named.extend({ id: z.number() }),
  type: named,
  status: z.object({ value: z.string() }),
});
const groupAssignment = z.object({
  id: z.number(),
  group: named,
  priority: z.object({ value: z.string() }).nullish(),
  /** In 4.1. */
  circuit: z.object({ id: z.number() }).nullish(),
  /** From 4.2, where a member may also be a virtual circuit. */
  member_type: z.string().nullish(),
  member_id: z.number().nullish(),
});

/** Gives null when NetBox answers with one of these statuses. */
function unless<Result>(statuses: readonly number[], work: Promise<Result>): Promise<Result | null> {
  return work.catch((error: unknown) => {
    if (error instanceof ApiRefusal && statuses.includes(error.status)) return null;
    throw error;
  });
}

export function netboxSource(settings: ApiSettings, fetch: typeof globalThis.fetch): InventorySource {
  const authorization = `${settings.token.startsWith("nbt_") ? "Bearer" : "Token"} ${settings.token}`;
  return {
    name: "netbox",
    async read(onProgress, signal) {
      const api = new Api({ product: "NetBox", settings, authorization, fetch, onProgress, signal });
      const circuits = await api.list("circuits/circuits/", circuit, settings.filter);
      const wanted = new Set(circuits.map(({ id }) => id));
      const terminations = (await api.list("circuits/circuit-terminations/", termination))
        .filter((end) => wanted.has(end.circuit.id))
        .sort((a, b) => a.term_side.localeCompare(b.term_side));
      const ends = await endsOf(api, terminations);
      // Groups came with 4.1.
      const assignments = (await unless([404], api.list("circuits/circuit-group-assignments/", groupAssignment))) ?? [];
      const contacts = await unless([400, 403, 404], nocAddresses(api));

      const terminationsOf = groupBy(terminations, (end) => end.circuit.id);
      const groupsOf = groupBy(
        assignments.filter(({ priority }) => priority?.value !== "inactive"),
        (one) => (one.member_type === "circuits.circuit" ? one.member_id : one.circuit?.id),
      );
      const drafts = circuits.map((one) => {
        const own = terminationsOf.get(one.id) ?? [];
        return {
          ...commonDraft(one, own, settings.aliasField),
          contact: contacts?.get(one.provider.id) ?? "",
          type: one.type.name,
          status: one.status.value,
          ends: own.flatMap(({ id }) => ends.get(id) ?? []),
          groups: (groupsOf.get(one.id) ?? []).map(({ group }) => group.name),
        };
      });
      return {
        drafts,
        notes: contacts ? [] : ["NetBox's contacts cannot be read with this token, so no provider has a NOC address."],
      };
    },
  };
}
