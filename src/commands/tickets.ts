import { joined, paragraph } from "../cards/card.js";
import { ticketButton, ticketLine } from "../cards/ticket.js";
import { short } from "../cards/wording.js";
import { unique } from "../collections.js";
import { loadMaintenances } from "../maintenance/record.js";
import { labelOf } from "../maintenance/state.js";
import { clip, count } from "../text.js";
import { endOverdueWaits } from "../tickets/follow.js";
import { countTickets, listTickets } from "../tickets/queries.js";
import { refuseExtraWords, toCaller, type Command } from "./command.js";
import { pagedCard, pageOf } from "./paging.js";

export const tickets: Command = {
  name: "tickets",
  topic: "Look",
  summary: "lists the open tickets",
  usage: "[all]",
  examples: ["tickets", "tickets all"],
  options: ["page"],
  role: "viewer",
  async run(call) {
    const { db } = call.core;
    const which = call.input.words[0]?.toLowerCase() === "all" ? "all" : "open";
    refuseExtraWords(call, which === "all" ? 1 : 0);
    await endOverdueWaits(call.core);
    const total = await countTickets(db, which);
    const page = pageOf(call, total);
    const listed = await listTickets(db, which, page);
    const works = await loadMaintenances(db, unique(listed.map(({ maintenanceId }) => maintenanceId)));
    const blocks = listed.flatMap((ticket) => {
      const work = works.find(({ id }) => id === ticket.maintenanceId);
      const about = joined([
        work && short(labelOf(work.state)),
        short(ticket.requester.name),
        clip(ticket.order.summary, 120),
      ]);
      return paragraph([ticketLine(ticket), about], ticketButton(ticket, "Ticket"));
    });
    const noun = which === "all" ? "ticket" : "open ticket";
    return toCaller(pagedCard(page, { tone: "info", title: total > 0 ? count(total, noun) : `No ${noun}s`, blocks }));
  },
};
