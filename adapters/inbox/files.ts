// Notices in files and folders.
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { compareText } from "../../src/collections.js";
import type { Arrival } from "../../src/maintenance/ingest.js";
import { splitNoticeStream } from "../../src/parser/input/mbox.js";
import { MAX_NOTICE_BYTES, MEBIBYTE } from "../../src/parser/limits.js";

/** Hidden files, what file managers leave behind, and the names that programs use while they write. */
const NOT_A_NOTICE = /^(\.|~\$|thumbs\.db$|desktop\.ini$|__MACOSX$)|(\.(tmp|part|partial|filepart|crdownload|swp)|~)$/i;

export const TOO_LARGE = `It is over the limit of ${MAX_NOTICE_BYTES / MEBIBYTE} MiB for one notice, and was not stored.`;

/** Every file under a folder, in order of name. A link to a folder is not followed, since it may form a loop. */
export async function filesUnder(folder: string): Promise<string[]> {
  const entries = (await readdir(folder, { withFileTypes: true })).filter(({ name }) => !NOT_A_NOTICE.test(name));
  const found: string[][] = [];
  for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) found.push(await filesUnder(path));
    else if (entry.isFile() || (await stat(path).catch(() => null))?.isFile()) found.push([path]);
  }
  return found.flat();
}

/** The notices in a file, which is one unless it is an mbox. */
export async function* arrivalsIn(chunks: AsyncIterable<Uint8Array>, source: string): AsyncIterable<Arrival> {
  for await (const bytes of splitNoticeStream(chunks)) yield { bytes, source };
}
