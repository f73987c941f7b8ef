import type { Service } from "../../adapters/service.js";
import type { Desk } from "../../src/tickets/desk.js";

/** What one outside system adds to the tickets feature. */
export interface DeskSet {
  /** Made for every command, so an SDK is imported only when a desk's method is called. */
  desks: Desk[];
  /** Called by `serve` and `doctor` only. */
  services?(): Promise<Service[]>;
}
