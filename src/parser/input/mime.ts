import { createRequire } from "node:module";
import type Libmime from "libmime";
import { addressesIn, displayNameIn } from "./addresses.js";
import { secondsOfDateHeader } from "./date-header.js";
import { charsetInHtml } from "./leftover-encoding.js";
import type { Attachment, Mail } from "./mail.js";
import { contentOf, fewPartsOf, type MimeNode, type MimePart, partOf } from "./mime-parts.js";
import { decodeText } from "./text.js";

// The build that mailsplit has already loaded.
const libmime = createRequire(import.meta.url)("libmime") as typeof Libmime;

/** A list that rewrites From keeps the author in the two X-Original headers. */
const SENDER_HEADERS = ["from", "reply-to", "x-original-from", "x-original-sender", "sender"];
const LONGEST_HEADER = 4000;

/** Headers should be ASCII, but some senders write their own code page there. */
function headerOf({ headers, charset }: MimeNode, name: string): string {
  const line = (headers && headers.getList().find(({ key }) => key === name)?.line) || "";
  const value = line.slice(line.indexOf(":") + 1, LONGEST_HEADER);
  const text = /[\x80-\xff]/.test(value) ? decodeText(Buffer.from(value, "latin1"), charset || undefined) : value;
  return text.replace(/\s+/g, " ").trim();
}

/** Some mail programs mark an attached table, calendar or mail as inline text; its file name gives it away. */
function isBody({ contentType, disposition, filename }: MimeNode): boolean {
  if (disposition && disposition !== "inline") return false;
  if (filename && !/\.(?:txt|html?)$/i.test(filename)) return false;
  return contentType === "text/html" || contentType === "text/plain" || !(contentType || "").includes("/");
}

function textOf(part: MimePart): string {
  const { charset, flowed, delSp } = part.node;
  const content = contentOf(part);
  const text = decodeText(content, charset || charsetInHtml(content.toString("latin1", 0, 4096)));
  return flowed ? libmime.decodeFlowed(text, delSp) : text;
}

function attachmentOf(part: MimePart): Attachment {
  const { filename, contentType, charset } = part.node;
  return {
    name: filename || "",
    contentType: contentType || "",
    charset: charset || undefined,
    content: contentOf(part),
  };
}

type Content = Pick<Mail, "html" | "text" | "attachments" | "cutOff">;

function bodiesIn(parts: readonly MimePart[]): Content {
  const textsOf = (isHtml: boolean): string[] =>
    parts.filter(({ node }) => (node.contentType === "text/html") === isHtml).map(textOf);
  const text = textsOf(false).join("\n");
  return { html: textsOf(true).join("<br>\n") || null, text: text.trim() ? text : null, attachments: [] };
}

/** mailparser's streams cost about as much as all the rest of a parse, so a mail that is only text goes without them. */
async function contentIn(root: MimePart): Promise<Content> {
  const { node, body } = root;
  if (!node.multipart)
    return isBody(node) ? bodiesIn([root]) : { html: null, text: null, attachments: [attachmentOf(root)] };
  const boundary = `--${String(node._boundary)}`;
  // Where the declared boundary never comes, all that follows the headers is the body.
  if (!body.includes(boundary)) return bodiesIn([root]);
  const cutOff = body.lastIndexOf(`${boundary}--`) < 0;
  const parts = node.multipart === "digest" ? null : fewPartsOf(body, boundary);
  if (parts?.every((part) => isBody(part.node))) return { cutOff, ...bodiesIn(parts) };
  const { readParts } = await import("./multipart.js");
  // Given only the header that it needs, mailparser spends nothing on the routing and addresses.
  const source = `Content-Type: ${headerOf(node, "content-type")}\r\n\r\n${body.toString("latin1")}`;
  return { ...(await readParts(source)), cutOff };
}

export async function readMime(bytes: Buffer): Promise<Mail> {
  const root = partOf(bytes);
  const header = (name: string): string => headerOf(root.node, name);
  return {
    subject: libmime.decodeWords(header("subject")),
    senders: [...new Set(SENDER_HEADERS.map(header).filter(Boolean).flatMap(addressesIn))],
    senderName: libmime.decodeWords(displayNameIn(header("from"))),
    sentAt: secondsOfDateHeader(header("date")),
    messageId: header("message-id") || null,
    ...(await contentIn(root)),
  };
}
