import { inChunks, json, type Row, type Tx } from "../../store/database.js";
import { insertRows } from "../../store/insert.js";
import type { CircuitData, StoredCircuit } from "../circuit.js";
import { labelsOf } from "../labels.js";
import type { Checked } from "./check.js";
import type { OnProgress } from "./draft.js";
import { toHeld, type Held } from "./listings.js";
import type { Plan } from "./plan.js";

export async function loadInventory(tx: Tx): Promise<Held[]> {
  return (await tx.circuit.findMany({ orderBy: { id: "asc" } })).map(toHeld);
}

function labelRows(circuitRef: number, data: CircuitData): Row.CircuitLabel[] {
  return labelsOf(data).map(({ kind, key }) => ({ kind, key, circuitRef }));
}

async function create(tx: Tx, source: string, circuits: readonly Checked[]): Promise<void> {
  const rows = await tx.circuit.createManyAndReturn({
    data: circuits.map(({ carrier, data }) => ({ source, carrier, circuitId: data.circuitId, data: json(data) })),
    select: { id: true, carrier: true, circuitId: true },
  });
  // No database promises to return the rows in the order given.
  const dataOf = new Map(circuits.map(({ carrier, data }) => [`${carrier} ${data.circuitId}`, data]));
  const labels = rows.flatMap(({ id, carrier, circuitId }) => {
    const data = dataOf.get(`${carrier} ${circuitId}`);
    return data ? labelRows(id, data) : [];
  });
  await insertRows(tx, "CircuitLabel", labels);
}

/** In place, so that the links that people made stay. */
async function update(tx: Tx, circuits: readonly Held[]): Promise<void> {
  for (const { ref, source, carrier, data, listings } of circuits) {
    const stored: StoredCircuit = listings.length > 1 ? { ...data, listings } : data;
    await tx.circuit.updateMany({
      where: { id: ref },
      data: { source, carrier, circuitId: data.circuitId, data: json(stored) },
    });
  }
  await tx.circuitLabel.deleteMany({ where: { circuitRef: { in: circuits.map(({ ref }) => ref) } } });
  await insertRows(
    tx,
    "CircuitLabel",
    circuits.flatMap(({ ref, data }) => labelRows(ref, data)),
  );
}

/** Needs a transaction. */
export async function applyPlan(
  tx: Tx,
  source: string,
  { created, updated, removed }: Plan,
  onProgress: OnProgress,
): Promise<void> {
  const total = created.length + updated.length + removed.length;
  let done = 0;
  const inSteps = <Item>(items: readonly Item[], write: (chunk: Item[]) => Promise<unknown>): Promise<never[]> =>
    inChunks(items, async (chunk) => {
      await write(chunk);
      onProgress(`Saved ${(done += chunk.length)} of ${total} circuits`);
      return [];
    });
  await inSteps(removed, (chunk) => tx.circuit.deleteMany({ where: { id: { in: chunk.map(({ ref }) => ref) } } }));
  await inSteps(updated, (chunk) =>
    update(
      tx,
      chunk.map(({ after }) => after),
    ),
  );
  await inSteps(created, (chunk) => create(tx, source, chunk));
}
