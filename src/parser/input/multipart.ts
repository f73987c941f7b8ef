// The bodies and attachments of a mail that has attachments or nested parts.
import { createRequire } from "node:module";
import type * as Mailparser from "mailparser";
import { causeOf, MAX_HEADER_BYTES, MAX_MIME_DEPTH, MAX_MIME_PARTS, MEBIBYTE, overLimit, Refusal } from "../limits.js";
import type { Mail } from "./mail.js";
import { MISLABELLINGS } from "./mislabelled.js";
import { withUnixLineEnds } from "./text.js";

// Its CommonJS build loads in half the time: `import` first scans each CommonJS dependency for its exports.
const { simpleParser } = createRequire(import.meta.url)("mailparser") as typeof Mailparser;

const OPTIONS = {
  skipHtmlToText: true,
  skipTextToHtml: true,
  skipTextLinks: true,
  keepCidLinks: true,
  checksumAlgo: false,
  // An attached mail is a notice of its own, not more text for this one.
  ignoreEmbedded: true,
  maxChildNodes: MAX_MIME_PARTS,
  maxHeadSize: MAX_HEADER_BYTES,
} as const;

/** Some mail programs mark an attached table, calendar or mail as inline text; its file name gives it away. */
const INLINE_FILE = /^(Content-Disposition: *)inline(?=;\s{0,20}filename=[^\n]{1,200}\.(?:csv|tsv|ics|eml)\b)/gim;

function checkDepth(source: string): void {
  const open: string[] = [];
  for (const [, declared, closed] of source.matchAll(/[;\s]boundary="?([^"\s;]{1,80})|\n--(\S{1,80})--/gi)) {
    if (declared) open.push(declared);
    else if (closed && open.includes(closed)) open.length = open.lastIndexOf(closed);
    if (open.length > MAX_MIME_DEPTH) throw overLimit("The mail's nesting", MAX_MIME_DEPTH, "levels");
  }
}

async function parse(source: string, defaultTextCharset = "utf-8"): Promise<Mailparser.ParsedMail> {
  try {
    return await simpleParser(Buffer.from(source, "latin1"), { ...OPTIONS, defaultTextCharset });
  } catch (error) {
    if (/child nodes/.test(causeOf(error))) throw overLimit("The mail", MAX_MIME_PARTS, "parts");
    if (/header size/.test(causeOf(error))) throw overLimit("The mail's header", MAX_HEADER_BYTES / MEBIBYTE, "MiB");
    throw new Refusal(`The mail's structure is damaged (${causeOf(error)}).`);
  }
}

async function parseInLikeliestCharset(source: string): Promise<Mailparser.ParsedMail> {
  const mail = await parse(source);
  const mistake = MISLABELLINGS.find(({ shows }) => shows(mail.text ?? "") || shows(mail.html || ""));
  if (!mistake) return mail;
  const { label, actual, shows, disproof } = mistake;
  const retried = await parse(source.replace(label, `$1${actual}`), actual);
  const better = (part: "text" | "html"): Mailparser.ParsedMail =>
    shows(mail[part] || "") && !String(retried[part]).includes(disproof) ? retried : mail;
  return { ...mail, text: better("text").text, html: better("html").html };
}

/** @param source The mail, with one character for each byte. */
export async function readParts(source: string): Promise<Pick<Mail, "html" | "text" | "attachments">> {
  checkDepth(source);
  const { html, text, attachments } = await parseInLikeliestCharset(source.replace(INLINE_FILE, "$1attachment"));
  return {
    html: html ? withUnixLineEnds(html) : null,
    text: text?.trim() ? text : null,
    attachments: attachments.map(({ filename = "", contentType, headers, content }) => ({
      name: filename,
      contentType: contentType || "",
      charset: (headers.get("content-type") as Mailparser.StructuredHeader | undefined)?.params.charset,
      content,
    })),
  };
}
