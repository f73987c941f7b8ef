import { announce } from "../alerts/announce.js";
import type { Moment } from "../core.js";
import { fingerprint } from "../hash.js";
import { neighboursOf } from "../inventory/exposure.js";
import { storeMatches } from "../inventory/match-store.js";
import { json, jsonOrNull } from "../store/database.js";
import { keyOf } from "../text.js";
import { DAY, toDate, toSeconds, type Span } from "../time/clock.js";
import { logActivity } from "./activity.js";
import { changesBetween, clearsAcknowledgement, type Change } from "./changes.js";
import { fold } from "./fold.js";
import { isOpen, loadEntries, toMaintenances, type Maintenance } from "./record.js";
import { spanOf, type MaintenanceState, type Statement } from "./state.js";

/** How long work with no stated time stays in the lists. */
const UNDATED_LIFE = 14 * DAY;

export interface Refolded {
  maintenance: Maintenance;
  isNew: boolean;
  changes: Change[];
}

export function identityOf({ carrier, maintenanceId }: Statement): { carrier: string; key: string } {
  return { carrier, key: keyOf(maintenanceId) };
}

/** The row for a reading's maintenance. A new one has no state until `refold`. */
export async function maintenanceIdFor({ tx, now }: Moment, reading: Statement): Promise<number> {
  const identity = identityOf(reading);
  const { id } = await tx.maintenance.upsert({
    where: { key_carrier: identity },
    create: { ...identity, createdAt: toDate(now), changedAt: toDate(now), from: toDate(now), until: toDate(now) },
    update: identity,
    select: { id: true },
  });
  return id;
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

async function save({ tx, now }: Moment, { id, state, withdrawn }: Maintenance, { start, end }: Span): Promise<void> {
  await tx.maintenance.updateMany({
    where: { id },
    data: {
      state: json(state),
      withdrawn,
      from: toDate(start),
      until: toDate(end),
      searchKey: searchKeyOf(state),
      revision: { increment: 1 },
      changedAt: toDate(now),
    },
  });
}

/** Recomputes a maintenance from its readings, and queues whatever announces the change. Needs a transaction. */
export async function refold(at: Moment, id: number): Promise<Refolded | null> {
  const { tx, now } = at;
  const row = await tx.maintenance.findUniqueOrThrow({ where: { id } });
  const [before] = toMaintenances([row]);
  const folded = fold(await loadEntries(tx, id));
  const state = folded ?? before?.state;
  if (!state) return null;

  const span = lifespan(state, toSeconds(row.createdAt));
  const after: Maintenance = {
    acknowledged: null,
    owner: null,
    ...before,
    id,
    state,
    withdrawn: !folded,
    until: span.end,
  };
  if (before && fingerprint(before) === fingerprint(after)) return { maintenance: after, isNew: false, changes: [] };

  await save(at, after, span);
  const changes = before ? changesBetween(before.state, state, now) : [];
  if (clearsAcknowledgement(changes)) await clearAcknowledgement(at, after);
  const touched = await storeMatches(tx, [after]);
  if (before || isOpen(after, now)) await announce(at, [id, ...(await neighboursOf(tx, touched.circuitRefs, now))]);
  return { maintenance: after, isNew: !before, changes };
}
