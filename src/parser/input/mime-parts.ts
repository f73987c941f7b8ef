import { createRequire } from "node:module";
import type { Transform } from "node:stream";
import type * as Mailsplit from "@zone-eu/mailsplit";
import type * as Libqp from "libqp";
import { causeOf, MAX_HEADER_BYTES, MAX_MIME_DEPTH, MAX_MIME_PARTS, MEBIBYTE, overLimit, Refusal } from "../limits.js";

// `import` would first scan each CommonJS file for its exports, which doubles the time to load.
const require = createRequire(import.meta.url);
const { MimeNode: PartHeaders, Splitter } = require("@zone-eu/mailsplit") as typeof Mailsplit;
export const { decode: decodeQuotedPrintable } = require("libqp") as typeof Libqp;

const USUAL_HEADER_BYTES = 16_384;

export type MimeNode = Extract<Mailsplit.SplitterChunk, { type: "node" }>;

export interface MimePart {
  node: MimeNode;
  /** Still in its transfer encoding. For a multipart, what lies between its parts. */
  chunks: Buffer[];
}

function depthOf(node: MimeNode): number {
  return node.parentNode ? 1 + depthOf(node.parentNode) : 0;
}

function refusalFor(error: Error): Refusal {
  if (error instanceof Refusal) return error;
  if (/child nodes/.test(error.message)) return overLimit("The mail", MAX_MIME_PARTS, "parts");
  if (/header size/.test(error.message)) return overLimit("The mail's header", MAX_HEADER_BYTES / MEBIBYTE, "MiB");
  return new Refusal(`The mail's structure is damaged (${causeOf(error)}).`);
}

function splitMultipart(bytes: Buffer): Promise<MimePart[]> {
  return new Promise((resolve, reject) => {
    const parts = new Map<MimeNode, MimePart>();
    // Its types declare only the "data" event.
    const splitter = new Splitter({
      ignoreEmbedded: true,
      maxChildNodes: MAX_MIME_PARTS,
      maxHeadSize: MAX_HEADER_BYTES,
    }) as Transform;
    splitter.on("data", (chunk: Mailsplit.SplitterChunk) => {
      if (chunk.type !== "node") parts.get(chunk.node)?.chunks.push(chunk.value);
      else if (depthOf(chunk) <= MAX_MIME_DEPTH) parts.set(chunk, { node: chunk, chunks: [] });
      else splitter.destroy(overLimit("The mail's nesting", MAX_MIME_DEPTH, "levels"));
    });
    splitter.on("error", (error: Error) => reject(refusalFor(error)));
    splitter.on("end", () => resolve([...parts.values()]));
    splitter.end(bytes);
  });
}

/** A mail with one part needs no search for boundaries, and the splitter's stream costs more than its headers do. */
function onlyPartOf(bytes: Buffer): MimePart | undefined {
  const head = /^[^]*?\n\r?\n/.exec(bytes.toString("latin1", 0, USUAL_HEADER_BYTES))?.[0];
  if (head === undefined || /multipart\//i.test(head)) return undefined;
  const node = new PartHeaders(false, {});
  node.addHeaderChunk(bytes.subarray(0, head.length));
  node.parseHeaders();
  return node.multipart ? undefined : { node, chunks: [bytes.subarray(head.length)] };
}

/** Every part in order, the mail itself first. An attached mail stays whole, as it is a notice of its own. */
export async function splitMime(bytes: Buffer): Promise<MimePart[]> {
  const only = onlyPartOf(bytes);
  return only ? [only] : splitMultipart(bytes);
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

export function contentOf({ node, chunks }: MimePart): Buffer {
  const [first, second] = chunks;
  const encoded = first && !second ? first : Buffer.concat(chunks);
  if (node.encoding === "base64") return decodeBase64(encoded);
  return node.encoding === "quoted-printable" ? decodeQuotedPrintable(encoded) : encoded;
}
