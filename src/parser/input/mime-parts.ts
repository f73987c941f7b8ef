// The parts of a simple mail, read with the pieces that mailparser is made of.
import { createRequire } from "node:module";
import type * as Mailsplit from "@zone-eu/mailsplit";
import type * as Libqp from "libqp";
import { MAX_HEADER_BYTES, MEBIBYTE, overLimit } from "../limits.js";

// `import` would first scan each CommonJS file for its exports, which doubles the time to load.
const require = createRequire(import.meta.url);
const { MimeNode: PartHeaders } = require("@zone-eu/mailsplit") as typeof Mailsplit;
export const { decode: decodeQuotedPrintable } = require("libqp") as typeof Libqp;

export type MimeNode = InstanceType<typeof PartHeaders>;

export interface MimePart {
  node: MimeNode;
  /** Still in its transfer encoding. */
  body: Buffer;
}

export function partOf(bytes: Buffer): MimePart {
  const bare = bytes.indexOf("\n\n");
  const crlf = bytes.subarray(0, bare < 0 ? undefined : bare + 1).indexOf("\n\r\n");
  const headEnd = crlf >= 0 ? crlf + 3 : bare >= 0 ? bare + 2 : bytes.length;
  if (headEnd > MAX_HEADER_BYTES) throw overLimit("The mail's header", MAX_HEADER_BYTES / MEBIBYTE, "MiB");
  const node = new PartHeaders(false, {});
  node.addHeaderChunk(bytes.subarray(0, headEnd));
  node.parseHeaders();
  return { node, body: bytes.subarray(headEnd) };
}

/** The parts of a multipart that has one or two, as text beside HTML does; otherwise null. */
export function fewPartsOf(body: Buffer, boundary: string): MimePart[] | null {
  const parts: MimePart[] = [];
  const text = `\n${body.toString("latin1")}`;
  const [, ...pieces] = text.split(`\n${boundary}`, 5);
  for (const piece of pieces) {
    if (piece.startsWith("--")) break;
    // Anything else on its line means that this was another boundary, which only begins like this one.
    const lineEnd = /^[ \t]*\r?\n/.exec(piece)?.[0];
    if (!lineEnd || parts.length === 2) return null;
    const content = piece.slice(lineEnd.length).replace(/\r$/, "");
    parts.push(
      partOf(Buffer.from(/^\r?\n/.test(content) ? `Content-Type: text/plain\n${content}` : content, "latin1")),
    );
  }
  return parts.length > 0 ? parts : null;
}

/** Some senders encode a line at a time, and Node stops decoding at the first padding. */
function decodeBase64(encoded: Buffer): Buffer {
  return Buffer.concat(
    encoded
      .toString("latin1")
      .split(/=[=\s]*/)
      .map((run) => Buffer.from(run, "base64")),
  );
}

export function contentOf({ node, body }: MimePart): Buffer {
  if (node.encoding === "base64") return decodeBase64(body);
  return node.encoding === "quoted-printable" ? decodeQuotedPrintable(body) : body;
}
