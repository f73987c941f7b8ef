// What a desk says about a ticket, whether it was asked or not.
import { transact, type Core, type Moment } from "../core.js";
import { clip, oneLine } from "../text.js";
import { toDate } from "../time/clock.js";
import { follow, hasEvent, record } from "./ledger.js";
import { isOurOwn } from "./reference.js";
import {
  ENDED,
  stateWords,
  toTicket,
  UNSETTLED,
  type DeskState,
  type Link,
  type Ticket,
  type TicketState,
} from "./ticket.js";

export interface Update {
  /** The desk's own id for this message. A second with the same is dropped. */
  id?: string;
  /** The desk, or its employee. */
  author: string;
  /** `refused` turns down the create. Leave it out when a note or a cancellation is turned down, and set `urgent`. */
  state?: DeskState | "refused";
  stateText?: string;
  /** When the desk sent it. An older state does not replace a newer one. */
  at?: number;
  /** Taken only by a ticket that has none. */
  number?: string;
  url?: string;
  text?: string;
  links?: Link[];
  /** Mentions the requester. `needs-input`, `answered` and `refused` always do. */
  urgent?: boolean;
}

/** Whatever a message knows of its ticket; tried in this order. */
export interface TicketMatch {
  /** The names of the desks through which it may have been opened. */
  desks: readonly string[];
  correlation?: string | undefined;
  reference?: string | undefined;
  number?: string | undefined;
}

const URGENT: TicketState[] = ["needs-input", "answered", "refused"];

function nextState(ticket: Ticket, { state, at, number }: Update): TicketState {
  if (UNSETTLED.includes(ticket.state)) return state ?? (number ? "open" : ticket.state);
  // A person said that it was never opened, or it seemed refused, and the desk now shows otherwise.
  if (ticket.state === "discarded" || ticket.state === "refused")
    return state === "refused" ? ticket.state : (state ?? (number ? "open" : ticket.state));
  if (!state || state === "refused") return ticket.state;
  const dated = at !== undefined && ticket.stateAt !== null;
  if (dated && at < (ticket.stateAt ?? at)) return ticket.state;
  return ENDED.includes(ticket.state) && !dated ? ticket.state : state;
}

function wordsFor(before: Ticket, state: TicketState, stateText: string, author: string): string {
  if (state === "answered") return `is answered by ${author}`;
  if (state === "refused") return "was refused";
  const isNew = before.number === null || UNSETTLED.includes(before.state);
  return isNew && state === "open"
    ? `was opened by ${before.requester.name}`
    : `is ${stateWords({ state, stateText })}`;
}

/** Needs a transaction, and a ticket that was loaded in it. */
export async function applyUpdate(at: Moment, ticket: Ticket, update: Update): Promise<Ticket> {
  const { id } = ticket;
  const key = update.id === undefined ? undefined : clip(oneLine(update.id), 200);
  if (key !== undefined && (await hasEvent(at, id, key))) return ticket;
  const state = nextState(ticket, update);
  const accepted = state === update.state;
  const stateText = accepted ? clip(oneLine(update.stateText ?? ""), 60) : "";
  // Desks have finer steps than ours, such as from Assess to Authorize.
  const isFinerStep = accepted && stateText !== "" && ticket.stateText !== "" && stateText !== ticket.stateText;
  const changed = state !== ticket.state || isFinerStep;
  const data = {
    ...(ticket.number === null && update.number && { number: clip(oneLine(update.number), 80), url: update.url }),
    ...(accepted && update.at !== undefined && { stateAt: toDate(update.at) }),
    ...(stateText && { stateText }),
  };
  const updated = toTicket(await at.tx.ticket.update({ where: { id }, data }));
  const text = isOurOwn(update.text ?? "", ticket.reference) ? "" : (update.text ?? "").trim();
  const { author, links = [] } = update;
  if (!changed && !text && links.length === 0) return updated;

  if (ticket.number === null && updated.number !== null) await follow(at, updated);
  const revived = changed && (ticket.state === "discarded" || ticket.state === "refused");
  const urgent = update.urgent ?? (revived || (accepted && URGENT.includes(state)));
  const what = changed ? wordsFor(ticket, state, stateText, author) : `has a note from ${author}`;
  return record(at, id, { author, what, text, links, urgent, ...(changed && { state }) }, { key, stateText });
}

async function matchTicket(
  { tx }: Moment,
  { desks, correlation, reference, number }: TicketMatch,
): Promise<Ticket | null> {
  for (const clue of [correlation && { correlation }, reference && { reference }, number && { number }]) {
    const where = clue && { ...clue, desk: { in: [...desks] }, state: { not: "draft" } };
    const row = where && (await tx.ticket.findFirst({ where, orderBy: { id: "desc" } }));
    if (row) return toTicket(row);
  }
  return null;
}

/**
 * Takes an acknowledgement or an update that a desk pushed. Once this resolves it is safe on disk.
 * Gives null when it is about no ticket of ours.
 */
export function reportUpdate(core: Core, match: TicketMatch, update: Update): Promise<Ticket | null> {
  return transact(core, async (at) => {
    const ticket = await matchTicket(at, match);
    return ticket && applyUpdate(at, ticket, update);
  });
}
