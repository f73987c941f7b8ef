// Finds the maintenance that people name in a command, however they copied its name.
import { UserError } from "../errors.js";
import { findMaintenance, searchMaintenances } from "../maintenance/queries.js";
import { toMaintenances, type Maintenance } from "../maintenance/record.js";
import { labelOf } from "../maintenance/state.js";
import type { Tx } from "../store/database.js";
import { clip, keyOf, listSome } from "../text.js";
import type { Call } from "./command.js";

/** An id may hold a space, and so may the carrier's name before it. */
const MOST_WORDS = 5;
const MOST_AT_ONCE = 20;
const SHORTEST_PART = 3;

export interface Named {
  maintenance: Maintenance;
  /** How many words its name took. */
  used: number;
}

/** Without the markup that comes along when a name is copied from a card, or the punctuation of a sentence. */
export function bare(name: string): string {
  return name.replace(/\p{Cf}/gu, "").replace(/^[`*_#([]{1,4}|[`*_)\].,:;?!]{1,4}$/g, "");
}

function orNull(error: unknown): null {
  if (error instanceof UserError) return null;
  throw error;
}

async function calledExactly(db: Tx, typed: readonly string[]): Promise<Maintenance | null> {
  const name = bare(typed.join(" "));
  for (const reference of new Set([typed.join(" "), name])) {
    const found = await findMaintenance(db, reference).catch(orNull);
    if (found) return found;
  }
  // A card gives the carrier's name, which need not be its key.
  const sameId = toMaintenances(await db.maintenance.findMany({ where: { key: keyOf(bare(typed.at(-1) ?? "")) } }));
  return sameId.find(({ state }) => keyOf(labelOf(state)) === keyOf(name)) ?? null;
}

export async function leadingMaintenance(db: Tx, words: readonly string[]): Promise<Named | null> {
  for (let used = 1; used <= Math.min(words.length, MOST_WORDS); used++) {
    const maintenance = await calledExactly(db, words.slice(0, used));
    if (maintenance) return { maintenance, used };
  }
  return null;
}

/** The maintenance that the first words name. A part of an id is never acted on, but its matches are suggested. */
export async function namedMaintenance({ core: { db }, input }: Call, words = input.words): Promise<Named> {
  const named = await leadingMaintenance(db, words);
  if (named) return named;
  const typed = bare(words[0] ?? "");
  const part = keyOf(typed);
  const holders = (part.length < SHORTEST_PART ? [] : await searchMaintenances(db, [part]))
    .map(({ state }) => state.maintenanceId)
    .filter((id) => keyOf(id).includes(part));
  if (holders.length > 0 && !holders.map(keyOf).includes(part))
    throw new UserError(`There is no maintenance "${clip(typed, 80)}". Did you mean ${listSome(holders, 3)}?`);
  return { maintenance: await findMaintenance(db, typed), used: 1 };
}

/** The maintenances that these words name; none unless that is all that they do. */
export async function onlyMaintenances(db: Tx, words: readonly string[]): Promise<Maintenance[]> {
  const found: Maintenance[] = [];
  for (let rest = words.filter((word) => !/^(and|,)$/i.test(word)); rest.length > 0;) {
    const named = await leadingMaintenance(db, rest);
    if (!named) return [];
    if (found.push(named.maintenance) > MOST_AT_ONCE) throw new UserError(`Name at most ${MOST_AT_ONCE} at once.`);
    rest = rest.slice(named.used);
  }
  return found;
}

/** Words that are all ids, and begin as `first` does or with a known one, are a list with a mistake and no comment. */
export async function refuseMistypedIds(db: Tx, first: Maintenance, words: readonly string[]): Promise<void> {
  if (!words.every((word) => /\d/.test(word))) return;
  const prefixOf = (id: string): string | undefined => /^\D{2,}/.exec(keyOf(bare(id)))?.[0];
  const known = await Promise.all(words.slice(0, MOST_AT_ONCE).map((word) => calledExactly(db, [word])));
  const prefix = prefixOf(first.state.maintenanceId);
  const unknown = words[known.indexOf(null)];
  if (unknown && (known.some(Boolean) || (prefix && prefix === prefixOf(unknown))))
    throw new UserError(`There is no maintenance "${clip(bare(unknown), 80)}", so nothing was changed.`);
}

/** A second id would be taken for a comment or a name, and the person would think that both were dealt with. */
export async function refuseFurtherIds({ core, command }: Call, words: readonly string[]): Promise<void> {
  if ((await onlyMaintenances(core.db, words)).length > 0)
    throw new UserError(`"${command.name}" takes one maintenance at a time, so nothing was changed.`);
}
