import { MAX_HEADER_BYTES, Refusal } from "../limits.js";
import { asBuffer } from "./bytes.js";
import { type BinaryFormat, binaryFormatOf, textFormatOf } from "./format.js";
import {
  charsetInHtml,
  withoutBase64Calendar,
  withoutQuotedPrintable,
  withWholeCharacters,
} from "./leftover-encoding.js";
import { BLANK_MAIL, type Mail } from "./mail.js";
import { hasMboxDate } from "./mbox.js";
import { readMime } from "./mime.js";
import { decodeText, markedEncoding, withUnixLineEnds } from "./text.js";

const ADVICE: Readonly<Record<Exclude<BinaryFormat, "compound">, string>> = {
  zip: "This is a ZIP archive or an Office document. Read the mail that it came with, or the files in it.",
  gzip: "This file is compressed with gzip. Unpack it first.",
  pdf: "PDF files are not read. Read the mail that it came with, or save its text.",
  tnef: "This is a winmail.dat file. Ask for the mail to be sent as HTML or plain text.",
  pst: "This is an Outlook data file. Export its mails as .msg or .eml files.",
  rtf: "RTF files are not read. Save the notice as HTML or plain text.",
  other: "This is a binary file, not a mail, a calendar, HTML or text.",
};

// eslint-disable-next-line no-control-regex -- a colour code starts with ESC
const COLOUR_CODE = /\x1b\[[\d;]{0,20}m/g;

/** Re-encodes UTF-16 and UTF-32 as UTF-8 and drops a byte-order mark; other bytes stay as they are. */
export function asciiCompatible(bytes: Uint8Array): Buffer {
  const marked = markedEncoding(bytes);
  if (marked === "utf-8") return asBuffer(bytes).subarray(3);
  return marked ? Buffer.from(decodeText(bytes)) : asBuffer(bytes);
}

/** A mail saved from an mbox keeps its "From " line. */
export function withoutSeparator(source: string): string {
  return source.replace(/^\s*>?From (?!:)[^\r\n]*[\r\n]+(?=[\w-]+:)/, (line) => (hasMboxDate(line) ? "" : line));
}

/** Only for a file whose lines end in a bare CR: an unencoded attachment in a mail may hold any byte. */
export function withLineFeeds(bytes: Buffer): Buffer {
  const endsInCr = /^[^\n]*\r[^\n]/.test(bytes.toString("latin1", 0, 2000)) && !binaryFormatOf(bytes);
  return endsInCr ? Buffer.from(withUnixLineEnds(bytes.toString("latin1")), "latin1") : bytes;
}

/** One file of any supported format. A bare body or calendar becomes a mail with no headers. */
export async function readFile(bytes: Uint8Array, charset?: string): Promise<Mail> {
  const content = asciiCompatible(bytes);
  const binary = binaryFormatOf(content);
  if (binary === "compound") return (await import("./outlook.js")).readOutlook(content);
  if (binary) throw new Refusal(ADVICE[binary]);

  const source = withoutSeparator(content.toString("latin1")).trimStart();
  if (source === "") throw new Refusal("The notice is empty.");
  const headEnd = source.search(/\n\r?\n/);
  const head = withUnixLineEnds(source.slice(0, headEnd < 0 ? MAX_HEADER_BYTES : headEnd));
  if (textFormatOf(head) === "mail") return readMime(content.subarray(content.length - source.length));

  const decoded = decodeText(withWholeCharacters(content), charset ?? charsetInHtml(source));
  // Text saved from a terminal keeps its colour codes.
  const text = withoutBase64Calendar(decoded.replace(COLOUR_CODE, "").trimStart());
  const format = textFormatOf(text);
  if (format === "calendar") {
    return { ...BLANK_MAIL, attachments: [{ name: "", contentType: "text/calendar", content: Buffer.from(text) }] };
  }
  return { ...BLANK_MAIL, [format === "html" ? "html" : "text"]: withoutQuotedPrintable(text) };
}
