import type { NoticeReader } from "../src/parser/reading.js";
import type { Settings } from "./settings/schema.js";

export function screenedReader(read: NoticeReader, trust: Settings["trust"]): NoticeReader {
  void trust;
  return read;
}
