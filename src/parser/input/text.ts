import { isUtf8 } from "node:buffer";
import { asBuffer, startsWith } from "./bytes.js";

const BYTE_ORDER_MARKS: readonly [string, number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
const SAMPLE_BYTES = 512;
const ESCAPE = 0x1b;
/** Seven-bit, so it also passes for UTF-8. */
const JIS = "iso-2022-jp";

/** The encoding that a byte-order mark declares, or that the zero bytes of unmarked UTF-16 give away. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark));
  if (marked) return marked[0];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  const zeroShare = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length / (sample.length / 2);
  const [even, odd] = [zeroShare(0), zeroShare(1)];
  if (odd > 0.6 && even < 0.1) return "utf-16le";
  return even > 0.6 && odd < 0.1 ? "utf-16be" : undefined;
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding === "utf-8") return asBuffer(bytes).toString();
  if (encoding.startsWith("utf-32")) return decodeUtf32(asBuffer(bytes), encoding.endsWith("le"));
  // Without `stream`, Node 20 takes a short cut that reads Windows-1252 as Latin-1.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = "";
  for (let offset = 4; offset + 4 <= bytes.length; offset += 4) {
    const code = littleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
    text += code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
  }
  return text;
}

function codePageNamed(label: string | undefined): string | undefined {
  try {
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith("utf-") ? undefined : encoding;
  } catch {
    return undefined;
  }
}

const UTF8_SEQUENCE_OR_STRAY =
  /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

/** A byte that could continue a UTF-8 character may be the remains of one, and a guess at it could end up in an id. */
function strayCharacter(byte: string): string {
  return byte >= "\xc0" ? byte : "\ufffd";
}

/** Windows-1252, alone or among UTF-8: a gateway's footer in its own code page must not spoil the rest. */
function decodeMixed(bytes: Uint8Array): string {
  let balance = 0;
  const mixed = asBuffer(bytes)
    .toString("latin1")
    .replace(UTF8_SEQUENCE_OR_STRAY, (match, sequence?: string) => {
      balance += sequence ? 1 : -1;
      return sequence ? Buffer.from(sequence, "latin1").toString() : strayCharacter(match);
    });
  return balance >= 0 ? mixed : decodeAs(bytes, "windows-1252");
}

function encodingOf(bytes: Uint8Array, declared: string | undefined): string | undefined {
  const marked = markedEncoding(bytes);
  if (marked) return marked;
  if (isUtf8(bytes)) return bytes.includes(ESCAPE) && codePageNamed(declared) === JIS ? JIS : "utf-8";
  return codePageNamed(declared);
}

/**
 * Text with "\n" line ends and no byte-order mark. Saving a file often changes its bytes and not its label, so
 * the bytes decide first: a mark, then valid UTF-8, then the declared charset, then Windows-1252.
 */
export function decodeText(bytes: Uint8Array, declaredCharset?: string): string {
  const encoding = encodingOf(bytes, declaredCharset);
  return withUnixLineEnds((encoding ? decodeAs(bytes, encoding) : decodeMixed(bytes)).replace(/^\ufeff+/, ""));
}

/** A CRLF file that was converted once more ends its lines in CR CR LF. */
export function withUnixLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}
