import type { Moment } from "../core.js";
import { UserError } from "../errors.js";
import type { Tx } from "../store/database.js";
import { clip, didYouMean, keyOf } from "../text.js";
import { toDate } from "../time/clock.js";
import { isOpen, MAINTENANCE_COLUMNS, nextStart, toMaintenances, type Maintenance } from "./record.js";
import { referenceOf, remainingWindows } from "./state.js";

const MOST_SPLITS = 50;
const SUGGESTION_POOL = 500;
export const MOST_SEARCH_RESULTS = 200;

/** Work that may still happen and has a window opening within `horizon` seconds, or no stated time; soonest first. */
export async function openMaintenances({ tx, now }: Moment, horizon = Infinity): Promise<Maintenance[]> {
  const rows = await tx.maintenance.findMany({
    where: { until: { gt: toDate(now) }, ...(horizon < Infinity && { from: { lte: toDate(now + horizon) } }) },
    select: MAINTENANCE_COLUMNS,
  });
  const inHorizon = ({ state }: Maintenance): boolean =>
    state.windows.length === 0 ||
    [state, state.claim].some(
      (facts) => facts && remainingWindows(facts, now).some(({ start }) => start <= now + horizon),
    );
  return toMaintenances(rows)
    .filter((maintenance) => isOpen(maintenance, now) && inHorizon(maintenance))
    .sort((a, b) => nextStart(a, now) - nextStart(b, now) || a.id - b.id);
}

/** Finds a maintenance by its ticket number, or by `carrier/ticket`, whatever the case. */
export async function findMaintenance(tx: Tx, reference: string): Promise<Maintenance> {
  const key = keyOf(reference);
  // A carrier's name and its ticket may each hold slashes and spaces.
  const splits = [...key.matchAll(/[/ ]/g)].slice(0, MOST_SPLITS);
  const identities = splits.map(({ index }) => ({ carrier: key.slice(0, index), key: key.slice(index + 1) }));
  const qualified = identities.length > 0 ? await tx.maintenance.findMany({ where: { OR: identities } }) : [];
  const all = toMaintenances(qualified.length > 0 ? qualified : await tx.maintenance.findMany({ where: { key } }));
  const live = all.filter(({ withdrawn }) => !withdrawn);
  const [found, ...rivals] = live.length > 0 ? live : all;
  if (found && rivals.length === 0) return found;
  if (found) {
    const choices = [found, ...rivals].map(({ state }) => referenceOf(state)).join(" or ");
    throw new UserError(`Several carriers use "${reference}". Say ${choices}.`);
  }
  const recent = await tx.maintenance.findMany({
    orderBy: { until: "desc" },
    take: SUGGESTION_POOL,
    select: { key: true },
  });
  const hint = didYouMean(
    key,
    recent.map((row) => row.key.toUpperCase()),
  );
  throw new UserError(`There is no maintenance "${clip(reference, 80)}".${hint || ' Try "search".'}`);
}

/** Maintenances whose id, carrier, summary, circuits or notes hold every word; latest first. */
export async function searchMaintenances(tx: Tx, words: readonly string[]): Promise<Maintenance[]> {
  const keys = words.map(keyOf);
  const rows = await tx.maintenance.findMany({
    where: {
      withdrawn: false,
      AND: keys.map((key) => ({
        OR: [
          { searchKey: { contains: key } },
          { activities: { some: { searchKey: { contains: key } } } },
          { circuits: { some: { circuit: { labels: { some: { kind: { in: ["site", "device"] }, key } } } } } },
        ],
      })),
    },
    include: { activities: { select: { searchKey: true } } },
    orderBy: { until: "desc" },
    take: MOST_SEARCH_RESULTS,
  });
  // Prisma hands % and _ to LIKE as wildcards; a person means them literally.
  const literal = keys.filter((key) => /[%_]/.test(key));
  return toMaintenances(
    rows.filter((row) =>
      literal.every((key) => [row, ...row.activities].some(({ searchKey }) => searchKey.includes(key))),
    ),
  );
}
