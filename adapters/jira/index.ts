import { z } from "zod";
import { keyOf, listSome } from "../../src/text.js";
import { DeskError, type OrderKind, type Standing } from "../../src/tickets/desk.js";
import { signed } from "../../src/tickets/reference.js";
import type { Ticket } from "../../src/tickets/ticket.js";
import { extraPreview, recordFields } from "../desk/change-record.js";
import { withAdvice, type CheckedDesk } from "../desk/checked-desk.js";
import { callDesk, textsUnder, understood, type WebContext } from "../desk/http.js";
import { editionOf, type Edition } from "./editions.js";
import type { JiraSettings } from "./settings.js";

/** Each team names its own statuses, resolutions and transitions. */
const CALLED_OFF = /cancel|won.?t (do|fix)|abandon|withdraw/i;
const TURNED_DOWN = /declin|reject/i;

const named = z.object({ name: z.string() });
const statusCategory = z.object({ key: z.string() });
const issue = z.object({
  fields: z.object({
    status: named.extend({ statusCategory }),
    resolution: named.nullish(),
  }),
});
const transition = named.extend({
  id: z.string(),
  to: named.extend({ statusCategory: statusCategory.optional() }).optional(),
});
const transitionList = z.object({ transitions: z.array(transition) });
const fieldErrors = z.object({ errors: z.record(z.string(), z.string()) }).catch({ errors: {} });

function wordsIn(body: unknown): string[] {
  const byField = Object.entries(fieldErrors.parse(body).errors).map(([field, words]) => `${field}: ${words}`);
  return [...textsUnder(body, ["errorMessages", "message"]), ...byField];
}

/** "Cancel approval" only leads back to an earlier step. */
function cancels({ name, to }: z.output<typeof transition>): boolean {
  return CALLED_OFF.test(`${name} ${to?.name ?? ""}`) && (to?.statusCategory?.key ?? "done") === "done";
}

function standingOf(body: unknown): Standing {
  const { status, resolution } = understood(issue, body, "the issue's status").fields;
  const category = status.statusCategory.key;
  const outcome = `${status.name} ${resolution?.name ?? ""}`;
  const ended = CALLED_OFF.test(outcome) || TURNED_DOWN.test(outcome) ? "cancelled" : "closed";
  const state = category === "done" ? ended : category === "indeterminate" ? "in-progress" : "open";
  return { state, stateText: status.name, notes: [] };
}

function changeIssue({ project, issueType, fields }: JiraSettings, edition: Edition): OrderKind {
  return {
    key: "jira",
    label: "Jira issue",
    title: "Jira",
    options: ["summary", "description"],
    onChange: "comment",
    fields: recordFields,
    compose({ summary = "", description = "" }, { requester }, reference) {
      const text = signed(description, requester.name, reference);
      const own = {
        project: { key: project },
        issuetype: { name: issueType },
        summary,
        description: edition.literal(text),
      };
      return {
        summary,
        preview: [
          ["Project", project],
          ["Type", issueType],
          ...extraPreview(fields),
          ["Summary", summary],
          ["Description", text],
        ],
        payload: { fields: { ...fields, ...own } },
      };
    },
  };
}

export function createJiraDesk(settings: JiraSettings, context: WebContext): CheckedDesk {
  const { project, issueType, cancelTransition } = settings;
  const edition = editionOf(settings);
  const headers = { authorization: edition.authorization };
  const call = async (path: string, body?: object): Promise<unknown> =>
    (
      await callDesk(
        context,
        { ...settings, wordsIn },
        { method: body ? "POST" : "GET", path: edition.root + path, headers, body },
      )
    ).body;
  const pathOf = ({ number }: Ticket): string => `/issue/${encodeURIComponent(number ?? "")}`;
  const urlOf = (key: string): string => `${settings.url}/browse/${encodeURIComponent(key)}`;

  async function addNote(ticket: Ticket, text: string): Promise<void> {
    understood(
      z.object({ id: z.string() }),
      await call(`${pathOf(ticket)}/comment`, { body: edition.literal(text) }),
      "the comment",
    );
  }

  async function cancellingTransition(ticket: Ticket): Promise<string> {
    const { transitions } = understood(transitionList, await call(`${pathOf(ticket)}/transitions`), "the transitions");
    const found = transitions.find((one) =>
      cancelTransition ? keyOf(one.name) === keyOf(cancelTransition) : cancels(one),
    );
    if (found) return found.id;
    const names = transitions.map(({ name }) => name);
    const offered = listSome(names, 10) || "none";
    throw new DeskError(
      "refused",
      `No transition cancels this issue; it offers ${offered}. An admin can name one in desks.jira.cancelTransition.`,
    );
  }

  async function issueTypes(): Promise<string[]> {
    const reply = await call(`/project/${encodeURIComponent(project)}`);
    return understood(z.object({ issueTypes: z.array(named) }), reply, "the project").issueTypes.map(
      ({ name }) => name,
    );
  }

  return {
    name: "jira",
    label: "Jira",
    kinds: [changeIssue(settings, edition)],
    urlOf,
    addNote,
    async create({ order }) {
      const { key } = understood(
        z.object({ key: z.string().min(1) }),
        await call("/issue", order.payload),
        "the issue's key",
      );
      return { number: key, url: urlOf(key) };
    },
    async cancel(ticket, reason) {
      const id = await cancellingTransition(ticket);
      // The comment goes first: a closed issue may take none, and a transition with no screen drops one.
      await addNote(ticket, `Cancellation asked for: ${reason}`);
      await call(`${pathOf(ticket)}/transitions`, { transition: { id } });
      return "cancelled";
    },
    polling: {
      every: settings.pollEvery,
      look: async (ticket) => standingOf(await call(`${pathOf(ticket)}?fields=status,resolution`)),
    },
    async check() {
      const signIn = settings.email
        ? "Check email and token; leave email out for Data Center."
        : "Check token; Jira Cloud needs email as well.";
      // Jira Cloud takes a caller with a wrong token for a visitor, who sees no project.
      const advice = { 401: signIn, 403: signIn, 404: `Check url, and that project is the project's key. ${signIn}` };
      const types = await issueTypes().catch(withAdvice(advice));
      if (types.includes(issueType))
        return [{ level: "ok", text: `${project} takes issues of the type ${issueType}.` }];
      const text = `${project} has no issue type ${issueType}. Set issueType to one of ${listSome(types, 12)}.`;
      return [{ level: "fault", text }];
    },
  };
}
