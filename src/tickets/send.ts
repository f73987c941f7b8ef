// Sends a draft at most once. The claim is on disk before the desk is called, so a crash leaves a ticket whose
// outcome is unknown, and never one that is sent again.
import { announce } from "../alerts/announce.js";
import { transact, type Core, type Moment } from "../core.js";
import { messageOf } from "../errors.js";
import { fingerprint } from "../hash.js";
import { changesBetween } from "../maintenance/changes.js";
import { loadMaintenances } from "../maintenance/record.js";
import { HOUR, MINUTE, toDate } from "../time/clock.js";
import { faultOf, type Created, type Desk } from "./desk.js";
import { rivalsAmong } from "./drafts.js";
import { follow, record } from "./ledger.js";
import { liveTicketsOf, loadTicket } from "./queries.js";
import { ticketLabel, ticketName, UNSETTLED, type Ticket } from "./ticket.js";
import { applyUpdate } from "./updates.js";

const PREVIEW_HOLDS = HOUR;
/** A send that has not ended by then has died with its process. A late result still counts. */
const LONGEST_SEND = 2 * MINUTE;

export type Sending =
  /** The ticket's state says how it went. */
  | { kind: "sent" | "not-a-draft"; ticket: Ticket }
  /** Nothing was sent. `held` needs a fresh preview; `unavailable` may be tried again as it is. */
  | { kind: "held" | "unavailable" | "refused"; ticket: Ticket; reason: string };

function sameValues(a: Ticket, b: Ticket): boolean {
  const print = ({ values }: Ticket): string => fingerprint(Object.entries(values).sort());
  return print(a) === print(b);
}

/** Why a draft must not go as it was previewed. */
async function objection({ tx, now }: Moment, draft: Ticket): Promise<string | null> {
  for (const rival of rivalsAmong(await liveTicketsOf(tx, draft.maintenanceId), draft.kind)) {
    if (UNSETTLED.includes(rival.state))
      return `${ticketName(rival)} may already have been opened. Settle that first: see "ticket ${ticketLabel(rival)}".`;
    if (sameValues(rival, draft)) return `${ticketName(rival)} already asks for exactly this.`;
    if (!draft.rivals.includes(rival.id))
      return `${rival.requester.name} has opened ${ticketName(rival)} since this preview.`;
  }
  const [work] = await loadMaintenances(tx, [draft.maintenanceId]);
  if (
    work?.withdrawn !== draft.told.withdrawn ||
    changesBetween(draft.told, work.state, now).some(({ matters }) => matters)
  )
    return "The maintenance has changed since this preview.";
  return now > draft.createdAt + PREVIEW_HOLDS ? "This preview is more than an hour old." : null;
}

/** Null when the ticket is now the caller's to send. */
async function claim(at: Moment, id: number): Promise<Sending | null> {
  const ticket = await loadTicket(at.tx, id);
  const reason = ticket.state === "draft" && (await objection(at, ticket));
  if (reason) return { kind: "held", ticket, reason };
  const claimed = await at.tx.ticket.updateMany({
    where: { id, state: "draft" },
    data: { state: "sending", dueAt: toDate(at.now + LONGEST_SEND) },
  });
  if (claimed.count === 0) return { kind: "not-a-draft", ticket };
  await follow(at, ticket);
  return null;
}

export function markUnknown(at: Moment, { id, title }: Ticket, cause: string): Promise<Ticket> {
  return record(at, id, {
    author: title,
    what: "may or may not have been opened",
    text: cause,
    state: "unknown",
    urgent: true,
  });
}

async function succeeded(at: Moment, desk: Desk, ticket: Ticket, created: Created): Promise<Sending> {
  if ("number" in created)
    return { kind: "sent", ticket: await applyUpdate(at, ticket, { author: desk.label, ...created }) };
  await at.tx.ticket.update({ where: { id: ticket.id }, data: { dueAt: toDate(at.now + created.acknowledgedWithin) } });
  await follow(at, ticket);
  await announce(at, [ticket.maintenanceId]);
  return { kind: "sent", ticket };
}

async function failed(at: Moment, desk: Desk, ticket: Ticket, error: unknown): Promise<Sending> {
  const [fault, reason] = [faultOf(error), messageOf(error)];
  // An acknowledgement, or the end of the wait, got there first.
  if (ticket.state !== "sending" && (ticket.state !== "unknown" || fault === "unclear"))
    return { kind: "sent", ticket };
  if (fault === "unclear") return { kind: "sent", ticket: await markUnknown(at, ticket, reason) };
  const happening =
    fault === "refused"
      ? { what: "was refused", state: "refused" as const }
      : { what: "could not be sent", state: "draft" as const };
  return {
    kind: fault,
    reason,
    ticket: await record(at, ticket.id, { author: desk.label, text: reason, ...happening }),
  };
}

export async function sendDraft(core: Core, desk: Desk, draft: Ticket): Promise<Sending> {
  const stopped = await transact(core, (at) => claim(at, draft.id));
  if (stopped) return stopped;
  const outcome = await desk.create(draft).then(
    (created) => ({ created }),
    (error: unknown) => ({ error }),
  );
  return transact(core, async (at) => {
    const ticket = await loadTicket(at.tx, draft.id);
    return "created" in outcome
      ? succeeded(at, desk, ticket, outcome.created)
      : failed(at, desk, ticket, outcome.error);
  });
}
