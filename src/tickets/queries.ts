import { groupBy } from "../collections.js";
import { fromJson, inChunks, type Tx } from "../store/database.js";
import { toSeconds } from "../time/clock.js";
import { ENDED, LIVE, toTicket, type Happening, type Ticket, type TicketEvent } from "./ticket.js";

export async function loadTicket(tx: Tx, id: number): Promise<Ticket> {
  return toTicket(await tx.ticket.findUniqueOrThrow({ where: { id } }));
}

/** By its label, such as T12, or else by our reference or the desk's number. */
export async function findTicket(tx: Tx, name: string): Promise<Ticket | null> {
  const [, id] = /^t(\d{1,9})$/i.exec(name) ?? [];
  const upper = name.toUpperCase();
  const where = id ? { id: Number(id) } : { OR: [{ reference: upper }, { number: { in: [name, upper] } }] };
  const row = await tx.ticket.findFirst({ where, orderBy: { id: "desc" } });
  return row && toTicket(row);
}

/** The tickets that reached a desk, or may have; oldest first. */
export async function ticketsByMaintenance(tx: Tx, maintenanceIds: readonly number[]): Promise<Map<number, Ticket[]>> {
  const rows = await inChunks(maintenanceIds, (chunk) =>
    tx.ticket.findMany({
      where: { maintenanceId: { in: chunk }, state: { in: [...LIVE, ...ENDED] } },
      orderBy: { id: "asc" },
    }),
  );
  return groupBy(rows.map(toTicket), ({ maintenanceId }) => maintenanceId);
}

/** Newest first. `all` adds the closed, cancelled and refused ones; drafts are never listed. */
export async function listTickets(
  tx: Tx,
  which: "open" | "all",
  page: { skip?: number; take?: number } = {},
): Promise<Ticket[]> {
  const { skip = 0, take } = page;
  return (await tx.ticket.findMany({ where: listed(which), orderBy: { id: "desc" }, skip, take })).map(toTicket);
}

export function countTickets(tx: Tx, which: "open" | "all"): Promise<number> {
  return tx.ticket.count({ where: listed(which) });
}

function listed(which: "open" | "all"): { state: { in: string[] } } {
  return { state: { in: which === "open" ? LIVE : [...LIVE, ...ENDED, "refused"] } };
}

export async function liveTicketsOf(tx: Tx, maintenanceId: number): Promise<Ticket[]> {
  return (await tx.ticket.findMany({ where: { maintenanceId, ...listed("open") }, orderBy: { id: "asc" } })).map(
    toTicket,
  );
}

/** Oldest first. */
export async function eventsOf(tx: Tx, ticketId: number, fromId = 0): Promise<TicketEvent[]> {
  const rows = await tx.ticketEvent.findMany({ where: { ticketId, id: { gte: fromId } }, orderBy: { id: "asc" } });
  return rows.map(({ id, at, data }) => ({ ...fromJson<Happening>(data), id, at: toSeconds(at) }));
}
