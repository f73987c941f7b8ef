import { messageOf } from "../../src/errors.js";
import type { Desk } from "../../src/tickets/desk.js";
import type { Finding } from "../service.js";
import { HttpFailure } from "./http.js";

/** A desk that `doctor` can try without opening anything. */
export interface CheckedDesk<Payload extends object = object> extends Desk<Payload> {
  check(): Promise<Finding[]>;
}

/** For `catch` in a check: adds what to mend, by HTTP status. Any other failure points at the address. */
export function withAdvice(advice: Record<number, string>): (error: unknown) => never {
  return (error) => {
    const status = error instanceof HttpFailure ? error.status : 0;
    const usual =
      status === 429 || status >= 500
        ? "Try again later."
        : "Check url: it must be the site's own address, with no page after it.";
    throw new Error(`${messageOf(error).replace(/\.$/, "")}. ${advice[status] ?? usual}`, { cause: error });
  };
}
