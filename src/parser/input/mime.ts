import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type * as Mailparser from "mailparser";
import type { ParsedMail, StructuredHeader } from "mailparser";
import { causeOf, MAX_MIME_DEPTH, MAX_MIME_PARTS, overLimit, Refusal } from "../limits.js";
import { secondsOfDateHeader } from "./date-header.js";
import type { Mail } from "./mail.js";
import { MISLABELLINGS } from "./mislabelled.js";
import { decodeText } from "./text.js";

// Its CommonJS build loads in half the time: `import` first scans each CommonJS dependency for its exports.
const { parseAddressHeader, simpleParser } = createRequire(import.meta.url)("mailparser") as typeof Mailparser;

const OPTIONS = {
  skipHtmlToText: true,
  skipTextToHtml: true,
  skipTextLinks: true,
  keepCidLinks: true,
  checksumAlgo: false,
  // An attached mail is a notice of its own, not more text for this one.
  ignoreEmbedded: true,
  maxChildNodes: MAX_MIME_PARTS,
} as const;

/** A list that rewrites From keeps the author in the two X-Original headers. */
const SENDER_HEADERS = ["from", "reply-to", "x-original-from", "x-original-sender", "sender"];

/** @param source The mail with one character for each byte. */
function checkDepth(source: string): void {
  const open: string[] = [];
  for (const [, declared, closed] of source.matchAll(/[;\s]boundary="?([^"\s;]{1,80})|\n--(\S{1,80})--/gi)) {
    if (declared) open.push(declared);
    else if (closed && open.includes(closed)) open.length = open.lastIndexOf(closed);
    if (open.length > MAX_MIME_DEPTH) throw overLimit("The mail's nesting", MAX_MIME_DEPTH, "levels");
  }
}

async function parse(bytes: Buffer, defaultTextCharset = "utf-8"): Promise<ParsedMail> {
  try {
    return await simpleParser(bytes, { ...OPTIONS, defaultTextCharset });
  } catch (error) {
    if (/child nodes/.test(causeOf(error))) throw overLimit("The mail", MAX_MIME_PARTS, "parts");
    throw new Refusal(`The mail's structure is damaged (${causeOf(error)}).`);
  }
}

async function parseInLikeliestCharset(bytes: Buffer): Promise<ParsedMail> {
  const mail = await parse(bytes);
  const mistake = MISLABELLINGS.find(({ shows }) => shows(mail.text ?? "") || shows(mail.html || ""));
  if (!mistake) return mail;
  const { label, actual, shows, disproof } = mistake;
  const retried = await parse(Buffer.from(bytes.toString("latin1").replace(label, `$1${actual}`), "latin1"), actual);
  const better = (part: "text" | "html"): ParsedMail =>
    shows(mail[part] || "") && !String(retried[part]).includes(disproof) ? retried : mail;
  return { ...mail, text: better("text").text, html: better("html").html };
}

/** Headers should be ASCII, but some senders write their own code page there. */
function withUtf8Headers(bytes: Buffer): Buffer {
  const headEnd = /\n\r?\n/.exec(bytes.toString("latin1", 0, 65_536))?.index ?? 0;
  const head = bytes.subarray(0, headEnd);
  return isUtf8(head) ? bytes : Buffer.concat([Buffer.from(decodeText(head).trimEnd()), bytes.subarray(headEnd)]);
}

function rawHeader(mail: ParsedMail, name: string): string {
  const line = mail.headerLines.find(({ key }) => key === name)?.line ?? "";
  return line.slice(line.indexOf(":") + 1, 2000).replace(/\s+/g, " ");
}

function isCutOff(mail: ParsedMail, bytes: Buffer): boolean {
  const { value = "", params } = (mail.headers.get("content-type") ?? {}) as Partial<StructuredHeader>;
  return /^multipart/i.test(value) && bytes.lastIndexOf(`--${params?.boundary}--`) < 0;
}

export async function readMime(bytes: Buffer): Promise<Mail> {
  checkDepth(bytes.toString("latin1"));
  const mail = await parseInLikeliestCharset(withUtf8Headers(bytes));
  const addresses = SENDER_HEADERS.map((name) => rawHeader(mail, name))
    .filter((header) => header.includes("@"))
    .flatMap((header) => parseAddressHeader(header, { flatten: true }).value)
    .flatMap(({ address }) => (address ? [address.toLowerCase()] : []));
  return {
    subject: mail.subject ?? "",
    senders: [...new Set(addresses)],
    senderName: mail.from?.value[0]?.name ?? "",
    sentAt: secondsOfDateHeader(rawHeader(mail, "date")),
    messageId: mail.messageId ?? null,
    html: mail.html || null,
    text: mail.text?.trim() ? mail.text : null,
    cutOff: isCutOff(mail, bytes),
    attachments: mail.attachments.map(({ filename, contentType, headers, content }) => ({
      name: filename ?? "",
      contentType: contentType || "",
      charset: (headers.get("content-type") as StructuredHeader | undefined)?.params.charset,
      content,
    })),
  };
}
