import type { Person } from "../chat/person.js";
import { groupBy } from "../collections.js";
import { fromJson, inChunks, type Row, type Tx } from "../store/database.js";
import { toSeconds } from "../time/clock.js";
import type { Entry } from "./order.js";
import { isClosed, phaseOf, remainingWindows, type MaintenanceState, type Statement } from "./state.js";

/** A stored maintenance: its folded state, and what people have done about it. */
export interface Maintenance {
  id: number;
  state: MaintenanceState;
  withdrawn: boolean;
  /** After this, nothing more can happen unless a new notice says so. */
  until: number;
  acknowledged: { by: Person; at: number } | null;
  owner: Person | null;
}

/** All that `toMaintenances` reads. Prisma's cost grows with each column, which shows in a long list. */
export const MAINTENANCE_COLUMNS = {
  id: true,
  state: true,
  withdrawn: true,
  until: true,
  acknowledgedAt: true,
  acknowledgedBy: true,
  owner: true,
} as const;

export function toMaintenances(
  rows: readonly Pick<Row.Maintenance, keyof typeof MAINTENANCE_COLUMNS>[],
): Maintenance[] {
  return rows
    .filter((row) => row.state !== null)
    .map((row) => ({
      id: row.id,
      state: fromJson<MaintenanceState>(row.state),
      withdrawn: row.withdrawn,
      until: toSeconds(row.until),
      acknowledged: row.acknowledgedAt && {
        by: fromJson<Person>(row.acknowledgedBy),
        at: toSeconds(row.acknowledgedAt),
      },
      owner: fromJson<Person | null>(row.owner),
    }));
}

export async function loadMaintenances(tx: Tx, ids: readonly number[]): Promise<Maintenance[]> {
  return toMaintenances(await inChunks(ids, (chunk) => tx.maintenance.findMany({ where: { id: { in: chunk } } })));
}

function toEntry({ hash, noticeId, author, confirmed, data }: Row.Reading): Entry {
  return { hash, noticeId, author, confirmed, reading: fromJson<Statement>(data) };
}

export async function entriesByMaintenance(tx: Tx, ids: readonly number[]): Promise<Map<number, Entry[]>> {
  const rows = await inChunks(ids, (chunk) => tx.reading.findMany({ where: { maintenanceId: { in: chunk } } }));
  return new Map([...groupBy(rows, ({ maintenanceId }) => maintenanceId)].map(([id, own]) => [id, own.map(toEntry)]));
}

export async function loadEntries(tx: Tx, maintenanceId: number): Promise<Entry[]> {
  return (await entriesByMaintenance(tx, [maintenanceId])).get(maintenanceId) ?? [];
}

/** Whether work may still happen: by its confirmed facts, or by an unconfirmed notice's. */
export function isOpen({ state, withdrawn, until }: Maintenance, now: number): boolean {
  if (withdrawn || until <= now) return false;
  if (state.claim && remainingWindows(state.claim, now).length > 0) return true;
  return !isClosed(state) && phaseOf(state, now) !== "past";
}

/** When its next window opens; undated work sorts last. */
export function nextStart({ state }: Maintenance, now: number): number {
  const [next] = [...remainingWindows(state, now), ...(state.claim ? remainingWindows(state.claim, now) : [])];
  return next?.start ?? Number.MAX_SAFE_INTEGER;
}
