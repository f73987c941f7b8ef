// What the forms and bodies of all the gateway's orders share.
import { randomUUID } from "node:crypto";
import type { Field } from "../../src/cards/form.js";
import { UserError } from "../../src/errors.js";
import { clip, keyOf } from "../../src/text.js";
import type { OrderContext, OrderKind } from "../../src/tickets/desk.js";
import { describeForOutsiders } from "../../src/tickets/form-parts.js";
import { signed } from "../../src/tickets/reference.js";
import type { Order, Values } from "../../src/tickets/ticket.js";
import type { OrderSettings } from "./settings.js";

export interface GatewayPayload {
  resource: string;
  body: object;
}

/** What sets one kind of order apart. */
export interface OrderDescription extends Pick<OrderKind, "key" | "label" | "title" | "options" | "onChange"> {
  resource: string;
  /** The label of the description's box. */
  asks: string;
  fees: string;
  fields(context: OrderContext): Field[];
  details(values: Values, context: OrderContext): { body: object; preview: Order["preview"] };
}

export function choices(labels: [value: string, label: string][]): NonNullable<Field["choices"]> {
  return labels.map(([value, label]) => ({ value, label }));
}

export function choiceLabel(offered: NonNullable<Field["choices"]>, value: string | undefined): string {
  return offered.find((choice) => choice.value === value)?.label ?? "";
}

export function yesOrNo(name: string, label: string): Field {
  const both = choices([
    ["no", "No"],
    ["yes", "Yes"],
  ]);
  return { name, label, kind: "choice", choices: both, value: "no" };
}

/** Filled in only when the work touches one site that has a place, since a wrong cage costs money. */
function placeField({ sites }: OrderSettings, { situation }: OrderContext): Field {
  const touched = situation.sites.map(keyOf);
  const [only, ...others] = Object.entries(sites).filter(([site]) => touched.includes(keyOf(site)));
  const hint = "Equinix's id for it, such as FR5:01:000A12:0101.";
  return {
    name: "place",
    label: "Cage or cabinet",
    kind: "text",
    hint,
    ...(only && others.length === 0 && { value: only[1] }),
  };
}

export function orderKind(described: OrderDescription, settings: OrderSettings): OrderKind<GatewayPayload> {
  const { key, label, title, onChange, resource, fees } = described;
  return {
    key,
    label,
    title,
    ...(onChange && { onChange }),
    options: ["place", ...described.options, "description"],
    fields: (context) => [
      placeField(settings, context),
      ...described.fields(context),
      { name: "description", label: described.asks, kind: "multiline" },
    ],
    compose(values, context, reference) {
      const { place = "", description = "" } = values;
      if (!/^[A-Za-z]{2}\d\w*(:[\w-]+){2,3}$/.test(place)) {
        throw new UserError(`"${clip(place, 40)}" is not a cage or cabinet. Write it like FR5:01:000A12.`, "place");
      }
      const { body, preview } = described.details(values, context);
      const text = signed(
        `${description}\n\n${describeForOutsiders(context.situation)}`,
        context.requester.name,
        reference,
      );
      const shared = {
        RequestorId: reference,
        RequestorIdUnique: true,
        Location: place,
        CustomerContact: settings.contact,
        Description: text,
        Attachments: [],
      };
      return {
        summary: `${place}: ${description}`,
        fees,
        correlation: randomUUID(),
        preview: [["Place", place], ...preview, ["Contact", settings.contact], ["Description", text]],
        payload: { resource, body: { ...shared, ...body } },
      };
    },
  };
}
