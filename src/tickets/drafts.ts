import { transact, type Core, type Moment } from "../core.js";
import type { Maintenance } from "../maintenance/record.js";
import { factsOf } from "../maintenance/state.js";
import { json } from "../store/database.js";
import { DAY, toDate } from "../time/clock.js";
import type { OrderContext } from "./desk.js";
import type { Offer } from "./offers.js";
import { newReference } from "./reference.js";
import { LIVE, toTicket, type Ticket } from "./ticket.js";

const DRAFT_LIFE = 30 * DAY;

export function toldOf({ state, withdrawn }: Maintenance): Ticket["told"] {
  return { ...factsOf(state), withdrawn };
}

/** The open tickets that another of this kind might duplicate. */
export function rivalsAmong(tickets: readonly Ticket[], kind: string): Ticket[] {
  return tickets.filter((ticket) => ticket.kind === kind && LIVE.includes(ticket.state));
}

/** Gives whether it was still a draft. */
export async function discardDraft({ tx }: Moment, id: number): Promise<boolean> {
  return (await tx.ticket.updateMany({ where: { id, state: "draft" }, data: { state: "discarded" } })).count > 0;
}

/** @param replaces An earlier draft, whose button must no longer send. */
export async function saveDraft(
  core: Core,
  { desk, kind }: Offer,
  { values, typed }: Pick<Ticket, "values" | "typed">,
  context: OrderContext,
  { channel, replaces }: { channel: string; replaces: number | undefined },
): Promise<Ticket> {
  const { situation, requester } = context;
  const reference = newReference();
  const order = await kind.compose(values, context, reference);
  return transact(core, async (at) => {
    const { tx, now } = at;
    await tx.ticket.deleteMany({
      where: {
        state: { in: ["draft", "discarded"] },
        createdAt: { lt: toDate(now - DRAFT_LIFE) },
        events: { none: {} },
      },
    });
    if (replaces !== undefined) await discardDraft(at, replaces);
    const data = {
      maintenanceId: situation.id,
      desk: desk.name,
      kind: kind.key,
      title: kind.title,
      reference,
      correlation: order.correlation,
      state: "draft",
      values,
      typed,
      order: json(order),
      told: json(toldOf(situation)),
      rivals: rivalsAmong(situation.tickets, kind.key).map(({ id }) => id),
      requester: json(requester),
      channel,
      createdAt: toDate(now),
    };
    return toTicket(await tx.ticket.create({ data }));
  });
}
