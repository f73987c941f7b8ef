import { setImmediate } from "node:timers/promises";
import { askForReview } from "../alerts/announce.js";
import { unique, uniqueBy } from "../collections.js";
import { transact, type Core, type Moment } from "../core.js";
import { messageOf } from "../errors.js";
import { sha256 } from "../hash.js";
import type { Outcome, ParseResult } from "../parser/reading.js";
import { NO_ENVELOPE } from "../parser/verdict.js";
import { isDuplicate, json, type Row } from "../store/database.js";
import { insertRows } from "../store/insert.js";
import { clip, oneLine } from "../text.js";
import { readAsAnswer, recordAnswer } from "../tickets/answers.js";
import { toDate } from "../time/clock.js";
import { addReadings } from "./notices.js";
import { refold, type Refolded } from "./refold.js";
import { noteSuccessor } from "./successors.js";

const UNREAD_EXCERPT_BYTES = 100_000;

export interface Arrival {
  bytes: Uint8Array;
  source: string;
}

export interface Receipt {
  noticeId: number;
  /** The same bytes were stored before, and nothing was done. */
  duplicate: boolean;
  outcome: Outcome;
  reason: string | null;
  maintenances: Refolded[];
}

function unread(reason: string, text = ""): ParseResult {
  return { outcome: "failed", reason, readings: [], envelope: NO_ENVELOPE, text };
}

/** Reads a notice. Even a fault in the reader must not keep the notice from being stored. */
export async function readSafely({ readNotice }: Core, bytes: Uint8Array): Promise<ParseResult> {
  try {
    return await readNotice(bytes);
  } catch (error) {
    return unread(`The reader failed: ${messageOf(error)}`);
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

type Read = Arrival & { hash: string } & Awaited<ReturnType<typeof readAsAnswer>>;

async function storeNew(at: Moment, reads: readonly Read[]): Promise<Map<string, Receipt>> {
  const { tx, now } = at;
  const data = reads.map(({ hash, source, result }) => ({
    hash,
    source,
    receivedAt: toDate(now),
    corrections: [],
    ...columnsOf(result),
  }));
  const notices = await tx.notice.createManyAndReturn({ data });
  const contents = notices.flatMap(({ id: noticeId, hash }) =>
    reads
      .filter((read) => read.hash === hash)
      .map(({ bytes, result }) => ({ noticeId, text: storableText(result), raw: new Uint8Array(bytes) })),
  );
  await insertRows(tx, "NoticeContent", contents);
  if (notices.some(({ outcome }) => outcome === "failed" || outcome === "review")) await askForReview(at);
  for (const { answer } of reads) if (answer) await recordAnswer(at, answer);
  const spokenOf = await addReadings(at, notices);
  const refolded = await refold(at, unique([...spokenOf.values()].flat()));
  const workOf = ({ id }: Row.Notice): Refolded[] => (spokenOf.get(id) ?? []).flatMap((row) => refolded.get(row) ?? []);
  for (const notice of notices) {
    const text = contents.find(({ noticeId }) => noticeId === notice.id)?.text ?? "";
    for (const work of workOf(notice)) await noteSuccessor(at, work, text);
  }
  return new Map(notices.map((notice) => [notice.hash, receipt(notice, false, workOf(notice))]));
}

/** Stores up to some hundred notices in one transaction, and gives their receipts in order. */
export async function ingestTogether(core: Core, arrivals: readonly Arrival[]): Promise<Receipt[]> {
  const hashed = arrivals.map(({ bytes, source }) => ({ bytes, source, hash: sha256(bytes) }));
  const known = await core.db.notice.findMany({ where: { hash: { in: hashed.map(({ hash }) => hash) } } });
  const receipts = new Map(known.map((notice) => [notice.hash, receipt(notice, true)]));
  const reads: Read[] = [];
  for (const arrival of uniqueBy(hashed, ({ hash }) => hash).filter(({ hash }) => !receipts.has(hash))) {
    // Parsing never waits for anything, so without this no request would be answered meanwhile.
    if (reads.length > 0) await setImmediate();
    reads.push({ ...arrival, ...(await readAsAnswer(core.db, arrival.bytes, await readSafely(core, arrival.bytes))) });
  }
  const stored = reads.length > 0 ? await transact(core, (at) => storeNew(at, reads)) : [];
  for (const [hash, fresh] of stored) receipts.set(hash, fresh);
  return hashed.flatMap(({ hash }) => {
    const first = receipts.get(hash);
    if (first) receipts.set(hash, { ...first, duplicate: true, maintenances: [] });
    return first ?? [];
  });
}

async function ingestOne(core: Core, arrival: Arrival): Promise<Receipt> {
  // Another source may have stored the same bytes meanwhile, which a second attempt finds.
  const [only] = await ingestTogether(core, [arrival]).catch((error: unknown) => {
    if (!isDuplicate(error)) throw error;
    return ingestTogether(core, [arrival]);
  });
  if (!only) throw new Error(`The notice from ${arrival.source} has no receipt.`);
  return only;
}

/** Stores a notice as unreadable, for a person to look at. */
export function keepUnread(core: Core, arrival: Arrival, reason: string): Promise<Receipt> {
  const text = Buffer.from(arrival.bytes.subarray(0, UNREAD_EXCERPT_BYTES)).toString();
  return ingestOne({ ...core, readNotice: () => Promise.resolve(unread(reason, text)) }, arrival);
}

/** A fault of ours that this notice would meet at every attempt, unlike a full disk or a database that is away. */
function wouldRecur(error: unknown): boolean {
  return error instanceof Error && ["TypeError", "RangeError", "PrismaClientValidationError"].includes(error.name);
}

/**
 * Stores a notice, folds it into its maintenances and queues their alerts, in one transaction. Once this resolves
 * the notice is safe on disk; when it rejects, nothing was stored and the source must offer the notice again.
 */
export async function ingestNotice(core: Core, bytes: Uint8Array, source: string): Promise<Receipt> {
  try {
    return await ingestOne(core, { bytes, source });
  } catch (error) {
    if (!wouldRecur(error)) throw error;
    core.logger.error({ err: error, source }, "What a notice says could not be applied");
    return keepUnread(core, { bytes, source }, "maintbot has a fault with what this notice says; please report it.");
  }
}
