import { commandLine } from "../commands/line.js";
import type { Maintenance } from "../maintenance/record.js";
import { labelOf } from "../maintenance/state.js";
import { count, wrap } from "../text.js";
import {
  AT_DESK,
  stateWords,
  ticketLabel,
  ticketName,
  type Happening,
  type Ticket,
  type TicketState,
} from "../tickets/ticket.js";
import {
  aside,
  code,
  joined,
  link,
  mention,
  paragraph,
  someLines,
  strong,
  type Block,
  type Button,
  type Card,
  type Line,
  type Tone,
} from "./card.js";
import { short } from "./wording.js";

const LINE_WIDTH = 400;
const LINES_IN_THREAD = 15;

export const TICKET_TONES: Record<TicketState, Tone> = {
  draft: "info",
  discarded: "muted",
  sending: "info",
  unknown: "danger",
  refused: "warning",
  open: "info",
  "in-progress": "info",
  "on-hold": "info",
  "needs-input": "warning",
  answered: "info",
  closed: "good",
  cancelled: "muted",
};

export function ticketButton(ticket: Ticket, label: string, verb?: string): Button {
  return { label, command: commandLine("ticket", ...(verb ? [verb] : []), ticketLabel(ticket)) };
}

/** What can be done to a ticket in a state. */
export function ticketButtons(ticket: Ticket, state = ticket.state): Button[] {
  const button = (label: string, verb: string): Button => ticketButton(ticket, label, verb);
  if (state === "draft")
    return [{ ...button("Send", "send"), style: "primary" }, button("Edit", "edit"), button("Discard", "discard")];
  if (state === "unknown") return [button("It was opened", "found"), button("It was not opened", "missing")];
  if (state === "refused" || state === "discarded") return [button("Edit and send again", "edit")];
  if (!AT_DESK.includes(state)) return [];
  return [
    button("Add ticket note", "note"),
    ...(ticket.order.answeredByMail ? [button("Close ticket", "close")] : []),
    { ...button("Cancel ticket", "cancel"), style: "danger" },
  ];
}

export function ticketLine(ticket: Ticket): Line {
  const name = ticketName(ticket);
  const needsPerson = ticket.state === "unknown" || ticket.state === "needs-input";
  return [
    "🎫 ",
    ...joined([
      ticket.url ? link(name, ticket.url) : name,
      needsPerson ? strong(stateWords(ticket)) : stateWords(ticket),
      ticket.number !== null && ticketLabel(ticket),
    ]),
  ];
}

/** The newest of a maintenance's tickets, for its card. */
export function ticketBlocks(tickets: readonly Ticket[], most: number): Block[] {
  return [
    ...paragraph(tickets.length > most ? [[`${count(tickets.length - most, "earlier ticket")} under Details`]] : []),
    ...tickets.slice(-most).flatMap((ticket) => paragraph([ticketLine(ticket)], ticketButton(ticket, "Ticket"))),
  ];
}

export function textLines(text: string): Line[] {
  return wrap(text, LINE_WIDTH).map((line) => [line]);
}

export function linkLines({ links = [] }: Happening): Line[] {
  return links.map(({ name, url }) => ["📎 ", link(name || "Attachment", url)]);
}

export function unknownAdvice({ reference }: Ticket): Line {
  return [
    "It will not be sent again. Look for the reference ",
    code(reference),
    " at the desk, and say what you find.",
  ];
}

/** A reply in the maintenance's thread. It may also show in the channel, so it stands alone. */
export function eventCard(ticket: Ticket, event: Happening, work: Maintenance | undefined): Card {
  const { state = ticket.state, urgent, what, text = "" } = event;
  const name = ticketName(ticket);
  const tone = event.state ? TICKET_TONES[state] : urgent ? "warning" : "info";
  const lines = [
    ...someLines(textLines(text), LINES_IN_THREAD, (line) => line),
    ...linkLines(event),
    ...(event.state === "unknown" ? [unknownAdvice(ticket)] : []),
    ...(urgent ? [["For ", mention(ticket.requester)]] : []),
  ];
  const about = joined([
    ticket.url ? link(name, ticket.url) : ticketLabel(ticket),
    work && `about ${short(labelOf(work.state))}`,
  ]);
  const details = ticketButton(ticket, "Ticket");
  return {
    tone,
    title: `${name} ${what}`,
    blocks: [...paragraph(lines), ...aside([about])],
    buttons: [...ticketButtons(ticket, state), details],
    more: details.command,
  };
}
