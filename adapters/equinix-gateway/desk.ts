import { randomUUID } from "node:crypto";
import type { Desk } from "../../src/tickets/desk.js";
import type { Ticket } from "../../src/tickets/ticket.js";
import { MINUTE } from "../../src/time/clock.js";
import { breakFix, smartHands, workVisit } from "./on-site-orders.js";
import { orderKind, type GatewayPayload } from "./order-kind.js";
import type { Send } from "./sender.js";
import type { OrderSettings } from "./settings.js";
import { inbound, outbound } from "./shipping-orders.js";

export const GATEWAY_DESK = "equinix-gateway";
const ACK_WITHIN = 5 * MINUTE;

export function createGatewayDesk(settings: OrderSettings, send: Send): Desk<GatewayPayload> {
  const update = ({ order, reference, number }: Ticket<GatewayPayload>, changes: object): Promise<void> =>
    send({
      id: randomUUID(),
      verb: "Update",
      resource: order.payload.resource,
      body: { RequestorId: reference, ServicerId: number, ...changes },
    });
  return {
    name: GATEWAY_DESK,
    label: "Equinix",
    carrier: "equinix",
    kinds: [smartHands, breakFix, workVisit, inbound, outbound].map((described) => orderKind(described, settings)),
    async create({ order, reference }) {
      await send({ id: order.correlation ?? reference, verb: "Create", ...order.payload });
      return { acknowledgedWithin: ACK_WITHIN };
    },
    addNote: (ticket, text) => update(ticket, { Description: text }),
    async cancel(ticket, reason) {
      await update(ticket, { Description: reason, State: "Cancelled" });
      return "requested";
    },
  };
}
