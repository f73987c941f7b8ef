// The two things that can be ordered over REST.
import { unique } from "../../src/collections.js";
import { UserError } from "../../src/errors.js";
import type { OrderContext, OrderKind } from "../../src/tickets/desk.js";
import {
  describeForOutsiders,
  inFuture,
  iso,
  orderableWindow,
  spanFields,
  spanFrom,
  timeField,
  timeFrom,
} from "../../src/tickets/form-parts.js";
import { signed } from "../../src/tickets/reference.js";
import type { Values } from "../../src/tickets/ticket.js";
import { formatTime } from "../../src/time/format.js";
import { placePreview, type Locations } from "./locations.js";
import type { EquinixSettings } from "./settings.js";
import { TROUBLE_CODES, TROUBLE_FEES, TROUBLE_TICKET, troubleSince } from "./trouble.js";

export const SMART_HANDS = "smart-hands";

const SCHEDULES = [
  { value: "scheduled", label: "Between the start and end below" },
  { value: "standard", label: "Standard: usually in 1 to 3 days" },
  { value: "expedited", label: "Expedited: by the end below" },
];

function scheduleOf(values: Values, context: OrderContext): { schedule: object; words: string } {
  const { viewpoint } = context;
  if (values.schedule === "standard")
    return { schedule: { scheduleType: "STANDARD" }, words: "standard, at no fixed time" };
  if (values.schedule === "expedited") {
    const end = timeFrom(values, "end", context);
    const schedule = { scheduleType: "EXPEDITED", requestedCompletionDate: inFuture(end, context, "end") };
    return { schedule, words: `expedited, by ${formatTime(end, null, viewpoint)}` };
  }
  const { start, end } = spanFrom(values, context);
  return {
    schedule: {
      scheduleType: "SCHEDULED_MAINTENANCE",
      requestedStartDate: inFuture(start, context, "start"),
      requestedCompletionDate: iso(end),
    },
    words: formatTime(start, end, viewpoint),
  };
}

function notified({ userName, notify }: EquinixSettings): string[] {
  return unique([userName, ...notify]);
}

function withWork(text: string, { situation, requester }: OrderContext, reference: string): string {
  const whole = signed(`${text}\n\n${describeForOutsiders(situation)}`, requester.name, reference);
  if (whole.length <= 4000) return whole;
  throw new UserError(`That is ${whole.length - 4000} characters more than Equinix takes.`, "description");
}

export function smartHands(settings: EquinixSettings, locations: Locations): OrderKind {
  return {
    key: SMART_HANDS,
    label: "Smart Hands order",
    title: "Equinix Smart Hands",
    options: ["place", "description", "schedule", "start", "end"],
    onChange: "warn",
    async fields(context) {
      const window = orderableWindow(context);
      return [
        await locations.field(context.situation),
        { name: "description", label: "What should they do?", kind: "multiline" },
        {
          name: "schedule",
          label: "When",
          kind: "choice",
          choices: SCHEDULES,
          value: window ? "scheduled" : "standard",
        },
        ...spanFields(window, context).map((field) => ({ ...field, optional: true })),
      ];
    },
    async compose(values, context, reference) {
      const { userName, purchaseOrder = "" } = settings;
      const { place: typed = "", description = "" } = values;
      const place = await locations.find(typed);
      const { schedule, words } = scheduleOf(values, context);
      const scopeOfWork = withWork(description, context, reference);
      const cage = {
        cage: place.cage,
        accountNumber: place.account,
        ...(place.cabinet && { cabinets: [place.cabinet] }),
      };
      return {
        summary: `${place.id}: ${description}`,
        fees: `Equinix charges for Smart Hands time${values.schedule === "expedited" ? ", and may charge more to expedite it" : ""}.`,
        preview: [
          placePreview(place),
          ["When", words],
          ["Ordered as", userName],
          ["Equinix notifies", notified(settings).join(", ")],
          ["Purchase order", purchaseOrder],
          ["Scope of work", scopeOfWork],
        ],
        payload: {
          customerReferenceNumber: reference,
          ibxLocation: { ibx: place.ibx, cages: [cage] },
          contacts: [
            { contactType: "ORDERING", userName },
            { contactType: "TECHNICAL", userName, workPhonePrefToCall: "ANYTIME" },
            ...notified(settings).map((name) => ({ contactType: "NOTIFICATION", userName: name })),
          ],
          schedule,
          serviceDetails: { scopeOfWork },
          ...(purchaseOrder && { purchaseOrder: { purchaseOrderType: "EXISTING", number: purchaseOrder } }),
        },
      };
    },
  };
}

export function troubleTicket(settings: EquinixSettings, locations: Locations): OrderKind {
  return {
    ...TROUBLE_TICKET,
    options: ["code", "place", "asset", "since", "description"],
    async fields(context) {
      const hint =
        "Only if Equinix should file it under this, such as a cross connect's serial number, and not the cage.";
      return [
        { name: "code", label: "Trouble", kind: "choice", choices: TROUBLE_CODES },
        await locations.field(context.situation),
        { name: "asset", label: "Asset", kind: "text", optional: true, hint },
        timeField("since", "Since", context.viewpoint.now, context),
        { name: "description", label: "What is wrong?", kind: "multiline" },
      ];
    },
    async compose(values, context, reference) {
      const { code, asset = "", place: typed = "" } = values;
      const place = await locations.find(typed);
      const since = troubleSince(values, context);
      const trouble = TROUBLE_CODES.find(({ value }) => value === code)?.label ?? "";
      const description = withWork(`${values.description}${asset && `\nLocation: ${place.id}`}`, context, reference);
      return {
        summary: `${asset || place.id}: ${trouble}`,
        fees: TROUBLE_FEES,
        preview: [
          ["Trouble", `${trouble} (${code})`],
          placePreview(place),
          ["Asset", asset],
          ["Since", formatTime(since, null, context.viewpoint)],
          ["Equinix notifies", notified(settings).join(", ")],
          ["Description", description],
        ],
        payload: {
          code,
          description,
          primaryId: asset || place.cage,
          ...(!asset && place.cabinet && { secondaryId: place.cabinet }),
          occurredDateTime: iso(since),
          customerReferenceId: reference,
          contacts: [{ type: "NOTIFICATION", registeredUsers: notified(settings) }],
        },
      };
    },
  };
}
