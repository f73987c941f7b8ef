import { unique, uniqueBy } from "../collections.js";
import type { Tx } from "../store/database.js";
import { wrap } from "../text.js";
import { addressesIn } from "./addresses.js";
import { loadCircuits, type Circuit } from "./circuit.js";
import { findLabels } from "./labels.js";
import { matcherFor } from "./matching.js";
import { innerKeys } from "./names.js";

const SCANNED_CHARACTERS = 200_000;

/** The inventory's circuits whose id, alias, linked name or address stands anywhere in a text. */
export async function circuitsMentionedIn(tx: Tx, text: string): Promise<Circuit[]> {
  if (!(await tx.circuit.findFirst({ select: { id: true } }))) return [];
  const scanned = text.slice(0, SCANNED_CHARACTERS);
  const keys = new Set(wrap(scanned, 2000).flatMap((line) => innerKeys(line, Infinity)));
  const found = [
    ...(await findLabels(tx, "name", [...keys])),
    ...(await tx.circuitLink.findMany()).filter(({ key }) => keys.has(key)),
  ];
  const named = await loadCircuits(tx, unique(found.map(({ circuitRef }) => circuitRef)));
  const addresses = addressesIn(scanned);
  const match = await matcherFor(tx, addresses, { inside: false });
  return uniqueBy(
    [...named.values(), ...addresses.flatMap((address) => match([address], () => true))],
    ({ ref }) => ref,
  );
}
