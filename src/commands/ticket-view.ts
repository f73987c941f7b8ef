import { aside, paragraph, type Card } from "../cards/card.js";
import { detailLines, previewLines } from "../cards/ticket-details.js";
import { TICKET_TONES, ticketButton, ticketButtons } from "../cards/ticket.js";
import { short } from "../cards/wording.js";
import { loadMaintenances } from "../maintenance/record.js";
import { labelOf } from "../maintenance/state.js";
import { rivalsAmong } from "../tickets/drafts.js";
import { eventsOf, liveTicketsOf } from "../tickets/queries.js";
import { stateWords, ticketLabel, ticketName, type Ticket } from "../tickets/ticket.js";
import type { Call } from "./command.js";
import { itemsOn, pagedCard, pageOf } from "./paging.js";

const LINES_PER_PAGE = 60;

/** A draft's preview, or all about a ticket that was sent. */
export async function ticketCard(call: Call, ticket: Ticket): Promise<Card> {
  const { core, request, viewpoint } = call;
  const isDraft = ticket.state === "draft";
  const lines = isDraft
    ? previewLines(ticket, rivalsAmong(await liveTicketsOf(core.db, ticket.maintenanceId), ticket.kind))
    : detailLines(ticket, await eventsOf(core.db, ticket.id), viewpoint);
  const [work] = await loadMaintenances(core.db, [ticket.maintenanceId]);
  // Turning the page must not repeat the command that led here.
  const { command } = ticketButton(ticket, "");
  const page = pageOf({ ...call, request: { ...request, text: command } }, lines.length, LINES_PER_PAGE);
  const about = `${ticketLabel(ticket)}${work ? `, about ${short(labelOf(work.state))}` : ""}, asked for by ${short(ticket.requester.name)}.`;
  return pagedCard(page, {
    tone: isDraft && ticket.order.fees ? "warning" : TICKET_TONES[ticket.state],
    title: isDraft ? `Check before sending: ${ticket.title}` : `${ticketName(ticket)}: ${stateWords(ticket)}`,
    blocks: [...paragraph(itemsOn(page, lines)), ...aside([[isDraft ? `Nothing has been sent. ${about}` : about]])],
    buttons: ticketButtons(ticket),
    more: command,
  });
}
