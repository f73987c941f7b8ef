import { unique, uniqueBy } from "../collections.js";
import type { Moment } from "../core.js";
import { inChunks } from "../store/database.js";
import { keyOf } from "../text.js";
import { toDate } from "../time/clock.js";
import type { Statement } from "./state.js";

interface Identity {
  carrier: string;
  key: string;
}

export function identityOf({ carrier, maintenanceId }: Statement): Identity {
  return { carrier, key: keyOf(maintenanceId) };
}

function nameOf({ carrier, key }: Identity): string {
  return JSON.stringify([carrier, key]);
}

/** Finds or makes the row of each reading's maintenance. A new one has no state until `refold`. Needs a transaction. */
export async function rowsFor(
  { tx, now }: Moment,
  readings: readonly Statement[],
): Promise<(reading: Statement) => number> {
  const identities = uniqueBy(readings.map(identityOf), nameOf);
  const select = { id: true, carrier: true, key: true };
  const keys = unique(identities.map(({ key }) => key));
  const known = await inChunks(keys, (chunk) => tx.maintenance.findMany({ where: { key: { in: chunk } }, select }));
  const ids = new Map(known.map((row) => [nameOf(row), row.id]));
  const times = { createdAt: toDate(now), changedAt: toDate(now), from: toDate(now), until: toDate(now) };
  const data = identities
    .filter((identity) => !ids.has(nameOf(identity)))
    .map((identity) => ({ ...identity, ...times }));
  const created = data.length > 0 ? await tx.maintenance.createManyAndReturn({ data, select }) : [];
  for (const row of created) ids.set(nameOf(row), row.id);
  return (reading) => {
    const id = ids.get(nameOf(identityOf(reading)));
    if (id === undefined) throw new Error(`There is no row for ${reading.maintenanceId}.`);
    return id;
  };
}
