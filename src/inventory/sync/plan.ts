// The difference between a source and the inventory. Pure, so that a dry run and a sync cannot disagree.
import { groupBy } from "../../collections.js";
import { isSameData, type CircuitData, type Listing } from "../circuit.js";
import { nameKey } from "../names.js";
import { carrierKeyOf } from "../providers.js";
import type { Checked } from "./check.js";
import { combined, type Held } from "./listings.js";

/** A circuit that a source lists, and the stored one that it is. */
export interface Pair extends Checked {
  held: Held | null;
}

export interface Update {
  before: Held;
  after: Held;
  /** Some change only in which sources list them. */
  changesData: boolean;
}

export interface Plan {
  created: Checked[];
  updated: Update[];
  removed: Held[];
  /** Each of the source's circuits, with what other sources add to it. */
  outcome: Checked[];
}

/** An id that is only spelled differently is the same circuit: a twin would pass for redundancy. */
export function pairUp(circuits: readonly Checked[], stored: readonly Held[]): Pair[] {
  const pairs = circuits.map(({ carrier, data, draft }): Pair => ({ carrier, data, draft, held: null }));
  const free = new Set(stored);
  for (const spell of [String, nameKey]) {
    const open = pairs.filter(({ held }) => !held);
    if (open.length === 0 || free.size === 0) break;
    const identity = ({ provider, circuitId }: CircuitData): string => `${carrierKeyOf(provider)} ${spell(circuitId)}`;
    const candidates = groupBy(free, ({ data }) => identity(data));
    for (const pair of open) {
      pair.held = candidates.get(identity(pair.data))?.shift() ?? null;
      if (pair.held) free.delete(pair.held);
    }
  }
  return pairs;
}

export function isListedBy({ listings }: Held, sources: readonly string[]): boolean {
  return listings.some(({ source }) => sources.includes(source));
}

function relisted(before: Held, listings: Listing[], heir: string): Update {
  const data = combined(listings);
  const source = listings.some((listing) => listing.source === before.source) ? before.source : heir;
  const after = { ref: before.ref, carrier: carrierKeyOf(data.provider), source, data, listings };
  return { before, after, changesData: !isSameData(before.data, data) };
}

/** @param replaced The sources whose circuits `source` takes over. */
export function planSync(
  source: string,
  replaced: readonly string[],
  pairs: readonly Pair[],
  stored: readonly Held[],
): Plan {
  const own = [source, ...replaced];
  const othersOf = ({ listings }: Held): Listing[] => listings.filter((listing) => !own.includes(listing.source));
  const plan: Plan = { created: [], updated: [], removed: [], outcome: [] };
  for (const pair of pairs) {
    const { held: before, data } = pair;
    if (!before) {
      plan.created.push(pair);
      plan.outcome.push(pair);
      continue;
    }
    // A listing keeps its rank until it changes, so that two sources that disagree do not take turns.
    const kept = before.listings.filter((listing) => !replaced.includes(listing.source));
    const same = kept.some((listing) => listing.source === source && isSameData(listing.data, data));
    const update = relisted(before, same ? kept : [{ source, data }, ...othersOf(before)], source);
    const { after } = update;
    if (!same || kept.length < before.listings.length || after.carrier !== before.carrier) plan.updated.push(update);
    plan.outcome.push({ carrier: pair.carrier, draft: pair.draft, data: after.data });
  }
  const paired = new Set(pairs.map(({ held }) => held));
  for (const before of stored.filter((held) => !paired.has(held) && isListedBy(held, own))) {
    const others = othersOf(before);
    if (others[0]) plan.updated.push(relisted(before, others, others[0].source));
    else plan.removed.push(before);
  }
  return plan;
}
