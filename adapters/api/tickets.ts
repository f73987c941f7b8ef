import { z } from "zod";
import { loadMaintenances } from "../../src/maintenance/record.js";
import type { Tx } from "../../src/store/database.js";
import { eventsOf, findTicket } from "../../src/tickets/queries.js";
import { ENDED, LIVE, ticketJson, toTicket, type Ticket } from "../../src/tickets/ticket.js";
import { anyOf, name, yesOrNo } from "./fields.js";
import { NEWEST, pageSchema, PAGING, scan } from "./paging.js";
import { Problem } from "./problem.js";
import { route } from "./route.js";
import { ticketShape, workReference } from "./shapes.js";

/** A draft is its author's alone. */
const SENT = [...LIVE, ...ENDED, "refused" as const];

const withWork = ticketShape.extend({ maintenance: workReference });

async function presented(tx: Tx, tickets: Ticket[]): Promise<[number, object][]> {
  const ids = tickets.map(({ maintenanceId }) => maintenanceId);
  const references = new Map(
    (await loadMaintenances(tx, ids)).map(({ id, state }) => [
      id,
      { carrier: state.carrier, maintenance_id: state.maintenanceId },
    ]),
  );
  return tickets.map((one) => [one.id, { ...ticketJson(one), maintenance: references.get(one.maintenanceId) }]);
}

export const listTickets = route({
  id: "listTickets",
  method: "get",
  url: "/tickets",
  summary: "Lists the tickets that were sent to a desk, newest first",
  query: z.strictObject({ open: yesOrNo.optional(), state: anyOf(z.enum(SENT)), desk: name.optional(), ...PAGING }),
  answer: pageSchema(withWork),
  async handle({ query }, { core: { db } }) {
    const states = (query.state.length > 0 ? query.state : SENT).filter(
      (state) => query.open === undefined || query.open === LIVE.includes(state),
    );
    const where = { state: { in: states }, ...(query.desk && { desk: query.desk }) };
    const page = await scan(query, {
      newest: () => db.ticket.findFirst(NEWEST),
      load: (id, take) => db.ticket.findMany({ where: { ...where, id }, orderBy: NEWEST.orderBy, take }),
      present: (rows) => presented(db, rows.map(toTicket)),
    });
    return { body: page };
  },
});

export const getTicket = route({
  id: "getTicket",
  method: "get",
  url: "/tickets/{id}",
  summary: "Shows one ticket with its history",
  path: z.strictObject({ id: name.describe("Its id, such as T12, its reference, or the desk's number.") }),
  answer: withWork.extend({
    history: z.array(z.object({ at: z.int(), author: z.string(), what: z.string(), text: z.string() })),
  }),
  async handle({ path }, { core: { db } }) {
    const ticket = await findTicket(db, path.id);
    if (!ticket || !SENT.includes(ticket.state)) throw new Problem(404, `There is no ticket "${path.id}".`);
    const history = (await eventsOf(db, ticket.id)).map(({ at, author, what, text = "" }) => ({
      at: Math.floor(at),
      author,
      what,
      text,
    }));
    return { body: { ...(await presented(db, [ticket]))[0]?.[1], history } };
  },
});
