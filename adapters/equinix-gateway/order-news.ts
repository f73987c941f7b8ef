// Acks and order updates, as news of a ticket.
import type { Core } from "../../src/core.js";
import { isFields, listIn, textIn, type Task } from "../../src/parser/gateway/task.js";
import type { DeskState } from "../../src/tickets/ticket.js";
import { reportUpdate, type Update } from "../../src/tickets/updates.js";
import { GATEWAY_DESK } from "./desk.js";

/** A subscription option has the gateway report on orders placed over REST too. */
const DESKS = [GATEWAY_DESK, "equinix"];

const STATES = new Map<string, DeskState>([
  ["open", "open"],
  ["inprogress", "in-progress"],
  ["pendingcustomerinput", "needs-input"],
  ["closed", "closed"],
  ["cancelled", "cancelled"],
  ["canceled", "cancelled"],
]);

export interface Ack {
  /** The Id of the Task that it answers. */
  request: string;
  status: number;
  accepted: boolean;
  words: string;
}

export function ackOf({ body, header }: Task): Ack {
  const code = textIn(body, "statuscode");
  const status = Number(code);
  return {
    request: textIn(header, "originationid"),
    status,
    accepted: status >= 200 && status < 300,
    words: `${textIn(body, "description") || "No reason given"} (status ${code || "missing"})`,
  };
}

function fromAck(task: Task): Partial<Update> {
  const { status, accepted, words } = ackOf(task);
  if (textIn(task.header, "originationverb").toLowerCase() === "update") {
    return accepted ? {} : { text: `The note or cancellation was not taken: ${words}`, urgent: true };
  }
  if (accepted) return { number: textIn(task.body, "servicerid") };
  // After a fault on Equinix's side the order may exist, so the ticket is left to become unknown.
  return status >= 400 && status < 500 ? { state: "refused", text: words } : { text: words, urgent: true };
}

function fromUpdate({ body, createdAt }: Task): Partial<Update> {
  const said = textIn(body, "state");
  const state = STATES.get(said.toLowerCase().replace(/[^a-z]/g, ""));
  const attachments = listIn(body, "attachments").filter(isFields);
  return {
    ...(state && { state }),
    ...(createdAt !== null && { at: createdAt }),
    number: textIn(body, "servicerid"),
    text: [said && !state && `State: ${said}`, textIn(body, "description")].filter(Boolean).join("\n"),
    links: attachments.map((attachment) => ({
      name: textIn(attachment, "name") || "attachment",
      url: textIn(attachment, "url"),
    })),
  };
}

/** Does nothing for an order that was not placed through maintbot. */
export async function applyOrderNews(core: Core, task: Task): Promise<void> {
  const { id, verb, header, body } = task;
  const match = {
    desks: DESKS,
    correlation: textIn(header, "originationid"),
    reference: textIn(body, "requestorid"),
    number: textIn(body, "servicerid"),
  };
  await reportUpdate(core, match, { id, author: "Equinix", ...(verb === "ack" ? fromAck(task) : fromUpdate(task)) });
}
