import { setImmediate } from "node:timers/promises";

/** Longer than a chat command needs, so that one is seldom interrupted. */
const LONGEST_TURN_MS = 50;

let turnBegan: number | null = null;

/** Lets other requests in, once the event loop has been held for long since an earlier call. */
export async function giveWay(): Promise<void> {
  if (turnBegan !== null && performance.now() - turnBegan > LONGEST_TURN_MS) await setImmediate();
  if (turnBegan !== null) return;
  turnBegan = performance.now();
  void setImmediate().then(() => (turnBegan = null));
}

/** The items a few at a time, with a turn for other requests in between. */
export async function* inTurns<Item>(items: readonly Item[], size: number): AsyncGenerator<Item[]> {
  for (let start = 0; start < items.length; start += size) {
    if (start > 0) await setImmediate();
    yield items.slice(start, start + size);
  }
}
