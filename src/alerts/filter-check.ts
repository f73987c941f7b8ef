import { notFound } from "../inventory/lookup.js";
import { carrierKeysOf } from "../inventory/providers.js";
import { findCarrier } from "../parser/carriers/index.js";
import { OWN_WORK } from "../maintenance/state.js";
import type { Tx } from "../store/database.js";
import { clip, keyOf } from "../text.js";
import type { Filter } from "./filter.js";

const MOST_CHECKED = 20;

export async function isKnownProvider(tx: Tx, name: string): Promise<boolean> {
  const keys = [keyOf(name), ...carrierKeysOf(name)];
  if (findCarrier(name) || keys.includes(OWN_WORK)) return true;
  const query = { where: { carrier: { in: keys } }, select: { id: true } };
  return (await tx.circuit.findFirst(query)) !== null || (await tx.maintenance.findFirst(query)) !== null;
}

async function hasLabel(tx: Tx, kind: string, name: string): Promise<boolean> {
  return (await tx.circuitLabel.findFirst({ where: { kind, key: keyOf(name) } })) !== null;
}

export function isKnownSite(tx: Tx, name: string): Promise<boolean> {
  return hasLabel(tx, "site", name);
}

/** A sentence for each name that nothing known bears. A mistyped filter would otherwise mean silence. */
export async function unknownNamesIn(
  tx: Tx,
  { providers = [], sites = [], tags = [] }: Partial<Filter>,
): Promise<string[]> {
  // Without an inventory, a site is looked for in the notices' own words.
  const checksSites = sites.length > 0 && (await tx.circuit.findFirst({ select: { id: true } })) !== null;
  const unknown: string[] = [];
  for (const site of checksSites ? sites.slice(0, MOST_CHECKED) : []) {
    if (!(await isKnownSite(tx, site))) unknown.push((await notFound(tx, ["site"], site)).message);
  }
  for (const tag of tags.slice(0, MOST_CHECKED)) {
    if (!(await hasLabel(tx, "tag", tag))) unknown.push(`No circuit has the tag "${clip(tag, 80)}".`);
  }
  for (const provider of providers.slice(0, MOST_CHECKED)) {
    if (!(await isKnownProvider(tx, provider))) unknown.push(`No provider "${clip(provider, 80)}" is known yet.`);
  }
  return unknown;
}
