import { reportSource } from "../alerts/source-health.js";
import { transact, type Core, type Moment } from "../core.js";
import { messageOf } from "../errors.js";
import { fingerprint } from "../hash.js";
import type { JobHandler, JobResult } from "../jobs/worker.js";
import { fromJson } from "../store/database.js";
import { HOUR, toDate } from "../time/clock.js";
import { faultOf, type Desk, type Standing } from "./desk.js";
import { record, type FollowPayload } from "./ledger.js";
import { findDesk } from "./offers.js";
import { loadTicket } from "./queries.js";
import { markUnknown } from "./send.js";
import { AT_DESK, toTicket, type Ticket } from "./ticket.js";
import { applyUpdate } from "./updates.js";

export async function applyStanding(
  at: Moment,
  desk: Desk,
  id: number,
  { notes, ...standing }: Standing,
): Promise<void> {
  let ticket = await loadTicket(at.tx, id);
  for (const note of notes) ticket = await applyUpdate(at, ticket, { ...note, author: note.author || desk.label });
  // Only a change counts, so that a poll does not undo a finer state that the desk has pushed meanwhile.
  const polled = `${standing.state} ${standing.stateText ?? ""}`;
  if (polled === ticket.polled) return;
  await applyUpdate(at, ticket, { author: desk.label, ...standing });
  await at.tx.ticket.update({ where: { id }, data: { polled } });
}

async function poll(core: Core, desk: Desk, ticket: Ticket): Promise<JobResult> {
  const { polling, label } = desk;
  if (!polling) return { kind: "done" };
  try {
    const standing = await polling.look(ticket);
    await transact(core, (at) => applyStanding(at, desk, ticket.id, standing));
    await reportSource(core, `${label} tickets`, { ok: true, detail: `looked at ${ticket.number}` });
  } catch (error) {
    const text = messageOf(error);
    // A refusal is about this ticket, which may have been deleted; anything else is about the desk.
    if (faultOf(error) === "refused") {
      const happening = { author: label, what: "cannot be followed, so its state here may be old", text, urgent: true };
      await transact(core, (at) => record(at, ticket.id, happening, { key: `lost ${fingerprint(ticket.polled)}` }));
    } else await reportSource(core, `${label} tickets`, { ok: false, detail: text });
  }
  return { kind: "done", againAt: core.clock() + polling.every };
}

/** Commands call this too, so that it happens even when no server is running. */
export async function endOverdueWaits(core: Core): Promise<void> {
  const where = { state: "sending", dueAt: { lte: toDate(core.clock()) } };
  if ((await core.db.ticket.count({ where })) === 0) return;
  const cause = "No answer from the desk was recorded in time. maintbot may have been stopped meanwhile.";
  await transact(core, async (at) => {
    for (const row of await at.tx.ticket.findMany({ where })) await markUnknown(at, toTicket(row), cause);
  });
}

/** Watches one ticket: for an answer that never comes, then for news at its desk, until it ends. */
export function followHandler(core: Core, desks: readonly Desk[]): JobHandler {
  return async ({ payload }) => {
    await endOverdueWaits(core);
    const ticket = await loadTicket(core.db, fromJson<FollowPayload>(payload).ticketId);
    if (ticket.state === "sending") return { kind: "done", againAt: ticket.dueAt ?? core.clock() };
    if (!AT_DESK.includes(ticket.state)) return { kind: "done" };
    const desk = findDesk(desks, ticket);
    // The desk may come back into the settings.
    return desk ? poll(core, desk, ticket) : { kind: "done", againAt: core.clock() + HOUR };
  };
}
