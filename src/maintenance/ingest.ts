import { askForReview } from "../alerts/announce.js";
import { transact, type Core } from "../core.js";
import { messageOf } from "../errors.js";
import { sha256 } from "../hash.js";
import type { Outcome, ParseResult } from "../parser/reading.js";
import { isDuplicate, json, type Row } from "../store/database.js";
import { clip, oneLine } from "../text.js";
import { readAsAnswer, recordAnswer } from "../tickets/answers.js";
import { toDate } from "../time/clock.js";
import { applyNotice } from "./notices.js";
import type { Refolded } from "./refold.js";

export interface Receipt {
  noticeId: number;
  /** The same bytes were stored before, and nothing was done. */
  duplicate: boolean;
  outcome: Outcome;
  reason: string | null;
  maintenances: Refolded[];
}

/** Reads a notice. Even a fault in the reader must not keep the notice from being stored. */
export async function readSafely({ readNotice }: Core, bytes: Uint8Array): Promise<ParseResult> {
  try {
    return await readNotice(bytes);
  } catch (error) {
    const envelope = { subject: "", sender: "", sentAt: null, messageId: null };
    return { outcome: "failed", reason: `The reader failed: ${messageOf(error)}`, readings: [], envelope, text: "" };
  }
}

type ParsedColumns = Pick<Row.Notice, "subject" | "sender" | "sentAt" | "messageId" | "outcome" | "reason">;

export function columnsOf({
  outcome,
  reason,
  readings,
  envelope,
}: ParseResult): ParsedColumns & { parsed: ReturnType<typeof json> } {
  const header = (text: string): string => clip(oneLine(text), 1000);
  return {
    subject: header(envelope.subject),
    sender: header(envelope.sender),
    sentAt: envelope.sentAt === null ? null : toDate(envelope.sentAt),
    messageId: envelope.messageId && header(envelope.messageId),
    outcome,
    reason: reason ? oneLine(reason) : null,
    parsed: json(readings),
  };
}

/** PostgreSQL cannot hold NUL in text. */
export function storableText({ text }: ParseResult): string {
  return text.replaceAll("\0", "");
}

function receipt(notice: Row.Notice, duplicate: boolean, maintenances: Refolded[] = []): Receipt {
  return { noticeId: notice.id, duplicate, outcome: notice.outcome as Outcome, reason: notice.reason, maintenances };
}

/**
 * Stores a notice, folds it into its maintenances and queues their alerts, in one transaction. Once this resolves
 * the notice is safe on disk; when it rejects, nothing was stored and the source must offer the notice again.
 */
export async function ingestNotice(core: Core, bytes: Uint8Array, source: string): Promise<Receipt> {
  const hash = sha256(bytes);
  const known = await core.db.notice.findUnique({ where: { hash } });
  if (known) return receipt(known, true);

  const { result, answer } = await readAsAnswer(core.db, bytes, await readSafely(core, bytes));
  try {
    return await transact(core, async (at) => {
      const notice = await at.tx.notice.create({
        data: { hash, source, receivedAt: toDate(at.now), corrections: [], ...columnsOf(result) },
      });
      await at.tx.noticeContent.createMany({
        data: { noticeId: notice.id, text: storableText(result), raw: new Uint8Array(bytes) },
      });
      if (result.outcome === "failed" || result.outcome === "review") await askForReview(at);
      if (answer) await recordAnswer(at, answer);
      return receipt(notice, false, await applyNotice(at, notice));
    });
  } catch (error) {
    const storedMeanwhile = isDuplicate(error) && (await core.db.notice.findUnique({ where: { hash } }));
    if (!storedMeanwhile) throw error;
    return receipt(storedMeanwhile, true);
  }
}
