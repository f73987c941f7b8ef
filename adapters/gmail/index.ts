import { z } from "zod";
import type { Listing, MailSource } from "../../src/mail/source.js";
import { count, didYouMean, keyOf } from "../../src/text.js";
import { Api, nullIf } from "../mail/api.js";
import type { SourceContext } from "../mail/context.js";
import type { GmailSettings } from "./settings.js";
import { googleSignIn } from "./sign-in.js";

const SCOPE = "https://www.googleapis.com/auth/gmail.readonly";

// Gmail leaves out a list that is empty.
const message = z.object({ id: z.string(), labelIds: z.array(z.string()).optional() });
const change = z.array(z.object({ message, labelIds: z.array(z.string()).optional() })).default([]);
const paged = z.object({ nextPageToken: z.string().optional() });
const messagePage = paged.extend({ messages: z.array(message).default([]) });
const historyPage = paged.extend({
  historyId: z.string(),
  history: z.array(z.object({ messagesAdded: change, labelsAdded: change })).default([]),
});
const labelList = z.object({ labels: z.array(z.object({ id: z.string(), name: z.string() })) });

const isMissing = nullIf(({ status }) => status === 404);

function listingOf(ids: readonly string[], labelId: string, historyId: string): Listing {
  return { mails: ids.map((id) => ({ id, label: `with Gmail id ${id}` })), cursor: `${labelId} ${historyId}` };
}

export function openGmail({ mailbox, label, google, apiUrl }: GmailSettings, context: SourceContext): MailSource {
  const base = `${apiUrl}/gmail/v1/users/${encodeURIComponent(mailbox)}`;
  const api = new Api(context, {
    name: "Gmail",
    signIn: googleSignIn(google, mailbox, SCOPE, context),
    advice: { 403: `Enable the Gmail API in the Google Cloud project, and have ${mailbox} grant the scope ${SCOPE}.` },
  });

  async function readPages<Page extends z.output<typeof paged>>(path: string, shape: z.ZodType<Page>): Promise<Page[]> {
    const pages = new Map<string, Page>();
    for (let token = ""; !pages.has(token);) {
      const next = token && `&pageToken=${encodeURIComponent(token)}`;
      const page = await api.json(`${base}/${path}&maxResults=500${next}`, shape);
      pages.set(token, page);
      if (!page.nextPageToken) return [...pages.values()];
      token = page.nextPageToken;
    }
    throw new Error("Gmail's pages run in a circle.");
  }

  async function findLabel(): Promise<string> {
    const { labels } = await api.json(`${base}/labels`, labelList);
    const found = labels.find(({ name }) => keyOf(name) === keyOf(label));
    if (found) return found.id;
    const names = labels.map(({ name }) => name);
    throw new Error(`The mailbox has no label "${label}".${didYouMean(label, names)}`);
  }

  /** Null when Gmail has forgotten that far back, which takes about a week. */
  async function listChanges(labelId: string, historyId: string): Promise<Listing | null> {
    // Mail that a person takes out of spam, or labels later, is never "added".
    const kinds = "historyTypes=messageAdded&historyTypes=labelAdded";
    const query = new URLSearchParams({ startHistoryId: historyId, labelId }).toString();
    const pages = await readPages(`history?${query}&${kinds}`, historyPage).catch(isMissing);
    if (!pages) return null;
    const ids = pages
      .flatMap(({ history }) => history)
      .flatMap(({ messagesAdded, labelsAdded }) => [...messagesAdded, ...labelsAdded])
      .filter(({ message, labelIds = message.labelIds }) => labelIds?.includes(labelId) ?? true)
      .map(({ message }) => message.id);
    return listingOf(ids, labelId, pages[0]?.historyId ?? historyId);
  }

  async function listSince(labelId: string, since: number): Promise<Listing> {
    // Taken first, so that mail which arrives during the listing is in the history after it.
    const { historyId } = await api.json(`${base}/profile`, z.object({ historyId: z.string() }));
    const query = new URLSearchParams({ labelIds: labelId, q: `after:${Math.max(0, Math.floor(since))}` }).toString();
    const newestFirst = (await readPages(`messages?${query}`, messagePage)).flatMap(({ messages }) => messages);
    return listingOf(newestFirst.map(({ id }) => id).reverse(), labelId, historyId);
  }

  return {
    async list(cursor, since) {
      const labelId = await findLabel();
      // A label that was deleted and made again has a new id.
      const [knownLabel, historyId] = cursor?.split(" ") ?? [];
      const changes = knownLabel === labelId && historyId ? await listChanges(labelId, historyId) : null;
      return changes ?? listSince(labelId, since);
    },
    async fetch(id) {
      const url = `${base}/messages/${encodeURIComponent(id)}?format=raw`;
      const mail = await api.json(url, z.object({ raw: z.string() })).catch(isMissing);
      return mail && Buffer.from(mail.raw, "base64url");
    },
    async check() {
      const labelId = encodeURIComponent(await findLabel());
      const total = z.object({ messagesTotal: z.number().default(0) });
      const { messagesTotal } = await api.json(`${base}/labels/${labelId}`, total);
      // The metadata scope lists mail, but does not give its content.
      const [sample] = (await api.json(`${base}/messages?labelIds=${labelId}&maxResults=1`, messagePage)).messages;
      if (sample) await this.fetch(sample.id);
      return `Signed in to Gmail. ${label} holds ${count(messagesTotal, "mail")}.`;
    },
  };
}
