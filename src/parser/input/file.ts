import { Refusal } from "../limits.js";
import { asBuffer } from "./bytes.js";
import { type BinaryFormat, binaryFormatOf, textFormatOf } from "./format.js";
import { charsetInHtml, withoutBase64Calendar, withoutQuotedPrintable } from "./leftover-encoding.js";
import { BLANK_MAIL, type Mail } from "./mail.js";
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

/** Re-encodes UTF-16 and UTF-32 as UTF-8 and drops a byte-order mark; other bytes stay as they are. */
export function asciiCompatible(bytes: Uint8Array): Buffer {
  const marked = markedEncoding(bytes);
  if (marked === "utf-8") return asBuffer(bytes).subarray(3);
  return marked ? Buffer.from(decodeText(bytes)) : asBuffer(bytes);
}

/** Line ends inside a mail are left alone where they can be, because an unencoded attachment may hold any byte. */
function mailBytes(source: string): Buffer {
  const start = source.trimStart();
  return Buffer.from(/\r(?!\n)/.test(start.slice(0, 2000)) ? withUnixLineEnds(start) : start, "latin1");
}

/** One file of any supported format. A bare body or calendar becomes a mail with no headers. */
export async function readFile(bytes: Uint8Array, charset?: string): Promise<Mail> {
  const content = asciiCompatible(bytes);
  const binary = binaryFormatOf(content);
  if (binary === "compound") return (await import("./outlook.js")).readOutlook(content);
  if (binary) throw new Refusal(ADVICE[binary]);

  const source = content.toString("latin1").replace(/^\s*>?From (?!:)[^\r\n]*[\r\n]+(?=[\w-]+:)/, "");
  const opening = withUnixLineEnds(source.trimStart().slice(0, 262_144));
  if (opening === "") throw new Refusal("The notice is empty.");
  if (textFormatOf(opening) === "mail") return readMime(mailBytes(source));

  const text = withoutBase64Calendar(decodeText(content, charset ?? charsetInHtml(opening)).trimStart());
  const format = textFormatOf(text);
  if (format === "calendar") {
    return { ...BLANK_MAIL, attachments: [{ name: "", contentType: "text/calendar", content: Buffer.from(text) }] };
  }
  return { ...BLANK_MAIL, [format === "html" ? "html" : "text"]: withoutQuotedPrintable(text) };
}
