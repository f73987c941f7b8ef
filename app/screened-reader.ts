import { screen } from "../src/mail/screen.js";
import type { NoticeReader } from "../src/parser/reading.js";
import type { Settings } from "./settings/schema.js";

/** Part of the reader, so that mailboxes, the inbox, `ingest` and `replay` all judge a notice alike. */
export function screenedReader(read: NoticeReader, trust: Settings["trust"]): NoticeReader {
  return async (bytes) => screen(await read(bytes), bytes, trust);
}
