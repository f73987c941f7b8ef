import { groupBy, unique, uniqueBy } from "../collections.js";
import type { Tx } from "../store/database.js";
import { keyOf } from "../text.js";
import { contains } from "../time/clock.js";
import { addressesIn, enclosingKeys, prefixKey } from "./addresses.js";
import { loadCircuits, type Circuit } from "./circuit.js";
import { findLabels, type LabelKind } from "./labels.js";
import { distinctiveParts, innerKeys, innerRuns, looseKey, mayBeRegrouped, nameKey } from "./names.js";

/** Gives the circuits that fit a name best: one is a match, several are a question for a person. */
export type Matcher = (names: readonly string[], isEligible: (circuit: Circuit) => boolean) => Circuit[];

type Lookup = (kind: LabelKind, key: string | null) => Circuit[];

/** The narrowest prefix that holds each address. */
function byAddress(name: string, lookup: Lookup): Circuit[] {
  return addressesIn(name).flatMap(
    (address) =>
      enclosingKeys(address)
        .map((key) => lookup("prefix", key))
        .find((hits) => hits.length > 0) ?? [],
  );
}

function bySeparators(name: string, lookup: Lookup): Circuit[] {
  const loose = looseKey(name);
  const comparable = loose === nameKey(name) || mayBeRegrouped(name);
  return [...lookup("name", loose), ...(comparable ? lookup("loose", loose) : [])];
}

/** Ids standing whole inside the name; one that is only a piece of a longer one found there does not count. */
function insideName(name: string, lookup: Lookup): Circuit[] {
  const found = innerRuns(name).filter(({ key }) => lookup("name", key).length > 0);
  return found
    .filter((run) => !found.some((other) => other !== run && contains(other, run)))
    .flatMap(({ key }) => lookup("name", key));
}

/** Circuits in whose id or alias the name stands whole. */
function insideId(name: string, lookup: Lookup): Circuit[] {
  return distinctiveParts(name)
    .flatMap((key) => lookup("part", key))
    .filter(({ circuitId, aliases }) => [circuitId, ...aliases].some((own) => innerKeys(own).includes(nameKey(name))));
}

/** Two circuits may differ only in what the keys leave out, and a retired one may have left its alias to another. */
function likeliest(name: string, hits: Circuit[]): Circuit[] {
  const preferences = [({ circuitId }: Circuit) => keyOf(circuitId) === keyOf(name), ({ active }: Circuit) => active];
  return preferences.reduce((left, isPreferred) => (left.some(isPreferred) ? left.filter(isPreferred) : left), hits);
}

/** The ways to match, surest first. */
const TIERS: ((name: string, lookup: Lookup) => Circuit[])[] = [
  (name, lookup) => lookup("name", nameKey(name)),
  bySeparators,
  byAddress,
  insideName,
  insideId,
];

function looksInside(tier: (typeof TIERS)[number], name: string): boolean {
  return tier === insideName || (tier === byAddress && prefixKey(name) === null);
}

/** Fetches, in a few queries, every circuit that any of the names could match. `inside` allows words around an id. */
export async function matcherFor(tx: Tx, everyName: readonly string[], { inside = true } = {}): Promise<Matcher> {
  const distinct = unique(everyName);
  const looseKeys = distinct.flatMap((name) => looseKey(name) ?? []);
  const wanted: [LabelKind, string[]][] = [
    ["name", [...distinct.flatMap((name) => [nameKey(name), ...innerKeys(name)]), ...looseKeys]],
    ["loose", looseKeys],
    ["part", distinct.flatMap(distinctiveParts)],
    ["prefix", distinct.flatMap(addressesIn).flatMap(enclosingKeys)],
  ];
  const found: { label: string; circuitRef: number }[] = [];
  for (const [kind, keys] of wanted) {
    for (const { key, circuitRef } of await findLabels(tx, kind, keys))
      found.push({ label: `${kind} ${key}`, circuitRef });
  }
  const circuits = await loadCircuits(tx, unique(found.map(({ circuitRef }) => circuitRef)));
  const byLabel = groupBy(found, ({ label }) => label);

  return (names, isEligible) => {
    const lookup: Lookup = (kind, key) =>
      (byLabel.get(`${kind} ${key ?? ""}`) ?? [])
        .flatMap(({ circuitRef }) => circuits.get(circuitRef) ?? [])
        .filter(isEligible);
    for (const tier of TIERS) {
      for (const name of names.filter((one) => inside || !looksInside(tier, one))) {
        const hits = uniqueBy(tier(name, lookup), ({ ref }) => ref);
        if (hits.length > 0) return likeliest(name, hits);
      }
    }
    return [];
  };
}
