import { z } from "zod";
import { gmailSettings } from "../../adapters/gmail/settings.js";
import { graphSettings } from "../../adapters/graph/settings.js";
import { imapSettings } from "../../adapters/imap/settings.js";
import { flag, listOf, text } from "../../adapters/settings-fields.js";

const source = z.discriminatedUnion("type", [imapSettings, graphSettings, gmailSettings], {
  error: ({ code }) => (code === "invalid_union" ? "must be imap, graph or gmail" : undefined),
});

export type SourceSettings = z.output<typeof source>;

function whereabouts(settings: SourceSettings): [server: string, mailbox: string, folder: string] {
  if (settings.type === "imap") return [settings.host, settings.user, settings.folder];
  return [settings.type, settings.mailbox, settings.type === "graph" ? settings.folder : settings.label];
}

export const MAIL_PREFIX = "mail:";

/** A source's `name` is for people. Its progress is kept under its `place`, and so outlives a renaming. */
export function identityOf(settings: SourceSettings): { name: string; place: string } {
  const [server, mailbox, folder] = whereabouts(settings);
  const name = settings.name ?? (/^inbox$/i.test(folder) ? mailbox : `${mailbox}/${folder}`);
  return { name: `${MAIL_PREFIX}${name}`, place: `${server.toLowerCase()} ${mailbox.toLowerCase()} ${folder}` };
}

export const mailSettings = listOf(source).transform((sources, context) => {
  const identities = sources.map(identityOf);
  for (const [index, { name, place }] of identities.entries()) {
    const twin = identities.slice(0, index).find((other) => other.place === place || other.name === name);
    if (!twin) continue;
    const message = twin.place === place ? "reads the same folder as an earlier source" : "needs a name of its own";
    context.addIssue({ code: "custom", path: [index], message });
  }
  return sources;
});

const lowerCase = text.toLowerCase();
const address = lowerCase.regex(/^[^\s@<>*]+@[\w.-]+$/, "must be an address, such as notices@example.net");
const sender = lowerCase
  .overwrite((entry) => entry.replace(/^\*?@/, ""))
  .regex(/^([^\s@<>*]+@)?[\w-]+(\.[\w-]+)+$/, "must be an address or a domain, such as noc@example.net or example.net");

export const trustSettings = z
  .strictObject({
    dmarc: flag.default(true),
    servers: listOf(lowerCase),
    senders: listOf(sender),
    lists: listOf(address),
    senderHeader: lowerCase.regex(/^[\w-]+$/, "must be a header's name, such as X-Original-Sender").optional(),
  })
  .refine(
    ({ lists, senderHeader }) => !senderHeader || lists.length > 0,
    "needs lists, the addresses that senderHeader is believed from: anyone else could write that header too",
  )
  .refine(
    ({ lists, senders }) => lists.length === 0 || senders.length > 0,
    "needs senders for lists to have any effect",
  )
  .transform(({ senderHeader = "x-original-sender", ...trust }) => ({ ...trust, senderHeader }))
  .prefault({});
