import { startWebDesk } from "./web-desk.js";

const TOKEN = "stand-in-jira-token";
const EMAIL = "bot@example.net";
const CATEGORIES = {
  "To Do": "new",
  "In Review": "indeterminate",
  "In Progress": "indeterminate",
  Done: "done",
  Dropped: "done",
};

function isDocument(node) {
  if (node.type === "text") return typeof node.text === "string" && node.text !== "";
  return node.type === "hardBreak" || (["doc", "paragraph"].includes(node.type) && node.content.every(isDocument));
}

function route({ method, path, headers, body }, desk) {
  const { isCloud } = desk;
  const expected = isCloud ? `Basic ${Buffer.from(`${EMAIL}:${TOKEN}`).toString("base64")}` : `Bearer ${TOKEN}`;
  if (headers.authorization !== expected) return [401, "<html>Unauthorized</html>"];
  const [, version, resource, key, part] = /^\/rest\/api\/(\d)\/(\w+)(?:\/([\w-]+))?(?:\/(\w+))?$/.exec(path) ?? [];
  const notFound = [404, { errorMessages: ["It does not exist, or you may not see it."], errors: {} }];
  if (version !== "2" && !(isCloud && version === "3")) return notFound;
  const isRichText = (value) =>
    version === "3" ? value.version === 1 && isDocument(value) : typeof value === "string";
  if (resource === "project")
    return key === "NET" ? [200, { issueTypes: [{ name: "Task" }, { name: "Change" }] }] : notFound;
  if (!key) {
    const { summary, description, project, issuetype } = body.fields;
    desk.demand(
      /^.{1,255}$/.test(summary) && isRichText(description) && project.key === "NET" && issuetype.name,
      "the issue's fields",
    );
    if (desk.refuses()) return [400, { errorMessages: [], errors: { customfield_10010: desk.refusal } }];
    return [
      201,
      { id: "10000", key: desk.open({ number: `NET-${desk.tickets.length + 1}`, status: "To Do", body }).number },
    ];
  }
  const issue = desk.tickets.find(({ number }) => number === key);
  if (!issue) return notFound;
  if (part === "comment") {
    desk.demand(isRichText(body.body), "the comment's format");
    return [201, { id: String(issue.notes.push(body.body)) }];
  }
  if (part === "transitions" && method === "GET") return [200, { transitions: desk.transitions }];
  if (part === "transitions") {
    issue.status = desk.transitions.find(({ id }) => id === body.transition.id).to.name;
    return [204];
  }
  const status = { name: issue.status, statusCategory: { key: CATEGORIES[issue.status] } };
  return [200, { key, fields: { status, resolution: issue.resolution ?? null } }];
}

export async function startJira(more = {}, isCloud = true) {
  const desk = await startWebDesk(route);
  return Object.assign(desk, {
    isCloud,
    transitions: [
      { id: "21", name: "Finish", to: { name: "Done" } },
      { id: "31", name: "Cancel change", to: { name: "Dropped" } },
    ],
    desks: { jira: { url: desk.url, token: TOKEN, project: "NET", ...(isCloud && { email: EMAIL }), ...more } },
    kind: "jira",
    field: "description",
    refusal: "Change risk is required.",
    ending: "closed",
    finish: (issue) => void (issue.status = "Done"),
    isCancelled: (issue) => issue.status === "Dropped",
  });
}

export const startJiraDataCenter = (more = {}) => startJira(more, false);
