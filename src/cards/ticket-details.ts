import { ticketName, type Ticket, type TicketEvent } from "../tickets/ticket.js";
import { formatTime, type Viewpoint } from "../time/format.js";
import { strong, type Line } from "./card.js";
import { linkLines, textLines, ticketLine, unknownAdvice } from "./ticket.js";
import { short } from "./wording.js";

const INDENT = "  ↳ ";

function orderLines({ order }: Ticket): Line[] {
  return order.preview.flatMap(([label, text]) => {
    const lines = textLines(text);
    if (lines.length === 0) return [];
    return lines.length === 1 ? [[strong(`${label}:`), " ", ...lines.flat()]] : [[strong(`${label}:`)], ...lines];
  });
}

/** The warnings come first, so that no platform's limit can cut them off. */
export function previewLines(draft: Ticket, rivals: readonly Ticket[]): Line[] {
  const { fees } = draft.order;
  return [
    ...(fees ? [["💰 ", strong("Fees may apply."), ` ${fees}`]] : []),
    ...(draft.told.status === "CANCELLED" ? [["⚠️ The maintenance is cancelled."]] : []),
    ...rivals.map((rival) => [
      `⚠️ ${short(rival.requester.name)} has already sent ${ticketName(rival)} about this work.`,
    ]),
    ...orderLines(draft),
  ];
}

/** Its state, what has happened to it, newest first, and what was sent. */
export function detailLines(ticket: Ticket, events: readonly TicketEvent[], viewpoint: Viewpoint): Line[] {
  const history = events
    .toReversed()
    .flatMap((event) => [
      [`${formatTime(event.at, null, viewpoint)} · ${event.what}`],
      ...[...textLines(event.text ?? ""), ...linkLines(event)].map((line) => [INDENT, ...line]),
    ]);
  return [
    ticketLine(ticket),
    ...(ticket.state === "unknown" ? [unknownAdvice(ticket)] : []),
    ...history,
    ...orderLines(ticket),
  ];
}
