import type { ImapFlow, ImapFlowError, MailboxObject, SearchObject } from "imapflow";
import type { Listing, MailSource } from "../../src/mail/source.js";
import { MAX_NOTICE_BYTES } from "../../src/parser/limits.js";
import { count, didYouMean, listSome } from "../../src/text.js";
import { toDate } from "../../src/time/clock.js";
import type { SourceContext } from "../mail/context.js";
import { Connection } from "./connection.js";
import type { ImapSettings } from "./settings.js";

/** Both a mail's id and the cursor. A UID means nothing once the folder's UIDVALIDITY has changed. */
function positionOf({ uidValidity }: MailboxObject, uid: number): string {
  return `${uidValidity}:${uid}`;
}

function uidIn({ uidValidity }: MailboxObject, position: string | null): number | undefined {
  const [validity, uid] = position?.split(":") ?? [];
  return validity === String(uidValidity) ? Number(uid) : undefined;
}

/** Read-only, so that the server itself keeps us from changing a flag. */
async function examine(client: ImapFlow, folder: string): Promise<MailboxObject> {
  try {
    return await client.mailboxOpen(folder, { readOnly: true });
  } catch (error) {
    if ((error as ImapFlowError).responseStatus !== "NO") throw error;
    const names = (await client.list()).map(({ path }) => path);
    if (names.includes(folder)) throw error;
    const hint = didYouMean(folder, names) || ` There are ${listSome(names, 10)}.`;
    throw new Error(`The mailbox has no folder "${folder}".${hint}`, { cause: error });
  }
}

async function search(client: ImapFlow, query: SearchObject): Promise<number[]> {
  const uids = await client.search(query, { uid: true });
  if (!uids) throw new Error("The server refused to search the folder.");
  return uids;
}

async function list(client: ImapFlow, folder: string, cursor: string | null, since: number): Promise<Listing> {
  const box = await examine(client, folder);
  const last = uidIn(box, cursor);
  const query = last === undefined ? { since: toDate(since) } : { uid: `${last + 1}:*` };
  // "N:*" matches the newest mail even when its UID is below N.
  const uids = box.exists === 0 ? [] : (await search(client, query)).filter((uid) => uid > (last ?? 0));
  return {
    mails: uids.map((uid) => ({ id: positionOf(box, uid), label: `with UID ${uid}` })),
    cursor: positionOf(box, Math.max(uids.at(-1) ?? 0, last ?? (box.uidNext || 1) - 1)),
  };
}

async function fetchSource(client: ImapFlow, folder: string, id: string): Promise<Uint8Array | null> {
  const uid = uidIn(client.mailbox || (await examine(client, folder)), id);
  if (uid === undefined) return null;
  let refusal: unknown;
  const mail = await client
    .fetchOne(String(uid), { source: { start: 0, maxLength: MAX_NOTICE_BYTES + 1 } }, { uid: true })
    .catch((error: ImapFlowError) => {
      if (error.responseStatus !== "NO") throw error;
      refusal = error;
    });
  if (mail && mail.source?.length) return mail.source;

  // For a mail that was just deleted, servers variously give nothing, an empty body or an error.
  if (uidIn(await examine(client, folder), id) === undefined) return null;
  if (!(await search(client, { uid: String(uid) })).includes(uid)) return null;
  if (mail && mail.source) return mail.source;
  throw refusal instanceof Error ? refusal : new Error("The server lists it, but does not give its content.");
}

export function openImap(settings: ImapSettings, context: SourceContext): MailSource {
  const { host, user, folder, security } = settings;
  const connection = new Connection(settings, context);
  return {
    list: (cursor, since) => connection.use((client) => list(client, folder, cursor, since)),
    fetch: (id) => connection.use((client) => fetchSource(client, folder, id)),
    check: () =>
      connection.use(async (client) => {
        const { exists } = await examine(client, folder);
        const how = security === "none" ? ", without encryption" : "";
        const idle = client.capabilities.has("IDLE") ? "" : " The server has no IDLE, so new mail waits for a poll.";
        return `Signed in to ${host} as ${user}${how}. ${folder} holds ${count(exists, "mail")}.${idle}`;
      }),
  };
}
