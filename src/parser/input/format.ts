import { asBuffer, startsWith } from "./bytes.js";

export type BinaryFormat = "compound" | "zip" | "gzip" | "pdf" | "tnef" | "pst" | "rtf" | "other";
export type TextFormat = "mail" | "calendar" | "html" | "text";

const SIGNATURES: readonly [BinaryFormat, number[]][] = [
  ["compound", [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1]],
  ["zip", [0x50, 0x4b, 0x03, 0x04]],
  ["gzip", [0x1f, 0x8b]],
  ["pdf", [...Buffer.from("%PDF-")]],
  ["tnef", [0x78, 0x9f, 0x3e, 0x22]],
  ["pst", [...Buffer.from("!BDN")]],
  ["rtf", [...Buffer.from("{\\rtf")]],
];
const SAMPLE_LENGTH = 4096;

/** For bytes that are not UTF-16 or UTF-32; undefined when they may be text. */
export function binaryFormatOf(bytes: Uint8Array): BinaryFormat | undefined {
  const signed = SIGNATURES.find(([, signature]) => startsWith(bytes, signature));
  if (signed) return signed[0];
  const sample = asBuffer(bytes).toString("latin1", 0, 512);
  // eslint-disable-next-line no-control-regex -- control characters are what is being counted
  const controls = sample.match(/[\x00-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > sample.length / 20 ? "other" : undefined;
}

const HEADER = /^([!-9;-~]+):/;
const TRANSPORT_HEADERS = ["mime-version", "content-type", "received", "message-id", "return-path", "delivered-to"];
const VISIBLE_HEADERS = ["from", "to", "subject"];

/**
 * A notice pasted from a mail program also opens with "From:" and "Subject:", but with no blank line after them or
 * with a "Sent:" line; read as mail, it would lose its first lines or its date.
 */
function isMail(text: string): boolean {
  if (!HEADER.test(text.slice(0, 100)) && !text.startsWith("From ")) return false;
  const headEnd = text.indexOf("\n\n");
  const lines = text.slice(0, headEnd < 0 ? undefined : headEnd).split("\n", 5000);
  const names = lines.filter((line) => /^\S/.test(line)).map((line) => HEADER.exec(line)?.[1]?.toLowerCase());
  if (TRANSPORT_HEADERS.some((name) => names.includes(name))) return true;
  const isEnvelope = (name: string | undefined): boolean =>
    /^(?:from|to|cc|bcc|subject|date|sender|reply-to|x-.+)$/.test(name ?? "");
  return names.every(isEnvelope) && VISIBLE_HEADERS.some((name) => names.includes(name));
}

const HTML_TAG = /<\/?(?:!doctype html|html|head|body|div|p|br|table|tr|td|span|font|meta|center|pre|h[1-6])[\s/>=]/gi;

function isHtml(sample: string): boolean {
  const tags = sample.match(HTML_TAG)?.length ?? 0;
  return tags >= 3 || (sample.startsWith("<") && (tags > 0 || /^<(?:!--|style|\?xml)/i.test(sample)));
}

/** @param text With "\n" line ends and no white space at its start. */
export function textFormatOf(text: string): TextFormat {
  if (/^BEGIN:V(?:CALENDAR|EVENT)/i.test(text)) return "calendar";
  if (isMail(text)) return "mail";
  return isHtml(text.slice(0, SAMPLE_LENGTH)) ? "html" : "text";
}
