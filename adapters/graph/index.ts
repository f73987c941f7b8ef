import { z } from "zod";
import { compareText } from "../../src/collections.js";
import { mailLabel } from "../../src/mail/losses.js";
import type { Listing, MailSource } from "../../src/mail/source.js";
import { MAX_NOTICE_BYTES } from "../../src/parser/limits.js";
import { count } from "../../src/text.js";
import { toDate } from "../../src/time/clock.js";
import { Api, nullIf, type ApiError } from "../mail/api.js";
import type { SourceContext } from "../mail/context.js";
import { folderUrl } from "./folders.js";
import { onServerOf, readPages } from "./pages.js";
import type { GraphSettings } from "./settings.js";
import { microsoftSignIn } from "./sign-in.js";

/** A delta query with a filter stops at this many messages, and does not say so. */
const MOST_FILTERED = 5000;

const message = z.object({
  id: z.string(),
  subject: z.string().nullish(),
  from: z.object({ emailAddress: z.object({ address: z.string().nullish() }).nullish() }).nullish(),
  receivedDateTime: z.string().nullish(),
  "@removed": z.unknown().optional(),
});

function listingOf(rows: z.output<typeof message>[], deltaLink: string | undefined): Listing {
  if (!deltaLink) throw new Error("Microsoft Graph gave no link to later changes.");
  const mails = rows
    .filter((row) => row["@removed"] === undefined)
    .sort((a, b) => compareText(a.receivedDateTime ?? "", b.receivedDateTime ?? ""))
    .map(({ id, subject, from }) => ({
      id,
      label: mailLabel(subject ?? "", from?.emailAddress?.address ?? undefined),
    }));
  return { mails, cursor: deltaLink };
}

/** A folder that was deleted and made again has a new id, so a 404 calls for a fresh start too. */
function isForgotten({ status, code }: ApiError): boolean {
  return status === 410 || status === 404 || /syncState|resyncRequired/i.test(code);
}

export function openGraph({ mailbox, folder, microsoft, apiUrl }: GraphSettings, context: SourceContext): MailSource {
  const mailboxUrl = `${apiUrl}/v1.0/users/${encodeURIComponent(mailbox)}`;
  const api = new Api(context, {
    name: "Microsoft Graph",
    signIn: microsoftSignIn(microsoft, apiUrl, context),
    // An immutable id still finds a mail that someone files away while we read.
    headers: { prefer: 'IdType="ImmutableId", odata.maxpagesize=100' },
    advice: {
      401: "Give the app the application permission Mail.Read, with an admin's consent.",
      403: `Give the app the application permission Mail.Read, with an admin's consent, and access to ${mailbox}.`,
      404: `Check that ${mailbox} is the sign-in name of a mailbox in Exchange Online.`,
    },
  });

  async function listSince(since: number): Promise<Listing> {
    const messages = `${await folderUrl(api, mailboxUrl, folder)}/messages`;
    const filter = encodeURIComponent(`receivedDateTime ge ${toDate(Math.floor(since)).toISOString()}`);
    const query = `$select=subject,from,receivedDateTime&$filter=${filter}`;
    const { rows, deltaLink } = await readPages(api, `${messages}/delta?${query}`, message);
    if (rows.length < MOST_FILTERED) return listingOf(rows, deltaLink);
    return listingOf([...rows, ...(await readPages(api, `${messages}?${query}&$top=500`, message)).rows], deltaLink);
  }

  return {
    async list(cursor, since) {
      const changes = cursor && (await readPages(api, onServerOf(apiUrl, cursor), message).catch(nullIf(isForgotten)));
      return changes ? listingOf(changes.rows, changes.deltaLink) : listSince(since);
    },
    async fetch(id) {
      const reply = await api
        .get(`${mailboxUrl}/messages/${encodeURIComponent(id)}/$value`, MAX_NOTICE_BYTES)
        .catch(nullIf(({ status, code }) => status === 404 && code === "ErrorItemNotFound"));
      return reply?.body ?? null;
    },
    async check() {
      const url = await folderUrl(api, mailboxUrl, folder);
      const { totalItemCount } = await api.json(url, z.object({ totalItemCount: z.number() }));
      // Mail.ReadBasic lists mail, but does not give its content.
      const ids = z.object({ value: z.array(z.object({ id: z.string() })) });
      const [sample] = (await api.json(`${url}/messages?$select=id&$top=1`, ids)).value;
      if (sample) await this.fetch(sample.id);
      return `Signed in to Microsoft Graph. ${folder} holds ${count(totalItemCount, "mail")}.`;
    },
  };
}
