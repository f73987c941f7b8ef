import type { Field } from "../../src/cards/form.js";
import { UserError } from "../../src/errors.js";
import type { OrderContext } from "../../src/tickets/desk.js";
import { inFuture, timeField, timeFrom } from "../../src/tickets/form-parts.js";
import type { Order, Values } from "../../src/tickets/ticket.js";
import { formatTime } from "../../src/time/format.js";
import { yesOrNo, type OrderDescription } from "./order-kind.js";

const OPTIONS = ["courier", "tracking", "when", "boxes"];
const SHARED = { resource: "Shipping", asks: "What is in it?", fees: "Equinix may charge for handling and storage." };

/** Each part of an outbound shipment's address: its field, its label and Equinix's key. */
const ADDRESS = [
  ["recipient", "Recipient", "ShipToName"],
  ["street", "Street", "ShipToAddress"],
  ["city", "City", "ShipToCity"],
  ["region", "State or region", "ShipToState"],
  ["postcode", "Postcode", "ShipToZipCode"],
  ["country", "Country", "ShipToCountry"],
  ["phone", "Phone", "ShipToPhoneNumber"],
] as const;

function shipmentFields(context: OrderContext): Field[] {
  return [
    {
      name: "courier",
      label: "Courier",
      kind: "text",
      optional: true,
      hint: "Leave it empty when someone carries it by hand.",
    },
    { name: "tracking", label: "Tracking number", kind: "text", optional: true },
    timeField("when", "When", undefined, context),
    { name: "boxes", label: "Boxes", kind: "text", value: "1" },
  ];
}

/** @param direction The first half of the Operation; the second says whether it goes by courier or by hand. */
function shipment(
  direction: string,
  values: Values,
  context: OrderContext,
  service: object,
): { body: object; preview: Order["preview"] } {
  const { courier = "", tracking = "", boxes = "" } = values;
  if (!/^[1-9]\d{0,3}$/.test(boxes)) throw new UserError("Give the number of boxes.", "boxes");
  const when = timeFrom(values, "when", context);
  return {
    body: {
      Operation: `${direction}/${courier ? "0000" : "0001"}`,
      ShipmentDateTime: inFuture(when, context, "when"),
      ...(courier && { CarrierName: courier }),
      ...(tracking && { ShipmentIdentifier: tracking }),
      ServiceDetails: { NoOfBoxes: Number(boxes), ...service },
    },
    preview: [
      ["Carried by", courier || "hand"],
      ["Tracking number", tracking],
      ["When", formatTime(when, null, context.viewpoint)],
      ["Boxes", boxes],
    ],
  };
}

export const inbound: OrderDescription = {
  ...SHARED,
  key: "shipment-in",
  label: "Inbound shipment",
  title: "Equinix inbound shipment",
  options: [...OPTIONS, "deliver"],
  fields: (context) => [...shipmentFields(context), yesOrNo("deliver", "Deliver to the cage")],
  details(values, context) {
    const { deliver = "" } = values;
    const { body, preview } = shipment("0000", values, context, { DeliverToCage: deliver === "yes" });
    return { body, preview: [...preview, ["Deliver to the cage", deliver]] };
  },
};

export const outbound: OrderDescription = {
  ...SHARED,
  key: "shipment-out",
  label: "Outbound shipment",
  title: "Equinix shipment out",
  options: [...OPTIONS, "value", ...ADDRESS.map(([name]) => name)],
  fields: (context) => [
    ...shipmentFields(context),
    { name: "value", label: "Declared value", kind: "text", optional: true },
    ...ADDRESS.map(([name, label]): Field => ({ name, label, kind: "text", optional: true })),
  ],
  details(values, context) {
    const { courier, value = "" } = values;
    const missing = courier && ADDRESS.find(([name]) => name !== "region" && !values[name]);
    if (missing) throw new UserError(`A courier needs the ${missing[1].toLowerCase()}.`, missing[0]);
    const { body, preview } = shipment("0001", values, context, {});
    const address = ADDRESS.flatMap(([name, , key]): [string, string][] => (values[name] ? [[key, values[name]]] : []));
    return {
      body: { ...body, ...(value && { DeclaredValue: value }), ...Object.fromEntries(address) },
      preview: [...preview, ["Declared value", value], ["To", address.map(([, text]) => text).join(", ")]],
    };
  },
};
