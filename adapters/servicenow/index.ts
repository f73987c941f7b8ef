import { z } from "zod";
import { DeskError } from "../../src/tickets/desk.js";
import type { DeskState, Ticket } from "../../src/tickets/ticket.js";
import { withAdvice, type CheckedDesk } from "../desk/checked-desk.js";
import {
  basicAuthorization,
  callDesk,
  textsUnder,
  understood,
  type DeskRequest,
  type WebContext,
} from "../desk/http.js";
import { changeRequest, literal } from "./change-request.js";
import type { ServiceNowSettings } from "./settings.js";

const TABLE = "/api/now/table/change_request";
const CANCELED = "4";
/** Implement, Review, Closed and Canceled. Every earlier state, and any of the team's own, is open. */
const STATES = new Map<string, DeskState>([
  ["-1", "in-progress"],
  ["0", "in-progress"],
  ["3", "closed"],
  [CANCELED, "cancelled"],
]);

const cell = z.object({ value: z.string(), display_value: z.string() });
const change = z.object({ sys_id: cell, number: cell, state: cell });
type Change = z.output<typeof change>;

export function createServiceNowDesk(settings: ServiceNowSettings, context: WebContext): CheckedDesk {
  const endpoint = { ...settings, wordsIn: (body: unknown) => textsUnder(body, ["message", "detail"]) };
  const headers = { authorization: basicAuthorization(settings.user, settings.password) };
  const urlOf = (number: string): string =>
    `${settings.url}/change_request.do?sysparm_query=${encodeURIComponent(`number=${number}`)}`;

  async function call(request: Partial<DeskRequest>, query: Record<string, string> = {}): Promise<unknown> {
    const search = new URLSearchParams({
      sysparm_fields: "sys_id,number,state",
      sysparm_display_value: "all",
      ...query,
    });
    const path = `${TABLE}${request.path ?? ""}?${search.toString()}`;
    return (await callDesk(context, endpoint, { ...request, path, headers })).body;
  }

  async function write(request: Partial<DeskRequest>): Promise<Change> {
    return understood(z.object({ result: change }), await call(request), "the change request").result;
  }

  async function search(query: Record<string, string>): Promise<Change[]> {
    const reply = await call({}, { sysparm_limit: "1", ...query });
    return understood(z.object({ result: z.array(change) }), reply, "a list of change requests").result;
  }

  async function find({ number }: Ticket): Promise<Change> {
    // ServiceNow drops a condition that it cannot read, and then gives every record.
    const found = (await search({ sysparm_query: `number=${number}` })).find((one) => one.number.value === number);
    if (found) return found;
    throw new DeskError("refused", `There is no ${number}, or this user may not read it.`);
  }

  async function update(ticket: Ticket, body: object): Promise<Change> {
    return write({ method: "PATCH", path: `/${encodeURIComponent((await find(ticket)).sys_id.value)}`, body });
  }

  return {
    name: "servicenow",
    label: "ServiceNow",
    kinds: [changeRequest(settings)],
    urlOf,
    async create({ order }) {
      const number = (await write({ method: "POST", body: order.payload })).number.value;
      return { number: understood(z.string().min(1), number, "the change request's number"), url: urlOf(number) };
    },
    async addNote(ticket, text) {
      await update(ticket, { work_notes: literal(text) });
    },
    async cancel(ticket, reason) {
      const { state } = await update(ticket, {
        state: CANCELED,
        work_notes: literal(`Cancellation asked for: ${reason}`),
      });
      // A field that the user may not write is left as it was, with no error.
      if (state.value !== CANCELED)
        throw new DeskError("refused", `The change request is still in ${state.display_value}.`);
      return "cancelled";
    },
    polling: {
      every: settings.pollEvery,
      async look(ticket) {
        const { value, display_value: name } = (await find(ticket)).state;
        return { state: STATES.get(value) ?? "open", ...(value !== CANCELED && { stateText: name }), notes: [] };
      },
    },
    async check() {
      await search({}).catch(
        withAdvice({
          401: "Check user and password.",
          403: "Give the user a role that covers change requests, such as itil.",
        }),
      );
      return [{ level: "ok", text: `${settings.user} can read change requests.` }];
    },
  };
}
