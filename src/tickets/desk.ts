// What the core asks of a place where tickets can be opened. A desk that is told of changes, rather than asked for
// them, passes them to `reportUpdate` in updates.ts.
import type { Field } from "../cards/form.js";
import type { Person } from "../chat/person.js";
import type { Situation } from "../maintenance/situation.js";
import type { Viewpoint } from "../time/format.js";
import type { DeskState, Link, Order, Ticket, Values } from "./ticket.js";

export interface OrderContext {
  situation: Situation;
  viewpoint: Viewpoint;
  requester: Person;
}

/** One thing that can be asked of a desk, with its own form. */
export interface OrderKind<Payload extends object = object> {
  /** Its word in commands. Of two desks with the same one, only the first is offered. */
  key: string;
  /** Its button and its form's title, so at most 24 characters. */
  label: string;
  /** Names its tickets, such as "Equinix Smart Hands". */
  title: string;
  /** The names of all its fields: lower-case letters only. */
  options: readonly string[];
  /** When its maintenance moves or is cancelled: add a note at the desk, or warn the requester. */
  onChange?: "comment" | "warn";
  isOffered?(situation: Situation, now: number): boolean;
  /** With their defaults. The core checks required fields and choices against these. */
  fields(context: OrderContext): Field[] | Promise<Field[]>;
  /**
   * Sends nothing. Throws a `UserError` that names the field at fault.
   * @param values Has every field, trimmed; an empty one is an empty string.
   * @param reference Ours for the ticket. Send it along: a person looks for it when the outcome is unknown.
   */
  compose(values: Values, context: OrderContext, reference: string): Order<Payload> | Promise<Order<Payload>>;
}

export type Created =
  | { number: string; url?: string }
  /** The answer will come through `reportUpdate`. After this many seconds without one, the outcome is unknown. */
  | { acknowledgedWithin: number };

export interface DeskNote {
  /** The desk's own, and the same each time. */
  id: string;
  text: string;
  author?: string;
  links?: Link[];
  /** Mentions the requester. */
  urgent?: boolean;
}

export interface Standing {
  state: DeskState;
  /** The desk's own word for it. */
  stateText?: string;
  /** Oldest first. Those seen before, and our own, are dropped. */
  notes: DeskNote[];
}

/** Creating one contacts nothing and loads no SDK. Methods make one attempt and reject with a `DeskError`. */
export interface Desk<Payload extends object = object> {
  /** Stored with each ticket, so it must not change. */
  readonly name: string;
  /** For people. */
  readonly label: string;
  /** The key of the carrier whose desk it is. It is offered first for that carrier's work, and last for others'. */
  readonly carrier?: string;
  readonly kinds: readonly OrderKind<Payload>[];
  /** Called at most once for a ticket, unless it rejects as `unavailable`. */
  create(ticket: Ticket<Payload>): Promise<Created>;
  addNote(ticket: Ticket<Payload>, text: string): Promise<void>;
  /** `requested` leaves the ticket open until the desk reports it cancelled. */
  cancel(ticket: Ticket<Payload>, reason: string): Promise<"cancelled" | "requested">;
  readonly polling?: {
    /** Seconds. */
    every: number;
    look(ticket: Ticket<Payload>): Promise<Standing>;
  };
  /** The address of a ticket whose number a person supplied. */
  urlOf?(number: string): string;
}

export type DeskFault =
  /** Surely nothing was done, and the same request may work later. */
  | "unavailable"
  /** The desk said no. The message is in its own words. */
  | "refused"
  /** It may or may not have been done. Any other error counts as this. */
  | "unclear";

export class DeskError extends Error {
  override readonly name: string = "DeskError";

  constructor(
    readonly fault: DeskFault,
    message: string,
  ) {
    super(message);
  }
}

export function faultOf(error: unknown): DeskFault {
  return error instanceof DeskError ? error.fault : "unclear";
}
