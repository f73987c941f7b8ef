// What can be asked of a carrier's NOC, and the words that each form starts with.
import type { Field } from "../../src/cards/form.js";
import { unique } from "../../src/collections.js";
import { UserError } from "../../src/errors.js";
import type { Risk } from "../../src/inventory/risk.js";
import type { Situation } from "../../src/maintenance/situation.js";
import { isClosed, planned } from "../../src/maintenance/state.js";
import { clip } from "../../src/text.js";
import type { OrderContext } from "../../src/tickets/desk.js";
import { formalTime, spanFields, spanFrom } from "../../src/tickets/form-parts.js";
import type { Values } from "../../src/tickets/ticket.js";

export interface NocRequest {
  key: string;
  label: string;
  title: string;
  /** For the subject. */
  topic: string;
  isOffered(situation: Situation, now: number): boolean;
  draft(context: OrderContext): string;
  extra?: {
    options: string[];
    fields(context: OrderContext): Field[];
    words(values: Values, context: OrderContext): string;
  };
}

/** Names neither the other carrier, nor its ticket, nor its circuits. */
function clash({ kind, place, possible, start, end, causes }: Risk): string {
  const where = place.kind === "site" ? `our site ${clip(place.name, 80)}` : "part of our network";
  const overlap = causes.length > 1 ? "overlaps other maintenance on our network, and together they" : "";
  const effect = kind === "isolated" ? "with no connectivity" : "on a single circuit";
  return `${formalTime(start, end)}: this work ${overlap && `${overlap} `}${possible ? "could" : "would"} leave ${where} ${effect}.`;
}

const reschedule: NocRequest = {
  key: "reschedule",
  label: "Ask to reschedule",
  title: "Request to reschedule",
  topic: "request to reschedule",
  isOffered: ({ state, until }, now) => !isClosed(state) && until > now,
  draft: ({ situation: { risks, freezes } }) =>
    [
      "Please move this maintenance to another time.",
      ...unique(risks.map(clash)).slice(0, 5),
      ...freezes.slice(0, 2).map(({ start, end }) => `It falls in our change freeze, ${formalTime(start, end)}.`),
    ].join("\n"),
  extra: {
    options: ["start", "end"],
    fields: (context) =>
      spanFields(undefined, context).map((field) => ({
        ...field,
        label: `${field.label} that you propose`,
        optional: true,
      })),
    words(values, context) {
      if (!values.start && !values.end) return "";
      const { start, end } = spanFrom(values, context);
      if (start < context.viewpoint.now) throw new UserError(`${formalTime(start)} is in the past.`, "start");
      return `We propose ${formalTime(start, end)}.`;
    },
  },
};

const question: NocRequest = {
  key: "question",
  label: "Ask a question",
  title: "Question to the NOC",
  topic: "question",
  isOffered: () => true,
  draft: () => "",
};

const overrun: NocRequest = {
  key: "overrun",
  label: "Report an overrun",
  title: "Overrun report",
  topic: "overrun",
  isOffered: ({ state }, now) => state.windows.some(({ start }) => start <= now),
  draft({ situation: { state }, viewpoint: { now } }) {
    const window = planned(state.windows).findLast(({ start }) => start <= now);
    const due =
      window && !window.endAssumed
        ? `The window ${window.end <= now ? "ended" : "ends"} at ${formalTime(window.end)}. `
        : "";
    return `${due}Our service is still affected.\nPlease tell us the state of the work, and when service will be restored.`;
  },
};

export const NOC_REQUESTS: readonly NocRequest[] = [reschedule, question, overrun];
