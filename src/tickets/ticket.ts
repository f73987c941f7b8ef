import type { Person } from "../chat/person.js";
import type { Facts } from "../maintenance/state.js";
import { fromJson, type Row } from "../store/database.js";
import { toSeconds } from "../time/clock.js";

/** The states that a desk can report. */
export type DeskState = "open" | "in-progress" | "on-hold" | "needs-input" | "answered" | "closed" | "cancelled";
export type TicketState = DeskState | "draft" | "discarded" | "sending" | "unknown" | "refused";

/** Sent, with no word yet on whether it was opened. */
export const UNSETTLED: TicketState[] = ["sending", "unknown"];
export const AT_DESK: TicketState[] = ["open", "in-progress", "on-hold", "needs-input", "answered"];
export const LIVE: TicketState[] = [...UNSETTLED, ...AT_DESK];
export const ENDED: TicketState[] = ["closed", "cancelled"];

/** A form's values by field name. */
export type Values = Record<string, string>;

export interface Link {
  name: string;
  url: string;
}

/** What a ticket sends. */
export interface Order<Payload extends object = object> {
  /** One line, for lists. */
  summary: string;
  /** All that the payload says, as labels and texts. An empty text is not shown. */
  preview: [label: string, text: string][];
  /** What it may cost, in a sentence. */
  fees?: string;
  /** The id that a late acknowledgement will quote. Unique. */
  correlation?: string;
  /** Mail that quotes the ticket's reference is an answer to it. */
  answeredByMail?: boolean;
  /** The desk's own affair. It is stored as JSON, so it must hold no secret. */
  payload: Payload;
}

export interface Ticket<Payload extends object = object> {
  id: number;
  maintenanceId: number;
  desk: string;
  kind: string;
  title: string;
  reference: string;
  /** The desk's; null until it is known. */
  number: string | null;
  url: string | null;
  state: TicketState;
  /** The desk's own word for the state, or nothing. */
  stateText: string;
  stateAt: number | null;
  polled: string | null;
  values: Values;
  /** What a person changed. An edit keeps these, and takes the other defaults afresh. */
  typed: Values;
  order: Order<Payload>;
  told: Facts & { withdrawn: boolean };
  rivals: number[];
  requester: Person;
  channel: string;
  createdAt: number;
  dueAt: number | null;
}

/** Something that happened to a ticket. */
export interface Happening {
  /** A person's name, or the desk's. */
  author: string;
  /** Follows the ticket's name: "is closed", "has a note from alice". */
  what: string;
  text?: string;
  links?: Link[];
  /** The state that it led to, if another. */
  state?: TicketState;
  /** The requester must see it. */
  urgent?: boolean;
}

export interface TicketEvent extends Happening {
  id: number;
  at: number;
}

export function toTicket(row: Row.Ticket): Ticket {
  return {
    ...row,
    state: row.state as TicketState,
    stateAt: row.stateAt && toSeconds(row.stateAt),
    values: fromJson<Values>(row.values),
    typed: fromJson<Values>(row.typed),
    order: fromJson<Order>(row.order),
    told: fromJson<Ticket["told"]>(row.told),
    rivals: fromJson<number[]>(row.rivals),
    requester: fromJson<Person>(row.requester),
    createdAt: toSeconds(row.createdAt),
    dueAt: row.dueAt && toSeconds(row.dueAt),
  };
}

/** How people name a ticket in commands. */
export function ticketLabel({ id }: Pick<Ticket, "id">): string {
  return `T${id}`;
}

/** "Equinix Smart Hands 1-2044" */
export function ticketName(ticket: Ticket): string {
  return `${ticket.title} ${ticket.number ?? ticketLabel(ticket)}`;
}

const STATE_WORDS: Record<TicketState, string> = {
  draft: "not sent yet",
  discarded: "discarded",
  sending: "awaiting the desk's answer",
  unknown: "outcome unknown",
  refused: "refused",
  open: "open",
  "in-progress": "in progress",
  "on-hold": "on hold",
  "needs-input": "waiting for your input",
  answered: "answered",
  closed: "closed",
  cancelled: "cancelled",
};

/** With the desk's own word, where that says more. */
export function stateWords({ state, stateText }: Pick<Ticket, "state" | "stateText">): string {
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");
  const words = STATE_WORDS[state];
  return stateText && letters(stateText) !== letters(words) ? `${words} (${stateText})` : words;
}

/** As `export` and the API give it. */
export function ticketJson(ticket: Ticket): object {
  const { desk, kind, title, reference, number, url, state, stateText, order, requester, createdAt } = ticket;
  return {
    id: ticketLabel(ticket),
    desk,
    kind,
    title,
    reference,
    number,
    url,
    state,
    desk_state: stateText || null,
    summary: order.summary,
    requester: requester.name,
    created: Math.floor(createdAt),
  };
}
