import { z } from "zod";
import { compareText } from "../../src/collections.js";
import { fingerprint } from "../../src/hash.js";
import type { DeskNote, Standing } from "../../src/tickets/desk.js";
import { formalTime } from "../../src/tickets/form-parts.js";
import type { DeskState } from "../../src/tickets/ticket.js";
import { textsUnder, understood } from "../desk/http.js";

const STATES = new Map<string, DeskState>([
  ["RECEIVED", "open"],
  ["IN_PROGRESS", "in-progress"],
  ["ON_HOLD", "on-hold"],
  ["CLOSED", "closed"],
  ["CANCELLED", "cancelled"],
]);

const words = z.string().catch("");
const note = z.object({
  id: words,
  text: words,
  author: words,
  type: words,
  createdDateTime: words,
  attachments: z.array(z.object({ name: words })).catch([]),
});
const order = z.object({ status: z.string(), notes: z.array(note).catch([]), resolutions: z.unknown().optional() });
const negotiations = z
  .array(z.object({ referenceId: words, proposedDateTime: words, expirationDateTime: words, message: words }))
  .catch([]);

function toNote({ id, text, author, createdDateTime, attachments }: z.output<typeof note>): DeskNote {
  const files = attachments.map(({ name }) => `\nAttached in Equinix's portal: ${name}`).join("");
  return { id: `note ${id || fingerprint([createdDateTime, text])}`, text: text + files, author };
}

/** Reads an order or a trouble ticket, which have the same statuses. */
export function standingOf(body: unknown): Standing {
  const { status, notes, resolutions } = understood(order, body, "a status");
  const inOrder = notes.toSorted((a, b) => compareText(a.createdDateTime, b.createdDateTime));
  const findings = textsUnder(resolutions, ["description", "text", "resolution"], true);
  const state = STATES.get(status);
  const isAsking = inOrder.at(-1)?.type === "TECHNICIAN_QUERY" && state !== "closed" && state !== "cancelled";
  return {
    state: isAsking ? "needs-input" : (state ?? "open"),
    ...(!state && { stateText: status }),
    notes: [...inOrder.map(toNote), ...findings.map((text) => ({ id: `resolution ${fingerprint(text)}`, text }))],
  };
}

/** A time without a zone is shown as it came. */
function timeWords(text: string): string {
  const at = /(Z|[+-]\d\d:\d\d)$/.test(text) ? Date.parse(text) / 1000 : NaN;
  return Number.isNaN(at) ? text : formalTime(at);
}

/** When Equinix cannot come at the time asked for, it proposes another, and neither the status nor a note shows that. */
export function proposalsIn(body: unknown): DeskNote[] {
  return negotiations.parse(body).map(({ referenceId, proposedDateTime, expirationDateTime, message }) => ({
    id: `proposal ${fingerprint([referenceId, proposedDateTime, message])}`,
    text: [
      `Equinix proposes another time${proposedDateTime && `: ${timeWords(proposedDateTime)}`}.`,
      message,
      `Accept or decline it in Equinix's portal${expirationDateTime && ` by ${timeWords(expirationDateTime)}`}.`,
    ]
      .filter(Boolean)
      .join("\n"),
    urgent: true,
  }));
}
