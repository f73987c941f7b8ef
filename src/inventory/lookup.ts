// Finds what people name in commands.
import { unique } from "../collections.js";
import { UserError } from "../errors.js";
import type { Tx } from "../store/database.js";
import { clip, keyOf, listSome, nearest } from "../text.js";
import { devicesOf, loadCircuits, sitesOf, type Circuit, type CircuitData } from "./circuit.js";
import { circuitsLabelled } from "./labels.js";
import { matcherFor } from "./matching.js";
import { nameKey } from "./names.js";
import { carrierKeysOf, isProviderAmong } from "./providers.js";

const SUGGESTION_POOL = 5000;

const NAMES_OF = {
  site: sitesOf,
  group: ({ groups }: CircuitData) => groups,
  device: devicesOf,
  circuit: ({ circuitId }: CircuitData) => [circuitId],
};
export type SubjectKind = keyof typeof NAMES_OF;

/** Something in the inventory, with the circuits that it is made of. */
export interface Subject {
  kind: SubjectKind;
  /** As the inventory spells it. */
  name: string;
  circuits: [Circuit, ...Circuit[]];
}

/** Names a circuit in a command, even when two providers use the same id. */
export function circuitReference({ carrier, circuitId }: Circuit): string {
  return `${carrier}/${circuitId}`;
}

/** Unlike a notice, a person gives the name alone: a known id with more words around it is not that circuit. */
async function circuitsCalled(tx: Tx, name: string, isEligible: (circuit: Circuit) => boolean): Promise<Circuit[]> {
  const matched = (await matcherFor(tx, [name], { inside: false }))([name], isEligible);
  if (matched.length > 0) return matched;
  const links = await tx.circuitLink.findMany({ where: { key: nameKey(name) } });
  return [...(await loadCircuits(tx, unique(links.map(({ circuitRef }) => circuitRef)))).values()].filter(isEligible);
}

/** By id, alias or linked name, with or without `provider/` before it. */
export async function findCircuits(tx: Tx, reference: string): Promise<Circuit[]> {
  const whole = await circuitsCalled(tx, reference, () => true);
  const [, provider, id] = /^([^/]+)\/(.+)$/s.exec(reference) ?? [];
  if (whole.length > 0 || !provider || !id) return whole;
  const keys = carrierKeysOf(provider).add(provider);
  return circuitsCalled(tx, id, (circuit) => isProviderAmong(circuit.provider, keys));
}

/** The first of these kinds that has something of that name. */
export async function findSubject(tx: Tx, kinds: readonly SubjectKind[], typed: string): Promise<Subject | null> {
  const key = keyOf(typed);
  for (const kind of kinds) {
    const circuits = kind === "circuit" ? await findCircuits(tx, typed) : await circuitsLabelled(tx, kind, [key]);
    const [first, ...others] = circuits;
    if (!first) continue;
    if (kind === "circuit" && circuits.length > 1)
      throw new UserError(
        `Several circuits fit "${clip(typed, 80)}". Say which: ${listSome(circuits.map(circuitReference), 6)}.`,
        kind,
      );
    const names = NAMES_OF[kind](first);
    return { kind, name: names.find((name) => keyOf(name) === key) ?? names[0] ?? typed, circuits: [first, ...others] };
  }
  return null;
}

export async function notFound(
  tx: Tx,
  kinds: readonly SubjectKind[],
  typed: string,
  field?: string,
): Promise<UserError> {
  if (!(await tx.circuit.findFirst({ select: { id: true } }))) return emptyInventory();
  const meant: string[] = [];
  for (const kind of kinds) {
    const [label, spell] = kind === "circuit" ? ["name", nameKey] : [kind, keyOf];
    const key = spell(typed);
    const pool = await tx.circuitLabel.findMany({
      where: { kind: label, key: { startsWith: [...key][0] ?? "" } },
      take: SUGGESTION_POOL,
    });
    const near = nearest(key, unique(pool.map((row) => row.key)));
    const [circuit] = (
      await loadCircuits(
        tx,
        pool
          .filter((row) => row.key === near)
          .slice(0, 1)
          .map((row) => row.circuitRef),
      )
    ).values();
    if (circuit) meant.push(...NAMES_OF[kind](circuit).filter((name) => kind === "circuit" || spell(name) === near));
  }
  const hint = meant[0] ? ` Did you mean "${meant[0]}"?` : "";
  return new UserError(`The inventory has no ${kinds.join(" or ")} "${clip(typed, 80)}".${hint}`, field);
}

export function emptyInventory(): UserError {
  return new UserError('The inventory is empty. An admin fills it with "maintbot inventory sync FILE".');
}

export async function subjectCalled(
  tx: Tx,
  kinds: readonly SubjectKind[],
  typed: string,
  field?: string,
): Promise<Subject> {
  const subject = await findSubject(tx, kinds, typed);
  if (!subject) throw await notFound(tx, kinds, typed, field);
  return subject;
}
