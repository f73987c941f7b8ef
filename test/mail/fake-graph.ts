import { MAILBOX, PAGE, startFakeMailbox } from "./fake-mailbox.js";
import { sendJson, startMicrosoftLogin } from "./tokens.js";

const CODES = {
  401: "InvalidAuthenticationToken",
  403: "ErrorAccessDenied",
  410: "SyncStateNotFound",
  429: "ApplicationThrottled",
};
const FOLDERS = [
  { id: "inbox", displayName: "Posteingang" },
  ...["Bills", "Drafts", "carriers"].map((id) => ({ id, displayName: id.replace("c", "C"), parent: "inbox" })),
];
const MOST_FILTERED = 5000;

function refuse(response, status, headers, code = CODES[status] ?? "ErrorInternalServerError") {
  sendJson(response, status, { error: { code, message: code } }, headers);
}

function rowOf({ id, gone, content, received }) {
  if (gone) return { id, "@removed": { reason: "deleted" } };
  const subject = /^Subject: (.*)/m.exec(content.toString("latin1", 0, 2000))?.[1] ?? null;
  return {
    id,
    subject,
    from: { emailAddress: { address: "noc@example.net" } },
    receivedDateTime: new Date(received * 1000),
  };
}

export async function startGraph() {
  const login = await startMicrosoftLogin();
  const pending = [];

  /** Links carry all of a query's state, so that options on them are a mistake. */
  function sendPage(url, response, box, rows, last = {}) {
    const size = Math.max(PAGE, rows.length > 100 ? 100 : 0);
    const link = (query) => `${box.linkOrigin ?? url.origin}${url.pathname}?${query}`;
    const end = Object.fromEntries(Object.entries(last).map(([key, query]) => [key, link(query)]));
    const next = () => ({ "@odata.nextLink": link(`$skiptoken=${pending.push([rows.slice(size), last]) - 1}`) });
    sendJson(response, 200, { value: rows.slice(0, size), ...(rows.length > size ? next() : end) });
  }

  function sendMessages(url, response, box, folder, isDelta) {
    const query = url.searchParams;
    const filter = query.has("$filter") ? /^receivedDateTime ge (\S+Z)$/.exec(query.get("$filter")) : ["", 0];
    if (!filter) return refuse(response, 400);
    const held = box.mails.filter(
      (mail) => !mail.gone && mail.folder === folder && mail.received * 1000 >= new Date(filter[1]),
    );
    if (!isDelta) return sendPage(url, response, box, held.map(rowOf));
    box.listings++;
    const last = { "@odata.deltaLink": `$deltatoken=${box.changes.length}` };
    if (!query.has("$deltatoken"))
      return sendPage(url, response, box, held.reverse().slice(0, MOST_FILTERED).map(rowOf), last);
    const from = Number(query.get("$deltatoken"));
    if (from < box.remembersFrom) return refuse(response, 410);
    const changed = new Set(box.changes.slice(from).map(({ mail }) => mail));
    sendPage(url, response, box, [...changed].filter((mail) => mail.folder === folder).map(rowOf), last);
  }

  function route(url, request, response, box) {
    const [, version, , user, kind, id, ...rest] = url.pathname.split("/").map(decodeURIComponent);
    if (login.grantOf(request).scope !== `${url.origin}/.default` || box.permission === "none")
      return refuse(response, 403);
    if (version !== "v1.0" || user !== MAILBOX) return refuse(response, 404, {}, "ErrorInvalidUser");
    if (/token=/.test(url.search) && url.searchParams.size > 1) return refuse(response, 400);
    if (url.searchParams.has("$skiptoken"))
      return sendPage(url, response, box, ...pending[url.searchParams.get("$skiptoken")]);
    if (kind === "messages") {
      if (box.permission === "Mail.ReadBasic") return refuse(response, 403);
      const mail = box.download(id);
      const movedAway = box.changes.some(
        (change) => change.kind === "moved" && change.mail === mail && mail.folder !== "inbox",
      );
      if (mail === 404 || (movedAway && !request.headers.prefer.includes('IdType="ImmutableId"')))
        return refuse(response, 404, {}, "ErrorItemNotFound");
      return mail === 500 ? refuse(response, 500) : response.end(mail.content);
    }
    if (!id || rest[0] === "childFolders")
      return sendPage(
        url,
        response,
        box,
        FOLDERS.filter(({ parent }) => parent === id),
      );
    if (rest[0] === "messages") return sendMessages(url, response, box, id, rest[1] === "delta");
    sendJson(response, 200, { totalItemCount: box.mails.filter(({ folder }) => folder === id).length });
  }

  const box = await startFakeMailbox(login, { refuse, route });
  const source = { type: "graph", mailbox: MAILBOX, apiUrl: box.url, microsoft: login.settings };
  return Object.assign(box, { source, inCarriers: { folder: "Inbox/Carriers" } });
}
