// Aliases that people save: what one carrier's notices call a circuit.
import { unique } from "../collections.js";
import type { Moment } from "../core.js";
import { toMaintenances } from "../maintenance/record.js";
import type { Tx } from "../store/database.js";
import { keyOf } from "../text.js";
import { nameKey } from "./names.js";
import { rematchAll } from "./rematch.js";

/** The carriers whose notices or saved links use a name. */
export async function carriersUsing(tx: Tx, name: string): Promise<string[]> {
  const key = nameKey(name);
  const rows = await tx.maintenance.findMany({ where: { searchKey: { contains: keyOf(name) } } });
  const naming = toMaintenances(rows).filter(({ state }) => state.circuits.some(({ id }) => nameKey(id) === key));
  const links = await tx.circuitLink.findMany({ where: { key } });
  return unique([...naming.map(({ state }) => state.carrier), ...links.map(({ carrier }) => carrier)]);
}

/** Needs a transaction. */
export async function saveLink(
  at: Moment,
  link: { carrier: string; name: string; circuitRef: number; author: string },
): Promise<void> {
  const identity = { carrier: link.carrier, key: nameKey(link.name) };
  await at.tx.circuitLink.upsert({ where: { carrier_key: identity }, create: { ...link, ...identity }, update: link });
  await rematchAll(at);
}

/** Gives whether there was one. Needs a transaction. */
export async function removeLink(at: Moment, carrier: string, name: string): Promise<boolean> {
  const { count } = await at.tx.circuitLink.deleteMany({ where: { carrier, key: nameKey(name) } });
  if (count > 0) await rematchAll(at);
  return count > 0;
}
