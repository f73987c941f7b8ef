import { reportSource } from "../alerts/source-health.js";
import { transact, type Core, type Moment } from "../core.js";
import { messageOf } from "../errors.js";
import { fingerprint } from "../hash.js";
import type { JobHandler, JobResult } from "../jobs/worker.js";
import { fromJson } from "../store/database.js";
import { HOUR } from "../time/clock.js";
import { faultOf, type Desk, type Standing } from "./desk.js";
import { record, type FollowPayload } from "./ledger.js";
import { findDesk } from "./offers.js";
import { loadTicket } from "./queries.js";
import { markUnknown } from "./send.js";
import { AT_DESK, type Ticket } from "./ticket.js";
import { applyUpdate } from "./updates.js";

async function applyStanding(at: Moment, desk: Desk, id: number, { notes, ...standing }: Standing): Promise<void> {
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

function endWait(core: Core, id: number): Promise<JobResult> {
  return transact(core, async (at) => {
    const ticket = await loadTicket(at.tx, id);
    if (ticket.state !== "sending") return { kind: "done", againAt: at.now };
    if (ticket.dueAt !== null && at.now < ticket.dueAt) return { kind: "done", againAt: ticket.dueAt };
    await markUnknown(
      at,
      ticket,
      "No answer from the desk was recorded in time. maintbot may have been stopped meanwhile.",
    );
    return { kind: "done" };
  });
}

/** Watches one ticket: for an answer that never comes, then for news at its desk, until it ends. */
export function followHandler(core: Core, desks: readonly Desk[]): JobHandler {
  return async ({ payload }) => {
    const ticket = await loadTicket(core.db, fromJson<FollowPayload>(payload).ticketId);
    if (ticket.state === "sending") return endWait(core, ticket.id);
    if (!AT_DESK.includes(ticket.state)) return { kind: "done" };
    const desk = findDesk(desks, ticket);
    // The desk may come back into the settings.
    return desk ? poll(core, desk, ticket) : { kind: "done", againAt: core.clock() + HOUR };
  };
}
