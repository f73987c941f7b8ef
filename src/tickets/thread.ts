import { tellAdmins } from "../alerts/announce.js";
import type { Courier } from "../alerts/courier.js";
import type { Subscription } from "../alerts/subscriptions.js";
import { eventCard } from "../cards/ticket.js";
import { hasFault } from "../chat/platform.js";
import { transact, type Core } from "../core.js";
import type { JobResult } from "../jobs/worker.js";
import { loadMaintenances } from "../maintenance/record.js";
import { fromJson, type Row } from "../store/database.js";
import type { ThreadPayload } from "./ledger.js";
import { eventsOf, loadTicket } from "./queries.js";
import { ticketName } from "./ticket.js";

/** Posts a ticket's news, in order, under its maintenance's card. The courier skips what an earlier run sent. */
export async function runTicketThread(
  core: Core,
  courier: Courier,
  { lane: channel, payload }: Row.Job,
  subscription: Subscription | null,
): Promise<JobResult> {
  const { db } = core;
  const { ticketId, fromEvent } = fromJson<ThreadPayload>(payload);
  const ticket = await loadTicket(db, ticketId);
  const { maintenanceId } = ticket;
  const [work] = await loadMaintenances(db, [maintenanceId]);
  const rootId = (await db.post.findFirst({ where: { maintenanceId, channel } }))?.messageId;

  // The person who could not send a draft has been told so, and it is nobody else's news.
  for (const event of (await eventsOf(db, ticketId, fromEvent)).filter(({ state }) => state !== "draft")) {
    const parcel = { channel, card: eventCard(ticket, event, work), identity: [ticket.reference, event.id] };
    try {
      await courier
        .send({ ...parcel, ...(rootId && { thread: { rootId, loud: event.urgent ?? false } }) })
        .catch((error: unknown) => {
          if (!hasFault(error, "message-gone")) throw error;
          return courier.send(parcel);
        });
    } catch (error) {
      // A command can be given where the bot cannot post, and no one will mend that.
      if (subscription || !hasFault(error, "channel-gone")) throw error;
      await transact(core, (at) => tellAdmins(at, parcel.card));
    }
  }
  return { kind: "done", detail: `${channel}: ${ticketName(ticket)}` };
}
