import { setImmediate } from "node:timers/promises";

/** The items a few at a time. The SQLite driver is synchronous, so other requests get their turn in between. */
export async function* inTurns<Item>(items: readonly Item[], size: number): AsyncGenerator<Item[]> {
  for (let start = 0; start < items.length; start += size) {
    if (start > 0) await setImmediate();
    yield items.slice(start, start + size);
  }
}
