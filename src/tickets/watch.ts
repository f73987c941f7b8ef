// Keeps tickets in step with their maintenance: a change record gets a comment, and an order's requester a warning.
import { textOf } from "../cards/card.js";
import { changeLines } from "../cards/changes.js";
import { transact, type Core } from "../core.js";
import { messageOf } from "../errors.js";
import type { WatchPayload } from "../jobs/watchers.js";
import type { JobHandler } from "../jobs/worker.js";
import { changesBetween, type Change } from "../maintenance/changes.js";
import { loadMaintenances, type Maintenance } from "../maintenance/record.js";
import { labelOf } from "../maintenance/state.js";
import { fromJson, json } from "../store/database.js";
import { faultOf, type Desk } from "./desk.js";
import { toldOf } from "./drafts.js";
import { record } from "./ledger.js";
import { findDesk, kindOf } from "./offers.js";
import { liveTicketsOf } from "./queries.js";
import { signed } from "./reference.js";
import { AT_DESK, type Happening, type Ticket } from "./ticket.js";

export const WATCH_JOB = "ticket-watch";

const MOVES: Change["kind"][] = ["rescheduled", "postponed", "cancelled", "reinstated"];
const WORTH = { warn: MOVES, comment: [...MOVES, "added", "worsened", "finished"] };

function newsFor({ clock, policy }: Core, { told }: Ticket, work: Maintenance, worth: readonly string[]): string {
  const viewpoint = { zone: policy.zone, now: clock() };
  const changes = changesBetween(told, work.state, viewpoint.now).filter(({ kind }) => worth.includes(kind));
  const lines = [
    ...(work.withdrawn && !told.withdrawn ? ["Its notice was dismissed, or is now read differently."] : []),
    ...changeLines(changes, viewpoint).map((line) => line.map(textOf).join("")),
  ];
  const heading = `${labelOf(work.state)} has changed${work.state.confirmed ? "" : " (unconfirmed)"}.`;
  return lines.length > 0 ? [heading, ...lines].join("\n") : "";
}

/** Rejects when it is worth another attempt: a comment made twice does less harm than one that is lost. */
async function comment(desk: Desk, ticket: Ticket, text: string): Promise<Happening | null> {
  try {
    await desk.addNote(ticket, signed(text, null, ticket.reference));
    return null;
  } catch (error) {
    if (faultOf(error) !== "refused") throw error;
    const what = "could not be told that the maintenance has changed";
    return { author: desk.label, what, text: `${messageOf(error)}\n${text}`, urgent: true };
  }
}

async function catchUp(core: Core, desks: readonly Desk[], ticket: Ticket, work: Maintenance): Promise<void> {
  const desk = findDesk(desks, ticket);
  const onChange = kindOf(desk, ticket)?.onChange;
  if (!desk || !onChange || !AT_DESK.includes(ticket.state)) return;
  const text = newsFor(core, ticket, work, WORTH[onChange]);
  if (!text) return;
  const author = "maintbot";
  const happening =
    onChange === "warn"
      ? { author, what: "was ordered for the old plan: add a note or cancel it", text, urgent: true }
      : ((await comment(desk, ticket, text)) ?? { author, what: "was told of the change" });
  await transact(core, async (at) => {
    await at.tx.ticket.update({ where: { id: ticket.id }, data: { told: json(toldOf(work)) } });
    await record(at, ticket.id, happening);
  });
}

export function watchHandler(core: Core, desks: readonly Desk[]): JobHandler {
  return async ({ payload }) => {
    const { maintenanceId } = fromJson<WatchPayload>(payload);
    const tickets = await liveTicketsOf(core.db, maintenanceId);
    const [work] = tickets.length > 0 ? await loadMaintenances(core.db, [maintenanceId]) : [];
    if (!work) return { kind: "done" };
    // One desk that is down must not keep the news from the others.
    const results = await Promise.allSettled(tickets.map((ticket) => catchUp(core, desks, ticket, work)));
    const failure = results.find((result) => result.status === "rejected");
    if (failure) throw failure.reason;
    return { kind: "done" };
  };
}
