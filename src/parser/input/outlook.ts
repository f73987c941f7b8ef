import { decompressRTF } from "@kenjiuno/decompressrtf";
import msgreader, { type FieldsData } from "@kenjiuno/msgreader";
import { deEncapsulateSync } from "rtf-stream-parser";
import { causeOf, MAX_BODY_CHARACTERS, MAX_MIME_PARTS, overLimit, Refusal } from "../limits.js";
import { asBuffer } from "./bytes.js";
import { guardAgainstLoops } from "./compound-guard.js";
import { charsetInHtml } from "./leftover-encoding.js";
import type { Attachment, Mail } from "./mail.js";
import { readMime } from "./mime.js";
import { decodeText } from "./text.js";

// Node hands over a CommonJS package's whole exports object, where bundlers unwrap its default.
const MsgReader = msgreader.default ?? msgreader;

const CODE_PAGES: Readonly<Record<number, string>> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  20866: "koi8-r",
  50220: "iso-2022-jp",
  51932: "euc-jp",
  54936: "gb18030",
};

const WESTERN = "windows-1252";
const ANSI_CHARSET = /^(?:windows-(?:125[0-8]|874)|shift_jis|gbk|euc-kr|big5)$/;

function charsetOf(codePage: number | undefined): string | undefined {
  if (codePage === undefined) return undefined;
  if (codePage > 28590 && codePage < 28607) return `iso-8859-${codePage - 28590}`;
  return CODE_PAGES[codePage] ?? `windows-${codePage}`;
}

/** Outlook often keeps an HTML body only inside compressed RTF. True RTF has no HTML, and the text body serves. */
function htmlInRtf(compressed: Uint8Array): string | null {
  try {
    // The decompressor trusts the length in the header.
    const length = asBuffer(compressed).readInt32LE(0);
    if (length > compressed.length || length > MAX_BODY_CHARACTERS / 2) return null;
    const { text } = deEncapsulateSync(Buffer.from(decompressRTF([...compressed])), {
      mode: "html",
      decode: (bytes, codePage) => decodeText(bytes, charsetOf(Number(codePage.replace(/\D/g, "")))),
      warn: () => undefined,
    });
    return text.toString();
  } catch {
    return null;
  }
}

function htmlOf({ bodyHtml, html, compressedRtf, internetCodepage }: FieldsData): string | null {
  if (bodyHtml) return bodyHtml;
  if (html) return decodeText(html, charsetOf(internetCodepage) ?? charsetInHtml(asBuffer(html).toString("latin1")));
  return compressedRtf ? htmlInRtf(compressedRtf) : null;
}

function open(bytes: Uint8Array, ansiEncoding = WESTERN): { fields: FieldsData; attachments: Attachment[] } {
  const reader = new MsgReader(new Uint8Array(bytes).buffer);
  guardAgainstLoops(reader, bytes.length);
  reader.parserConfig = { ansiEncoding };
  const fields = reader.getFileData();
  // The code page of 8-bit text is itself one of the fields.
  const declared = charsetOf(fields.messageCodepage);
  if (declared && ansiEncoding === WESTERN && declared !== WESTERN && ANSI_CHARSET.test(declared))
    return open(bytes, declared);
  const files = (fields.attachments ?? []).filter((file) => file.dataId !== undefined || file.innerMsgContent);
  if (files.length > MAX_MIME_PARTS) throw overLimit("The mail", MAX_MIME_PARTS, "parts");
  const attachments = files.map((file): Attachment => {
    const { fileName, content } = reader.getAttachment(file);
    const contentType = file.innerMsgContent ? "application/vnd.ms-outlook" : (file.attachMimeTag ?? "");
    return { name: fileName ?? "", contentType, content };
  });
  return { fields, attachments };
}

async function toMail(fields: FieldsData, attachments: Attachment[]): Promise<Mail> {
  const headers = fields.headers?.replace(/^Microsoft Mail Internet Headers.*\s*/, "").trim();
  const transport = headers ? await readMime(Buffer.from(`${headers}\r\n\r\n`)) : undefined;
  // Inside Exchange, senderEmail is a directory path rather than an address.
  const addresses = [fields.sentRepresentingSmtpAddress, fields.senderSmtpAddress, fields.senderEmail].flatMap(
    (address) => (address?.includes("@") ? [address.toLowerCase()] : []),
  );
  const submitted = Date.parse(fields.clientSubmitTime ?? fields.messageDeliveryTime ?? "") / 1000;
  return {
    subject: fields.subject ?? transport?.subject ?? "",
    senders: [...new Set([...(transport?.senders ?? []), ...addresses])],
    senderName: fields.senderName ?? transport?.senderName ?? "",
    sentAt: transport?.sentAt ?? (submitted > 0 ? submitted : null),
    messageId: fields.messageId ?? transport?.messageId ?? null,
    html: htmlOf(fields),
    text: fields.body?.trim() ? fields.body : null,
    attachments,
    transportHeaders: headers,
  };
}

export async function readOutlook(bytes: Uint8Array): Promise<Mail> {
  try {
    const { fields, attachments } = open(bytes);
    if ((fields.messageClass ?? fields.subject ?? fields.body) === undefined) {
      throw new Refusal("This is an old Office document, not an Outlook mail. Save its text and read that.");
    }
    return await toMail(fields, attachments);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(`The Outlook file is damaged (${causeOf(error)}). Save the mail again.`);
  }
}
