import { z } from "zod";
import { uniqueBy } from "../../src/collections.js";
import { count, keyOf } from "../../src/text.js";
import type { Standing } from "../../src/tickets/desk.js";
import { ENDED, type Ticket } from "../../src/tickets/ticket.js";
import type { CheckedDesk } from "../desk/checked-desk.js";
import { textsUnder, understood, type Reply } from "../desk/http.js";
import type { Finding } from "../service.js";
import { EquinixApi, type EquinixContext } from "./api.js";
import { Locations, type Place } from "./locations.js";
import { SMART_HANDS, smartHands, troubleTicket } from "./orders.js";
import type { EquinixSettings } from "./settings.js";
import { proposalsIn, standingOf } from "./standing.js";

/** Equinix's documents spell the key one way and its sample code another; a trouble ticket's reply has no body. */
function numberIn({ body, headers }: Reply): string {
  const [stated] = textsUnder(body, ["orderNumber", "OrderNumber"]);
  const located = /\/(\d[\w-]*)\/?$/.exec(headers.get("location") ?? "")?.[1];
  return understood(z.string(), stated ?? located, "the ticket's number");
}

function pathOf({ kind, number }: Ticket): string {
  return `${kind === SMART_HANDS ? "/colocations/v2/orders" : "/v2/tickets"}/${encodeURIComponent(number ?? "")}`;
}

async function look(api: EquinixApi, ticket: Ticket): Promise<Standing> {
  const standing = standingOf((await api.call(pathOf(ticket))).body);
  if (ticket.kind !== SMART_HANDS || ENDED.includes(standing.state)) return standing;
  // A user who may not read them must still get the order's state.
  const negotiations = await api.call(`${pathOf(ticket)}/negotiations`).catch(() => null);
  return { ...standing, notes: [...standing.notes, ...proposalsIn(negotiations?.body)] };
}

function accountWarnings(places: readonly Place[], purchaseOrder: string | undefined): string[] {
  return uniqueBy(places, ({ account }) => account).flatMap(({ account, onCreditHold, needsPurchaseOrder }) => [
    ...(onCreditHold ? [`The account ${account} is on credit hold, so Equinix may refuse its orders.`] : []),
    ...(needsPurchaseOrder && !purchaseOrder
      ? [`The account ${account} uses purchase orders. Set purchaseOrder.`]
      : []),
  ]);
}

function findingsOn(places: readonly Place[], { sites, purchaseOrder }: EquinixSettings): Finding[] {
  const cages = places.filter(({ cabinet }) => !cabinet).length;
  const names = new Set(places.flatMap(({ id, ibx, cage }) => [id, ibx, cage]).map(keyOf));
  return [
    { level: cages > 0 ? "ok" : "fault", text: `Signed in; this user may order in ${count(cages, "cage")}.` },
    ...Object.entries(sites)
      .filter(([, name]) => !names.has(keyOf(name)))
      .map(([site, name]): Finding => ({
        level: "warning",
        text: `sites.${site}: Equinix lists no ${name} for this user.`,
      })),
    ...accountWarnings(places, purchaseOrder).map((text): Finding => ({ level: "warning", text })),
  ];
}

export function createEquinixDesk(settings: EquinixSettings, context: EquinixContext): CheckedDesk {
  const api = new EquinixApi(settings, context);
  const locations = new Locations(api, context.clock, settings.sites);
  return {
    name: "equinix",
    label: "Equinix",
    carrier: "equinix",
    kinds: [smartHands(settings, locations), troubleTicket(settings, locations)],
    async create({ kind, order }) {
      const path = kind === SMART_HANDS ? "/v1/orders/smarthands/other" : "/v2/tickets";
      return { number: numberIn(await api.call(path, order.payload)) };
    },
    async addNote(ticket, text) {
      await api.call(`${pathOf(ticket)}/notes`, { text });
    },
    async cancel(ticket, reason) {
      await api.call(`${pathOf(ticket)}/cancel`, { reason });
      return "requested";
    },
    polling: { every: settings.pollEvery, look: (ticket) => look(api, ticket) },
    check: async () => findingsOn(await locations.all(), settings),
  };
}
