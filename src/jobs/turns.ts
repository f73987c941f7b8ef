import type { Tx } from "../store/database.js";

/** Seconds after which a replica starts no further job in its turn, well before the turn would be taken from it. */
export const TURN_LENGTH = 10;

/** Shares the queue's lanes between replicas, so that each lane is worked by one at a time. */
export interface Turns {
  /** Has some replica take a turn at each lane. With `tx`, only if that transaction commits. */
  offer(lanes: readonly string[], tx?: Tx): Promise<void>;
  /** Lanes that are now this replica's, until it releases them or is presumed dead. */
  take(): Promise<string[]>;
  /** No replica gets the lane for `rest` seconds. */
  release(lane: string, rest: number): Promise<void>;
}
