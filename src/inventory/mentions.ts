import type { Tx } from "../store/database.js";
import { wrap } from "../text.js";
import type { Circuit } from "./circuit.js";
import { circuitsLabelled } from "./labels.js";
import { innerKeys } from "./names.js";

const SCANNED_CHARACTERS = 200_000;

/** The inventory's circuits whose id or alias stands anywhere in a text. */
export async function circuitsMentionedIn(tx: Tx, text: string): Promise<Circuit[]> {
  if (!(await tx.circuit.findFirst({ select: { id: true } }))) return [];
  const lines = wrap(text.slice(0, SCANNED_CHARACTERS), 2000).filter((line) => /\d/.test(line));
  return circuitsLabelled(
    tx,
    "name",
    lines.flatMap((line) => innerKeys(line, Infinity)),
  );
}
