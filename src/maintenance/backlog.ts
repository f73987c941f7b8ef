import { setImmediate } from "node:timers/promises";
import type { Core } from "../core.js";
import { MAX_NOTICE_BYTES, MEBIBYTE } from "../parser/limits.js";
import { ingestNotice, ingestTogether, type Arrival, type Receipt } from "./ingest.js";

/** The first few go one by one, so that each receipt tells what that very notice changed. */
const SINGLY = 20;
const LARGEST_BATCH_BYTES = MEBIBYTE;

/** `receipt` is null for a notice that is too large to store. */
export type Stored<Item> = { arrival: Item; receipt: Receipt | null };

async function* storeBatch<Item extends Arrival>(core: Core, batch: readonly Item[]): AsyncIterable<Stored<Item>> {
  // After a failure they go one by one, so that the notice at fault keeps out no other.
  const receipts = batch.length > 1 ? await ingestTogether(core, batch).catch(() => []) : [];
  for (const [index, arrival] of batch.entries()) {
    const { bytes, source } = arrival;
    yield {
      arrival,
      receipt: receipts[index] ?? (bytes.length > MAX_NOTICE_BYTES ? null : await ingestNotice(core, bytes, source)),
    };
    await setImmediate();
  }
}

/**
 * Stores a stream of notices, several to a transaction, which costs a fraction of one each. Gives each, in order, once
 * it is safe on disk, and rejects at the first that cannot be stored.
 * @param batchSize All other writes wait for a transaction, so a server should keep this small.
 */
export async function* ingestAll<Item extends Arrival>(
  core: Core,
  arrivals: AsyncIterable<Item>,
  batchSize: number,
): AsyncIterable<Stored<Item>> {
  let [batch, bytes, seen]: [Item[], number, number] = [[], 0, 0];
  for await (const arrival of arrivals) {
    if (batch.length > 0 && bytes + arrival.bytes.length > LARGEST_BATCH_BYTES) {
      yield* storeBatch(core, batch);
      [batch, bytes] = [[], 0];
    }
    batch.push(arrival);
    bytes += arrival.bytes.length;
    if (++seen > SINGLY && batch.length < batchSize) continue;
    yield* storeBatch(core, batch);
    [batch, bytes] = [[], 0];
  }
  yield* storeBatch(core, batch);
}
