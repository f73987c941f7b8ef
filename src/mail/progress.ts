// How far each mailbox has been read.
import { fingerprint } from "../hash.js";
import type { Tx } from "../store/database.js";
import { memosOf } from "../store/memo.js";
import type { ListedMail } from "./source.js";

export interface WaitingMail extends ListedMail {
  hasFailed?: boolean;
}

export interface Progress {
  cursor: string | null;
  /** How far back to look when the cursor is of no use. It follows our own clock, never a date in a mail. */
  since: number;
  /** Listed but not stored yet. It is remembered so that it is missed if it vanishes, and it holds the cursor. */
  waiting: WaitingMail[];
  /** The latest mail that had to be left out, for `status`. */
  lastLoss?: { at: number; text: string };
}

export interface Ledger {
  load(): Promise<Progress | null>;
  save(progress: Progress): Promise<void>;
  isDone(mail: ListedMail): Promise<boolean>;
  /** Servers list a mail again when it is marked as read, and Exchange need not give the same bytes twice. */
  markDone(mail: ListedMail): Promise<void>;
}

/** @param place Names the server, the mailbox and the folder, so that a cursor is never used on another. */
export function ledgerOf(db: Tx, place: string): Ledger {
  const memos = memosOf(db, `mail/${fingerprint(place)}`);
  const keyOf = ({ id }: ListedMail): string => `done/${fingerprint(id)}`;
  return {
    load: async () => JSON.parse((await memos.get("progress")) ?? "null") as Progress | null,
    save: (progress) => memos.set("progress", JSON.stringify(progress)),
    isDone: async (mail) => (await memos.get(keyOf(mail))) !== null,
    markDone: (mail) => memos.set(keyOf(mail), ""),
  };
}
