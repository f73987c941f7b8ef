import { MAILBOX, PAGE, startFakeMailbox } from "./fake-mailbox.js";
import { sendJson, startGoogleLogin } from "./tokens.js";

const LABELS = {
  inbox: { id: "INBOX", name: "INBOX" },
  spam: { id: "SPAM", name: "SPAM" },
  carriers: { id: "Label_7", name: "Carriers" },
};
const REASONS = { 401: "authError", 403: "insufficientPermissions", 404: "notFound", 429: "userRateLimitExceeded" };

function refuse(response, status, headers) {
  const [code, reason] = [status === 429 ? 403 : status, REASONS[status] ?? "backendError"];
  sendJson(response, code, { error: { code, message: reason, errors: [{ reason }] } }, headers);
}

function sendPage(query, response, name, rows, more = {}) {
  const from = Number(query.get("pageToken") ?? 0);
  const next = from + PAGE < rows.length && { nextPageToken: String(from + PAGE) };
  sendJson(response, 200, { ...(rows.length > 0 && { [name]: rows.slice(from, from + PAGE) }), ...next, ...more });
}

function sendHistory(query, response, box) {
  const from = Number(query.get("startHistoryId"));
  if (from < box.remembersFrom) return refuse(response, 404);
  const types = query.getAll("historyTypes");
  const records = box.changes.slice(from).flatMap(({ kind, mail }) => {
    const labelIds = [LABELS[mail.folder]?.id];
    const message = { id: mail.id, labelIds };
    if (labelIds[0] !== query.get("labelId")) return [];
    if (kind === "added" && types.includes("messageAdded")) return { messagesAdded: [{ message }] };
    if (kind === "removed" || !types.includes("labelAdded")) return [];
    return { labelsAdded: [{ message, labelIds: kind === "moved" ? labelIds : ["STARRED"] }] };
  });
  sendPage(query, response, "history", records, { historyId: String(box.changes.length) });
}

function route({ pathname, searchParams: query }, _request, response, box) {
  const [user, kind, id] = pathname.replace("/gmail/v1/users/", "").split("/").map(decodeURIComponent);
  const labelled = (labelId) => box.mails.filter((mail) => !mail.gone && LABELS[mail.folder].id === labelId);
  if (user !== MAILBOX || box.permission === "none") return refuse(response, 403);
  if (Number(query.get("maxResults")) > 500) return refuse(response, 400);
  if (kind === "profile") return sendJson(response, 200, { historyId: String(box.changes.length) });
  if (kind === "labels")
    return sendJson(response, 200, id ? { messagesTotal: labelled(id).length } : { labels: Object.values(LABELS) });
  if (!id) box.listings++;
  if (kind === "history") return sendHistory(query, response, box);
  if (!id) {
    const after = Number(/^after:(\d+)$/.exec(query.get("q"))?.[1] ?? 0);
    const found = labelled(query.get("labelIds")).filter(({ received }) => received > after);
    return sendPage(query, response, "messages", found.map((mail) => ({ id: mail.id })).reverse());
  }
  const mail = box.download(id);
  if (typeof mail === "number") return refuse(response, mail);
  sendJson(response, 200, { id, ...(query.get("format") === "raw" && { raw: mail.content.toString("base64url") }) });
}

export async function startGmail({ granted = "https://www.googleapis.com/auth/gmail.readonly" } = {}) {
  const login = await startGoogleLogin(MAILBOX, granted);
  const box = await startFakeMailbox(login, { refuse, route });
  const source = { type: "gmail", mailbox: MAILBOX, apiUrl: box.url, google: login.serviceAccount };
  return Object.assign(box, { source, inCarriers: { label: "carriers" } });
}
