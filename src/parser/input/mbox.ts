import { MAX_NOTICE_BYTES } from "../limits.js";
import { asBuffer } from "./bytes.js";

// Not every writer escapes "From " in a body, so a separator must also hold a whole date and be followed by a header.
const SEPARATOR = /^(?:\xef\xbb\xbf)?(From [^\n]{0,260})\n>?[!-9;-~]{1,76}:/;
const MBOX_DATE = / [A-Z][a-z]{2},? (?:[A-Z][a-z]{2} {1,2}\d{1,2}|\d{1,2} [A-Z][a-z]{2} \d{4}) {1,2}\d{1,2}:\d\d/;
const LONGEST_SEPARATOR = 400;
const LINE_OF_FROM = "\nFrom ";

export function hasMboxDate(line: string): boolean {
  return MBOX_DATE.test(line);
}

function isSeparatorAt(bytes: Buffer, offset: number): boolean {
  return hasMboxDate(SEPARATOR.exec(bytes.toString("latin1", offset, offset + LONGEST_SEPARATOR))?.[1] ?? "");
}

/** Drops the separator line, the blank line that closes the entry, and the ">" that escaped "From " in the body. */
function messageOf(entry: Buffer): Buffer {
  const text = entry.toString("latin1", entry.indexOf("\n") + 1);
  const closing = /\n(\r?\n)$/.exec(text.slice(-3))?.[1] ?? "";
  return Buffer.from(text.slice(0, text.length - closing.length).replace(/\n>(>*From )/g, "\n$1"), "latin1");
}

class Splitter {
  private isMbox: boolean | undefined;
  private entry: Buffer[] = [];
  private entryBytes = 0;
  /** The last bytes seen, in which a separator may have begun. */
  private undecided: Buffer = Buffer.alloc(0);

  *take(chunk: Uint8Array, isLast: boolean): Generator<Uint8Array> {
    const bytes = this.undecided.length > 0 ? Buffer.concat([this.undecided, chunk]) : asBuffer(chunk);
    const decided = isLast ? bytes.length : Math.max(0, bytes.length - LONGEST_SEPARATOR);
    if (decided > 0) this.isMbox ??= isSeparatorAt(bytes, 0);
    let start = 0;
    let found = this.isMbox ? bytes.indexOf(LINE_OF_FROM) : -1;
    for (; found >= 0 && found < decided; found = bytes.indexOf(LINE_OF_FROM, found + 1)) {
      if (!isSeparatorAt(bytes, found + 1)) continue;
      this.keep(bytes.subarray(start, found + 1));
      yield this.finishEntry();
      start = found + 1;
    }
    this.keep(bytes.subarray(start, decided));
    this.undecided = bytes.subarray(decided);
    if (isLast) yield this.finishEntry();
  }

  private keep(bytes: Buffer): void {
    const kept = bytes.subarray(0, MAX_NOTICE_BYTES + 1 - this.entryBytes);
    if (kept.length > 0) this.entry.push(kept);
    this.entryBytes += kept.length;
  }

  private finishEntry(): Buffer {
    const entry = Buffer.concat(this.entry);
    this.entry = [];
    this.entryBytes = 0;
    return this.isMbox && entry.length <= MAX_NOTICE_BYTES ? messageOf(entry) : entry;
  }
}

/** The messages of an mbox; anything else is one notice. */
export function splitNotices(bytes: Uint8Array): Uint8Array[] {
  return isSeparatorAt(asBuffer(bytes), 0) ? [...new Splitter().take(bytes, true)] : [bytes];
}

/**
 * The same for a stream, holding one notice at a time. A notice over the size limit is cut one byte past it, so
 * that memory stays bounded and the parser still refuses it.
 */
export async function* splitNoticeStream(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const splitter = new Splitter();
  for await (const chunk of chunks) yield* splitter.take(chunk, false);
  yield* splitter.take(new Uint8Array(), true);
}
