import { z } from "zod";
import { unique } from "../../src/collections.js";
import { named } from "../inventory-api/circuit.js";
import type { Api } from "../inventory-api/client.js";

const PROVIDER = "circuits.provider";
/** Keeps a request's address within what web servers accept. */
const IDS_A_REQUEST = 100;
/** Best first. Any other contact, such as billing, must not get a ticket. */
const NOC_WORDS = [/\bnoc\b|network operations/i, /\b(support|technical|operation(s|al))\b/i];

const assignment = z.object({
  id: z.number(),
  object_type: z.string().optional(),
  /** Its name before 4.0. */
  content_type: z.string().optional(),
  object_id: z.number(),
  contact: named.extend({ id: z.number() }),
  role: named.nullish(),
  priority: z.object({ value: z.string() }).nullish(),
});
const contact = z.object({ id: z.number(), email: z.string().nullish() });

/** Each provider's NOC address, by the provider's id. */
export async function nocAddresses(api: Api): Promise<Map<number, string>> {
  const assigned = await api.list("tenancy/contact-assignments/", assignment, { object_type: [PROVIDER] });
  const usable = assigned.filter(
    (one) => (one.object_type ?? one.content_type) === PROVIDER && one.priority?.value !== "inactive",
  );
  const bestFirst = NOC_WORDS.flatMap((words) =>
    usable.filter(({ role, contact: { name } }) => words.test(`${role?.name} ${name}`)),
  );
  const ids = unique(bestFirst.map((one) => `${one.contact.id}`));
  const addresses = new Map<number, string>();
  for (let done = 0; done < ids.length; done += IDS_A_REQUEST) {
    for (const { id, email } of await api.list("tenancy/contacts/", contact, {
      id: ids.slice(done, done + IDS_A_REQUEST),
    }))
      if (email) addresses.set(id, email);
  }
  return new Map(
    bestFirst.toReversed().flatMap(({ object_id, contact: { id } }) => {
      const address = addresses.get(id);
      return address ? [[object_id, address] as const] : [];
    }),
  );
}
