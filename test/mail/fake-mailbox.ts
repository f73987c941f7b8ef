// What the fakes of Graph and Gmail share: the mail, a log of its changes, and the troubles that a test can order.
import { expect, onTestFinished } from "vitest";
import { serveOnLoopback } from "../support/scratch.js";

export const MAILBOX = "notices@example.net";
/** Both services may give fewer rows than were asked for. */
export const PAGE = 2;

/** `vendor` has `refuse(response, status, headers)` and `route(url, request, response, box)`. */
export async function startFakeMailbox(login, vendor) {
  const mails = [];
  const violations = [];
  const opened = Date.now() / 1000;
  let quietUntil = 0;
  const box = {
    login,
    mails,
    changes: [],
    /** Cursors from before this many changes are no longer known. */
    remembersFrom: 0,
    downloads: [],
    listings: 0,
    down: false,
    /** Seconds, one for each of the next requests. */
    throttles: [],
    /** Called with a mail just before its content is served. */
    onDownload: () => undefined,
    record: (kind, mail) => void box.changes.push({ kind, mail }),
    deliver(content, { received = opened + mails.length, folder = "inbox", broken = false } = {}) {
      const id = `AAMk/${mails.length}+=`;
      const mail = { id, content: Buffer.from(content), received, folder, broken, gone: false };
      mails.push(mail);
      box.record("added", mail);
      return mail;
    },
    move(mail, folder) {
      mail.folder = folder;
      box.record("moved", mail);
    },
    remove(mail) {
      mail.gone = true;
      box.record("removed", mail);
    },
    forgetCursors() {
      box.record("other", { folder: "elsewhere" });
      box.remembersFrom = box.changes.length;
    },
    /** Gives the mail, or the status that stands in for it. */
    download(id) {
      const mail = mails.find((candidate) => candidate.id === id);
      box.onDownload(mail);
      box.downloads.push(id);
      return !mail || mail.gone ? 404 : mail.broken ? 500 : mail;
    },
  };
  const { url } = await serveOnLoopback((request, _body, response) => {
    if (request.method !== "GET") violations.push(`${request.method} would change the mailbox`);
    if (performance.now() < quietUntil) violations.push("A request came before Retry-After had passed");
    if (box.down) return vendor.refuse(response, 500);
    if (!login.grantOf(request)) return vendor.refuse(response, 401);
    const pause = box.throttles.shift();
    if (pause === undefined) return vendor.route(new URL(request.url, url), request, response, box);
    // Timers may fire a millisecond early.
    quietUntil = performance.now() + 1000 * pause - 20;
    vendor.refuse(response, 429, { "retry-after": String(pause) });
  });
  onTestFinished(() => expect(violations).toEqual([]));
  return Object.assign(box, { url });
}
