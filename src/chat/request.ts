import type { Card } from "../cards/card.js";
import type { Form } from "../cards/form.js";
import type { Person } from "./person.js";

/** A typed command, a click or a submitted form, from a caller whom the adapter has authenticated. */
export interface Request {
  caller: Person;
  channel: string;
  via: "command" | "button" | "form";
  /** The command line as plain text, without the platform's prefix. */
  text: string;
  /** A form's values by field name; an empty field is an empty string. */
  fields?: Record<string, string>;
  /** The people mentioned in the text. */
  mentioned?: Person[];
  /** What goes before a command here, such as "/maint ", for examples in answers. */
  prefix: string;
  /** The same when the platform or the person sends the same request again, so that it acts once. */
  key?: string;
}

export type Answer =
  /** `created` is the row of a maintenance that the command made. */
  | { kind: "card"; card: Card; audience: "caller" | "channel"; created?: number }
  /** `card` says how to do the same in one line, and has a button that asks for the form again. */
  | { kind: "form"; form: Form; card: Card }
  /** For the caller alone. In a form, `message` goes on `field`. An `internal` fault is not the caller's. */
  | { kind: "error"; card: Card; message: string; field?: string; internal?: true }
  /** The request has been seen before; show nothing. */
  | { kind: "repeat" };

/** Checks access, logs the request and runs it. Never rejects. */
export type Dispatch = (request: Request) => Promise<Answer>;

export type Shown = Exclude<Answer, { kind: "repeat" }>;

export function isPublic(answer: Shown): boolean {
  return answer.kind === "card" && answer.audience === "channel";
}
