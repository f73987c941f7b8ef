import { announce } from "../alerts/announce.js";
import type { Moment } from "../core.js";
import { neighboursOf } from "../inventory/exposure.js";
import { storeMatches } from "../inventory/match-store.js";
import { inChunks, jsonOrNull, type Row } from "../store/database.js";
import { keyOf } from "../text.js";
import { DAY, toDate, toSeconds, type Span } from "../time/clock.js";
import { logActivity } from "./activity.js";
import { changesBetween, clearsAcknowledgement, type Change } from "./changes.js";
import { fold } from "./fold.js";
import type { Entry } from "./order.js";
import { entriesByMaintenance, isOpen, toMaintenances, type Maintenance } from "./record.js";
import { spanOf, type MaintenanceState } from "./state.js";

/** How long work with no stated time stays in the lists. */
const UNDATED_LIFE = 14 * DAY;

export interface Refolded {
  maintenance: Maintenance;
  isNew: boolean;
  changes: Change[];
}

function lifespan(state: MaintenanceState, createdAt: number): Span {
  const start = state.stamp ?? createdAt;
  return spanOf([...state.windows, ...(state.claim?.windows ?? [])]) ?? { start, end: start + UNDATED_LIFE };
}

function searchKeyOf(state: MaintenanceState): string {
  const names = [...state.circuits, ...state.devices].flatMap(({ id, aliases = [] }) => [id, ...aliases]);
  const { maintenanceId, carrier, carrierName, account, summary, location = "" } = state;
  return keyOf([maintenanceId, carrier, carrierName, account, summary, location, ...names].join(" "));
}

async function clearAcknowledgement(at: Moment, { id, acknowledged }: Maintenance): Promise<void> {
  if (!acknowledged) return;
  await at.tx.maintenance.updateMany({
    where: { id },
    data: { acknowledgedBy: jsonOrNull(null), acknowledgedAt: null },
  });
  await logActivity(at, id, { kind: "acknowledgement-cleared", author: acknowledged.by.name });
}

/** In plain SQL, for the same reason as `insertRows`. */
async function save({ tx, now }: Moment, { id, state, withdrawn }: Maintenance, { start, end }: Span): Promise<void> {
  await tx.$executeRaw`UPDATE "Maintenance"
    SET "state" = ${JSON.stringify(state)}, "withdrawn" = ${withdrawn}, "from" = ${toDate(start)},
      "until" = ${toDate(end)}, "searchKey" = ${searchKeyOf(state)}, "revision" = "revision" + 1,
      "changedAt" = ${toDate(now)}
    WHERE "id" = ${id}`;
}

async function refoldRow(
  at: Moment,
  row: Row.Maintenance,
  entries: readonly Entry[],
): Promise<(Refolded & { saved: boolean }) | null> {
  const [before] = toMaintenances([row]);
  const folded = fold(entries);
  const state = folded ?? before?.state;
  if (!state) return null;

  const span = lifespan(state, toSeconds(row.createdAt));
  const { acknowledged = null, owner = null } = before ?? {};
  const after: Maintenance = { id: row.id, state, withdrawn: !folded, until: span.end, acknowledged, owner };
  const saved = before?.withdrawn !== after.withdrawn || JSON.stringify(before.state) !== JSON.stringify(state);
  if (saved) await save(at, after, span);
  const changes = before ? changesBetween(before.state, state, at.now) : [];
  if (!clearsAcknowledgement(changes)) return { maintenance: after, isNew: !before, changes, saved };
  await clearAcknowledgement(at, after);
  return { maintenance: { ...after, acknowledged: null }, isNew: false, changes, saved };
}

/** Recomputes maintenances from their readings, and queues whatever announces the changes. Needs a transaction. */
export async function refold(at: Moment, ids: readonly number[]): Promise<Map<number, Refolded>> {
  const { tx, now } = at;
  const entries = await entriesByMaintenance(tx, ids);
  const results = [];
  for (const row of await inChunks(ids, (chunk) => tx.maintenance.findMany({ where: { id: { in: chunk } } }))) {
    const result = await refoldRow(at, row, entries.get(row.id) ?? []);
    if (result) results.push(result);
  }
  const changed = results.filter(({ saved }) => saved);
  if (changed.length > 0) {
    const { circuitRefs } = await storeMatches(
      tx,
      changed.map(({ maintenance }) => maintenance),
    );
    const news = changed
      .filter(({ maintenance, isNew }) => !isNew || isOpen(maintenance, now))
      .map(({ maintenance }) => maintenance.id);
    if (news.length > 0) await announce(at, [...news, ...(await neighboursOf(tx, circuitRefs, now))]);
  }
  return new Map(results.map(({ maintenance, isNew, changes }) => [maintenance.id, { maintenance, isNew, changes }]));
}
