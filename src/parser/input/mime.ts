import { createRequire } from "node:module";
import type Libmime from "libmime";
import { addressesIn, displayNameIn } from "./addresses.js";
import { secondsOfDateHeader } from "./date-header.js";
import { charsetInHtml } from "./leftover-encoding.js";
import { type Attachment, BLANK_MAIL, type Mail } from "./mail.js";
import { contentOf, type MimeNode, type MimePart, splitMime } from "./mime-parts.js";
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
function isBody({ contentType, disposition, filename, parentNode }: MimeNode): boolean {
  if (disposition && disposition !== "inline") return false;
  if (parentNode && parentNode.multipart === "digest") return false;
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

export async function readMime(bytes: Buffer): Promise<Mail> {
  const parts = await splitMime(bytes);
  const [root] = parts;
  if (!root) return BLANK_MAIL;
  const header = (name: string): string => headerOf(root.node, name);
  const leaves = parts.filter(({ node }) => !node.multipart);
  // Where the declared boundary never comes, all that follows the headers is the body.
  const bodies = leaves.length > 0 ? leaves.filter(({ node }) => isBody(node)) : [root];
  const isHtml = ({ node }: MimePart): boolean => node.contentType === "text/html";
  const text = bodies
    .filter((part) => !isHtml(part))
    .map(textOf)
    .join("\n");
  return {
    subject: libmime.decodeWords(header("subject")),
    senders: [...new Set(SENDER_HEADERS.map(header).filter(Boolean).flatMap(addressesIn))],
    senderName: libmime.decodeWords(displayNameIn(header("from"))),
    sentAt: secondsOfDateHeader(header("date")),
    messageId: header("message-id") || null,
    html: bodies.filter(isHtml).map(textOf).join("<br>\n") || null,
    text: text.trim() ? text : null,
    cutOff:
      leaves.length > 0 && Boolean(root.node.multipart) && bytes.lastIndexOf(`--${String(root.node._boundary)}--`) < 0,
    attachments: leaves.filter((part) => !bodies.includes(part)).map(attachmentOf),
  };
}
