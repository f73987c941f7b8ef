// What a person can do to a ticket once it has been sent.
import type { Person } from "../chat/person.js";
import { transact, type Core, type Moment } from "../core.js";
import { messageOf, UserError } from "../errors.js";
import { faultOf, type Desk } from "./desk.js";
import { applyStanding } from "./follow.js";
import { follow, record } from "./ledger.js";
import { loadTicket } from "./queries.js";
import { signed } from "./reference.js";
import { AT_DESK, stateWords, ticketName, type Ticket, type TicketState } from "./ticket.js";

export function requireState(ticket: Ticket, states: readonly TicketState[]): void {
  if (!states.includes(ticket.state))
    throw new UserError(`That cannot be done to ${ticketName(ticket)}: ${stateWords(ticket)}.`);
}

/** The error goes on the form's field, which keeps what the person typed. */
async function ask<Result>({ label }: Desk, field: string, request: () => Promise<Result>): Promise<Result> {
  try {
    return await request();
  } catch (error) {
    if (error instanceof UserError) throw new UserError(error.message, field);
    const lead = {
      refused: `${label} refused`,
      unavailable: `Nothing was sent (${label})`,
      unclear: `This may or may not have arrived (${label}), so check before you send it again`,
    }[faultOf(error)];
    throw new UserError(`${lead}: ${messageOf(error)}`, field);
  }
}

export async function addNote(core: Core, desk: Desk, ticket: Ticket, { name }: Person, text: string): Promise<Ticket> {
  await ask(desk, "text", () => desk.addNote(ticket, signed(text, name, ticket.reference)));
  return transact(core, (at) => record(at, ticket.id, { author: name, what: `has a note from ${name}`, text }));
}

export async function cancelTicket(
  core: Core,
  desk: Desk,
  ticket: Ticket,
  { name }: Person,
  text: string,
): Promise<Ticket> {
  const result = await ask(desk, "text", () => desk.cancel(ticket, signed(text, name, ticket.reference)));
  return transact(core, async (at) => {
    const present = await loadTicket(at.tx, ticket.id);
    if (result === "cancelled" && present.state !== "cancelled")
      return record(at, ticket.id, { author: name, what: `was cancelled by ${name}`, text, state: "cancelled" });
    await follow(at, ticket);
    return record(at, ticket.id, { author: name, what: `has a request to cancel from ${name}`, text });
  });
}

/** Asks the desk now, rather than at the next poll. */
export async function refreshTicket(core: Core, desk: Desk, ticket: Ticket): Promise<Ticket> {
  if (!desk.polling) throw new UserError(`${ticketName(ticket)} cannot be asked about: its news comes by itself.`);
  const standing = await desk.polling.look(ticket).catch((error: unknown) => {
    throw new UserError(`${desk.label} could not be asked: ${messageOf(error)}`);
  });
  await transact(core, (at) => applyStanding(at, desk, ticket.id, standing));
  return loadTicket(core.db, ticket.id);
}

function whileIn(
  core: Core,
  { id }: Ticket,
  states: TicketState[],
  work: (at: Moment) => Promise<Ticket>,
): Promise<Ticket> {
  return transact(core, async (at) => {
    requireState(await loadTicket(at.tx, id), states);
    return work(at);
  });
}

/** Ends it here, and tells the desk nothing. */
export function closeTicket(core: Core, ticket: Ticket, { name }: Person): Promise<Ticket> {
  return whileIn(core, ticket, AT_DESK, (at) =>
    record(at, ticket.id, { author: name, what: `was closed in maintbot by ${name}`, state: "closed" }),
  );
}

/** A person found a ticket whose outcome was unknown. A desk that can be asked must know the number. */
export async function markFound(
  core: Core,
  desk: Desk,
  ticket: Ticket,
  { name }: Person,
  number: string,
): Promise<Ticket> {
  await ask(desk, "number", async () => desk.polling?.look({ ...ticket, number }));
  return whileIn(core, ticket, ["unknown"], async (at) => {
    const taken = await at.tx.ticket.findFirst({ where: { desk: ticket.desk, number } });
    if (taken) throw new UserError(`${number} is the number of another ticket here.`, "number");
    await at.tx.ticket.update({ where: { id: ticket.id }, data: { number, url: desk.urlOf?.(number) } });
    await follow(at, ticket);
    return record(at, ticket.id, { author: name, what: `was opened after all, says ${name}`, state: "open" });
  });
}

export function markMissing(core: Core, ticket: Ticket, { name }: Person): Promise<Ticket> {
  return whileIn(core, ticket, ["unknown"], (at) =>
    record(at, ticket.id, { author: name, what: `was never opened, says ${name}`, state: "discarded" }),
  );
}
