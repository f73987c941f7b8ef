import { isUtf8 } from "node:buffer";
import { asBuffer } from "./bytes.js";
import { decodeQuotedPrintable } from "./mime-parts.js";
import { decodeText } from "./text.js";

const META_CHARSET = /<meta\b[^<>]{0,200}?charset=(?:3D)?["']?([\w-]{2,30})/i;

export function charsetInHtml(html: string): string | undefined {
  return META_CHARSET.exec(html.slice(0, 4096))?.[1];
}

/** In quoted-printable nearly every "=" opens an escape or ends a line; in ordinary HTML or text hardly any does. */
function isQuotedPrintable(text: string): boolean {
  if (!text.includes("=3D") && !text.includes("=\n")) return false;
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const escapes = count(/(?<!=)=(?:[0-9A-F]{2}|\n)/g);
  const unmistakable = /=3D["']|=20\n|=[CE][0-9A-F]=[89AB][0-9A-F]|^.{72,75}(?<!=)=\n/m.test(text);
  return unmistakable && escapes > count(/(?<!=)=(?![0-9A-F]{2}|\n|=)/g);
}

/** A body cut out of a mail's source keeps the transfer encoding that only the mail's headers declared. */
export function withoutQuotedPrintable(text: string): string {
  if (!isQuotedPrintable(text)) return text;
  return decodeText(decodeQuotedPrintable(Buffer.from(text)), charsetInHtml(text));
}

const BASE64_OF_CALENDAR = /^(?:77u\/)?QkVHSU46VkNBTEVOREFS/;

/** Some senders encode a calendar twice, so that one layer of Base64 is left after the mail is decoded. */
export function withoutBase64Calendar(text: string): string {
  return BASE64_OF_CALENDAR.test(text) ? decodeText(Buffer.from(text, "base64")) : text;
}

/** Calendars are folded by bytes, which can split a UTF-8 character over two lines (RFC 5545, 3.1). */
export function withWholeCharacters(bytes: Uint8Array): Uint8Array {
  if (isUtf8(bytes)) return bytes;
  const source = asBuffer(bytes).toString("latin1");
  const joined = Buffer.from(source.replace(/\r?\n[ \t](?=[\x80-\xbf])/g, ""), "latin1");
  return isUtf8(joined) ? joined : bytes;
}
