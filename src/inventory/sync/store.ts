// In plain SQL, with many rows in one JSON parameter: Prisma spends several times more on each value than the database.
import { inTurns } from "../../store/batches.js";
import { inChunks, type Tx } from "../../store/database.js";
import type { StoredCircuit } from "../circuit.js";
import { labelsOf } from "../labels.js";
import type { Checked } from "./check.js";
import type { OnProgress } from "./draft.js";
import { toHeld, type Held } from "./listings.js";
import type { Plan, Update } from "./plan.js";

const CIRCUITS_A_STATEMENT = 2000;

type Labelled = Pick<Held, "ref" | "data">;

/** For `json_each`, which both databases have, but PostgreSQL only for an object. */
function asObject(rows: readonly unknown[][]): string {
  return `{${rows.map((row, index) => `"${index}":${JSON.stringify(row)}`).join()}}`;
}

export async function loadInventory(tx: Tx): Promise<Held[]> {
  type Found = Record<"carrier" | "source" | "data", string> & { id: number | bigint };
  const rows = await tx.$queryRaw<Found[]>`
    SELECT "id", "carrier", "source", CAST("data" AS TEXT) AS "data" FROM "Circuit" ORDER BY "id"`;
  return rows.map(({ id, carrier, source, data }) =>
    toHeld({ ref: Number(id), carrier, source }, JSON.parse(data) as StoredCircuit),
  );
}

async function addLabels(tx: Tx, circuits: readonly Labelled[]): Promise<void> {
  const rows: unknown[][] = [];
  for (const { ref, data } of circuits) for (const { kind, key } of labelsOf(data)) rows.push([kind, key, ref]);
  await tx.$executeRaw`
    INSERT INTO "CircuitLabel" ("kind", "key", "circuitRef")
    SELECT value ->> 0, value ->> 1, CAST(value ->> 2 AS INTEGER) FROM json_each(${asObject(rows)})`;
}

async function create(tx: Tx, source: string, circuits: readonly Checked[]): Promise<void> {
  const rows = circuits.map(({ carrier, data }) => [source, carrier, data.circuitId, data]);
  const made = await tx.$queryRaw<{ id: number | bigint; carrier: string; circuitId: string }[]>`
    INSERT INTO "Circuit" ("source", "carrier", "circuitId", "data")
    SELECT value ->> 0, value ->> 1, value ->> 2, value -> 3 FROM json_each(${asObject(rows)})
    RETURNING "id", "carrier", "circuitId"`;
  // No database promises to return the rows in the order given.
  const refs = new Map(made.map(({ id, carrier, circuitId }) => [`${carrier} ${circuitId}`, Number(id)]));
  await addLabels(
    tx,
    circuits.map(({ carrier, data }) => ({ ref: Number(refs.get(`${carrier} ${data.circuitId}`)), data })),
  );
}

/** In place, so that the links that people made stay. */
async function update(tx: Tx, updates: readonly Update[]): Promise<void> {
  const rows = updates.map(({ after: { ref, source, carrier, data, listings } }) => {
    const stored: StoredCircuit = listings.length > 1 ? { ...data, listings } : data;
    return [source, carrier, data.circuitId, stored, ref];
  });
  await tx.$executeRaw`
    UPDATE "Circuit"
    SET "source" = value ->> 0, "carrier" = value ->> 1, "circuitId" = value ->> 2, "data" = value -> 3
    FROM json_each(${asObject(rows)}) WHERE "Circuit"."id" = CAST(value ->> 4 AS INTEGER)`;
  const changed = updates.filter(({ changesData }) => changesData).map(({ after }) => after);
  await inChunks(changed, async (chunk) => [
    await tx.circuitLabel.deleteMany({ where: { circuitRef: { in: chunk.map(({ ref }) => ref) } } }),
  ]);
  await addLabels(tx, changed);
}

async function remove(tx: Tx, circuits: readonly Held[]): Promise<void> {
  await inChunks(circuits, async (chunk) => [
    await tx.circuit.deleteMany({ where: { id: { in: chunk.map(({ ref }) => ref) } } }),
  ]);
}

export function writesIn({ created, updated, removed }: Plan): number {
  return created.length + updated.length + removed.length;
}

/** Needs a transaction. */
export async function applyPlan(tx: Tx, source: string, plan: Plan, onProgress: OnProgress): Promise<void> {
  let done = 0;
  async function inSteps<Item>(items: readonly Item[], write: (step: Item[]) => Promise<void>): Promise<void> {
    for await (const step of inTurns(items, CIRCUITS_A_STATEMENT)) {
      await write(step);
      onProgress(`Saved ${(done += step.length)} of ${writesIn(plan)} circuits`);
    }
  }
  await inSteps(plan.removed, (step) => remove(tx, step));
  await inSteps(plan.updated, (step) => update(tx, step));
  await inSteps(plan.created, (step) => create(tx, source, step));
}
