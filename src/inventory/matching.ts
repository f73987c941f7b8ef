import { BlockList, isIPv6 } from "node:net";
import { groupBy, unique, uniqueBy } from "../collections.js";
import type { Tx } from "../store/database.js";
import { loadCircuits, type Circuit } from "./circuit.js";
import { findLabels, PREFIX_KEY, type LabelKind } from "./labels.js";
import { addressesIn, innerKeys, looseKey, nameKey, prefixIn } from "./names.js";

/** Gives the circuits that fit a name best: one is a match, several are a question for a person. */
export type Matcher = (names: readonly string[], isEligible: (circuit: Circuit) => boolean) => Circuit[];

type Lookup = (kind: LabelKind, key: string | null) => Circuit[];

function byAddress(name: string, candidates: readonly Circuit[]): Circuit[] {
  const family = (address: string): "ipv4" | "ipv6" => (isIPv6(address) ? "ipv6" : "ipv4");
  const addresses = addressesIn(name);
  if (addresses.length === 0) return [];
  const hits = candidates.flatMap((circuit) =>
    [circuit.circuitId, ...circuit.aliases].flatMap((own) => {
      const prefix = prefixIn(own);
      if (!prefix) return [];
      const subnet = new BlockList();
      subnet.addSubnet(prefix.address, prefix.length, family(prefix.address));
      return addresses.some((address) => subnet.check(address, family(address)))
        ? [{ circuit, length: prefix.length }]
        : [];
    }),
  );
  const longest = Math.max(...hits.map(({ length }) => length));
  return hits.filter(({ length }) => length === longest).map(({ circuit }) => circuit);
}

/** Ids standing whole inside the name; one that is only a piece of a longer one found there does not count. */
function insideName(name: string, lookup: Lookup): Circuit[] {
  const found = innerKeys(name).filter((key) => lookup("name", key).length > 0);
  return found
    .filter((key) => !found.some((other) => other !== key && other.includes(key)))
    .flatMap((key) => lookup("name", key));
}

/** The ways to match, surest first. */
const TIERS: ((name: string, lookup: Lookup) => Circuit[])[] = [
  (name, lookup) => lookup("name", nameKey(name)),
  (name, lookup) => [...lookup("name", looseKey(name)), ...lookup("loose", looseKey(name))],
  (name, lookup) => byAddress(name, lookup("prefix", PREFIX_KEY)),
  insideName,
  (name, lookup) => lookup("part", nameKey(name)),
];

/** Fetches, in a few queries, every circuit that any of the names could match. */
export async function matcherFor(tx: Tx, everyName: readonly string[]): Promise<Matcher> {
  const distinct = unique(everyName);
  const looseKeys = distinct.flatMap((name) => looseKey(name) ?? []);
  const wanted: [LabelKind, string[]][] = [
    ["name", [...distinct.flatMap((name) => [nameKey(name), ...innerKeys(name)]), ...looseKeys]],
    ["loose", looseKeys],
    ["part", distinct.map(nameKey)],
    ["prefix", distinct.some((name) => addressesIn(name).length > 0) ? [PREFIX_KEY] : []],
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
      for (const name of names) {
        const hits = uniqueBy(tier(name, lookup), ({ ref }) => ref);
        // Two circuits may differ only in what the keys leave out.
        const exact = hits.filter(({ circuitId }) => circuitId === name);
        if (hits.length > 0) return exact.length > 0 ? exact : hits;
      }
    }
    return [];
  };
}
