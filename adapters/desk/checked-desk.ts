import type { Desk } from "../../src/tickets/desk.js";
import type { Finding } from "../service.js";

/** A desk that `doctor` can try without opening anything. */
export interface CheckedDesk<Payload extends object = object> extends Desk<Payload> {
  check(): Promise<Finding[]>;
}
