// Tells a renamed file from a second one.
import { basename } from "node:path";
import { groupBy, unique } from "../../collections.js";
import { UserError } from "../../errors.js";
import { count, listSome } from "../../text.js";
import type { InventorySource } from "./draft.js";
import type { Held } from "./listings.js";
import type { Pair } from "./plan.js";
import { quoted } from "./problems.js";

function sourceCalled(typed: string, sources: readonly string[]): string {
  const [only, ...rivals] = sources.includes(typed)
    ? [typed]
    : sources.filter((name) => basename(name) === basename(typed));
  if (only && rivals.length === 0) return only;
  throw new UserError(
    `${quoted(typed)} does not name one source of the inventory. It has: ${listSome(sources, 10) || "none"}.`,
  );
}

/** The other sources that `source` takes over: those asked for, and itself under an earlier name. */
export function succession(
  source: InventorySource,
  asked: readonly string[],
  pairs: readonly Pair[],
  stored: readonly Held[],
): { replaced: string[]; notes: string[] } {
  const bySource = groupBy(
    stored.flatMap((held) => held.listings.map(({ source: name }) => ({ name, held }))),
    ({ name }) => name,
  );
  const named = unique(asked.map((typed) => sourceCalled(typed, [...bySource.keys()])));
  const paired = new Set(pairs.map(({ held }) => held));
  const [replaced, notes]: [string[], string[]] = [[], []];
  for (const [name, entries] of bySource) {
    if (name === source.name) continue;
    const missing = entries.filter(({ held }) => !paired.has(held)).map(({ held }) => held.data.circuitId);
    const shared = entries.length - missing.length;
    const alike = shared >= missing.length;
    if (named.includes(name) || (alike && !bySource.has(source.name) && source.couldHaveBeen?.(name))) {
      replaced.push(name);
      notes.push(`It takes the place of ${name}.`);
    } else if (shared > 0) {
      notes.push(`${name} also lists ${shared} of these circuits. Where the two differ, the later change counts.`);
      if (alike && missing.length > 0)
        notes.push(
          `Kept ${count(missing.length, "circuit")} from ${basename(name)} that this source lacks: ${listSome(missing, 5)}. ` +
            `If it takes that one's place, sync it with --replaces ${JSON.stringify(name)}.`,
        );
    }
  }
  return { replaced, notes };
}
