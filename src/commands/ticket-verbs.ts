// What `ticket VERB T12` does.
import { code, simpleCard, type Button } from "../cards/card.js";
import type { Field } from "../cards/form.js";
import { textLines, TICKET_TONES, ticketButton, ticketButtons, ticketLine, unknownAdvice } from "../cards/ticket.js";
import { buttonFor } from "../cards/wording.js";
import type { Answer } from "../chat/request.js";
import { transact } from "../core.js";
import { UserError } from "../errors.js";
import { loadMaintenances } from "../maintenance/record.js";
import {
  addNote,
  cancelTicket,
  closeTicket,
  markFound,
  markMissing,
  refreshTicket,
  requireState,
} from "../tickets/actions.js";
import type { Desk } from "../tickets/desk.js";
import { discardDraft } from "../tickets/drafts.js";
import { storable } from "../tickets/ledger.js";
import { deskOf } from "../tickets/offers.js";
import { sendDraft } from "../tickets/send.js";
import { AT_DESK, stateWords, ticketLabel, ticketName, type Ticket } from "../tickets/ticket.js";
import { toCaller, type Call } from "./command.js";
import { checkedNote } from "./note.js";
import { editTicket } from "./ticket-open.js";
import { ticketCard } from "./ticket-view.js";

type Verb = (call: Call, desks: readonly Desk[], ticket: Ticket) => Promise<Answer>;

function done(ticket: Ticket, title: string): Answer {
  return toCaller(simpleCard(TICKET_TONES[ticket.state], title, [ticketLine(ticket)], ticketButtons(ticket)));
}

function notSent(title: string, reason: string, buttons: Button[]): Answer {
  return {
    kind: "error",
    message: `${title}: ${reason}`,
    card: simpleCard("warning", title, textLines(reason), buttons),
  };
}

/** What was typed after the ticket's name, or into the verb's form. */
function typedText({ input, request }: Call, field: string): string {
  const text = checkedNote(storable(input.option(field) ?? ""), field);
  if (request.via === "form" && !text) throw new UserError("This is empty.", field);
  return input.words.length > 2 ? checkedNote(storable(input.textAfter(2)), field) : text;
}

function askFor({ request }: Call, ticket: Ticket, verb: string, title: string, intro: string, field: Field): Answer {
  const { command } = ticketButton(ticket, title, verb);
  const lines = [
    [intro],
    ["To give it in one line:"],
    [code(`${request.prefix}${command} ${field.label.toUpperCase()}`)],
  ];
  return {
    kind: "form",
    form: { title, submitLabel: title, command, intro, fields: [field] },
    card: simpleCard("info", title, lines, [{ label: "Open the form", command, style: "primary" }]),
  };
}

const send: Verb = async ({ core }, desks, draft) => {
  const desk = deskOf(desks, draft);
  const result = await sendDraft(core, desk, draft);
  const { ticket } = result;
  const name = ticketName(ticket);
  switch (result.kind) {
    case "not-a-draft":
      return done(
        ticket,
        `${name} was not sent ${ticket.state === "discarded" ? "because it was discarded or edited" : "a second time"}`,
      );
    case "held": {
      const works = await loadMaintenances(core.db, [ticket.maintenanceId]);
      const afresh = works.map(({ state }) => buttonFor(state, "Start afresh", "ticket", ticket.kind));
      return notSent("Nothing was sent", result.reason, [ticketButton(ticket, "Edit", "edit"), ...afresh]);
    }
    case "unavailable":
      return notSent(`Nothing was sent (${desk.label})`, result.reason, ticketButtons(ticket));
    case "refused":
      return notSent(`${desk.label} refused`, result.reason, ticketButtons(ticket));
    case "sent": {
      if (ticket.state !== "unknown") return done(ticket, `${name} is ${stateWords(ticket)}`);
      const message = `${name} may or may not have been opened`;
      return {
        kind: "error",
        message,
        card: simpleCard("danger", message, [unknownAdvice(ticket)], ticketButtons(ticket)),
      };
    }
  }
};

const discard: Verb = async ({ core }, _desks, ticket) => {
  if (!(await transact(core, (at) => discardDraft(at, ticket.id))) && ticket.state !== "discarded")
    throw new UserError(`${ticketName(ticket)} has been sent, so it cannot be discarded.`);
  return toCaller(simpleCard("muted", `Draft ${ticketLabel(ticket)} is discarded`));
};

const note: Verb = async (call, desks, ticket) => {
  requireState(ticket, AT_DESK);
  const desk = deskOf(desks, ticket);
  const text = typedText(call, "text");
  const intro = `This is sent to whoever handles ${ticketName(ticket)}.`;
  if (!text)
    return askFor(call, ticket, "note", "Send note", intro, { name: "text", label: "Note", kind: "multiline" });
  return done(await addNote(call.core, desk, ticket, call.request.caller, text), "The note was sent");
};

const cancel: Verb = async (call, desks, ticket) => {
  requireState(ticket, AT_DESK);
  const desk = deskOf(desks, ticket);
  const text = typedText(call, "text");
  const intro = `This asks whoever handles ${ticketName(ticket)} to cancel it.${ticket.order.fees ? " Work already done may still be charged." : ""}`;
  if (!text)
    return askFor(call, ticket, "cancel", "Cancel ticket", intro, { name: "text", label: "Reason", kind: "multiline" });
  const after = await cancelTicket(call.core, desk, ticket, call.request.caller, text);
  return done(
    after,
    after.state === "cancelled" ? `${ticketName(after)} is cancelled` : `${desk.label} was asked to cancel it`,
  );
};

const refresh: Verb = async (call, desks, ticket) => {
  requireState(ticket, AT_DESK);
  return toCaller(await ticketCard(call, await refreshTicket(call.core, deskOf(desks, ticket), ticket)));
};

const close: Verb = async ({ core, request }, _desks, ticket) =>
  done(await closeTicket(core, ticket, request.caller), `${ticketName(ticket)} is closed here; its desk was not told`);

const found: Verb = async (call, desks, ticket) => {
  requireState(ticket, ["unknown"]);
  const number = ticket.order.answeredByMail ? ticket.reference : typedText(call, "number");
  const intro = `Give the number of the ticket that has the reference ${ticket.reference}.`;
  if (!number)
    return askFor(call, ticket, "found", "Follow ticket", intro, { name: "number", label: "Number", kind: "text" });
  if (!/^[a-z\d][\w-]{0,79}$/i.test(number))
    throw new UserError("A ticket's number is letters, digits and hyphens.", "number");
  const after = await markFound(call.core, deskOf(desks, ticket), ticket, call.request.caller, number.toUpperCase());
  return done(after, `${ticketName(after)} is now followed`);
};

const missing: Verb = async ({ core, request }, _desks, ticket) =>
  done(await markMissing(core, ticket, request.caller), `${ticketName(ticket)} is marked as never opened`);

export const VERBS: ReadonlyMap<string, Verb> = new Map(
  Object.entries({ send, edit: editTicket, discard, note, cancel, refresh, close, found, missing }),
);
