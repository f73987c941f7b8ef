import { transact, type Core, type Moment } from "../core.js";
import { fingerprint } from "../hash.js";
import { rematchAll } from "../inventory/rematch.js";
import { MAY_BE_FORGED } from "../mail/screen.js";
import type { ParseResult } from "../parser/reading.js";
import { inTurns } from "../store/batches.js";
import { json, type Row } from "../store/database.js";
import { readAsAnswer } from "../tickets/answers.js";
import { columnsOf, readSafely, storableText } from "./ingest.js";
import { parsedOf, rewriteReadings } from "./notices.js";
import { loadEntries, toMaintenances } from "./record.js";
import { refold } from "./refold.js";

const FOLDS_AT_ONCE = 50;

export interface ReplayReport {
  notices: number;
  /** Notices that now read differently. */
  changed: number;
  /** Notices whose earlier reading was kept, because the new one is less certain. */
  kept: number;
  maintenances: number;
}

/**
 * A reading that worked, or that a person vouched for, is not given up for a failure or a guess. Nor is a suspicion of
 * forgery: this run may lack the settings that raised it.
 */
function keepsEarlierReading(notice: Row.Notice, result: ParseResult): boolean {
  if (parsedOf(notice).length === 0) return false;
  if (result.outcome === "parsed" && notice.decision === null) return notice.reason?.includes(MAY_BE_FORGED) ?? false;
  return result.outcome === "failed" || (notice.decision === "confirmed" && result.outcome !== "parsed");
}

/** When a better parser gives a maintenance another id, what people did about it goes along. */
async function handOver({ tx }: Moment, from: number, to: number): Promise<void> {
  const entries = await loadEntries(tx, from);
  if (entries.some(({ noticeId }) => noticeId !== null)) return;
  const old = await tx.maintenance.findUniqueOrThrow({ where: { id: from } });
  const successor = await tx.maintenance.findUniqueOrThrow({ where: { id: to } });
  const [heir] = await loadEntries(tx, to);
  const [legacy] = toMaintenances([old]);
  if (!heir || !legacy) return;

  const { carrier, carrierName, provider, maintenanceId } = heir.reading;
  for (const { hash, reading } of entries) {
    const data = json({ ...reading, carrier, carrierName, provider, maintenanceId });
    await tx.reading.updateMany({ where: { maintenanceId: from, hash }, data: { maintenanceId: to, data } });
  }
  await tx.activity.updateMany({ where: { maintenanceId: from }, data: { maintenanceId: to } });
  await tx.ticket.updateMany({ where: { maintenanceId: from }, data: { maintenanceId: to } });
  const told = await tx.post.findMany({ where: { maintenanceId: to }, select: { channel: true } });
  await tx.post.updateMany({
    where: { maintenanceId: from, channel: { notIn: told.map(({ channel }) => channel) } },
    data: { maintenanceId: to },
  });
  await tx.maintenance.update({
    where: { id: to },
    data: {
      // Against the old state, the refold can tell whether the acknowledgement still holds.
      ...(successor.state === null && { state: json(legacy.state) }),
      ...(!successor.acknowledgedAt &&
        legacy.acknowledged && { acknowledgedBy: json(legacy.acknowledged.by), acknowledgedAt: old.acknowledgedAt }),
      ...(!successor.owner && legacy.owner && { owner: json(legacy.owner) }),
    },
  });
}

/** Reads every stored notice again and rebuilds the maintenances, keeping all that people did. */
export async function replay(core: Core, onProgress: (done: number, total: number) => void): Promise<ReplayReport> {
  const ids = await core.db.notice.findMany({ select: { id: true }, orderBy: { id: "asc" } });
  const report = { notices: ids.length, changed: 0, kept: 0 };

  // Nothing is folded until every notice is re-read, so that no half-way state is announced.
  for (const [index, { id }] of ids.entries()) {
    const { raw } = await core.db.noticeContent.findUniqueOrThrow({ where: { noticeId: id }, select: { raw: true } });
    const { result } = await readAsAnswer(core.db, raw, await readSafely(core, raw));
    await transact(core, async (at) => {
      let notice = await at.tx.notice.findUniqueOrThrow({ where: { id } });
      if (keepsEarlierReading(notice, result)) {
        if (fingerprint(notice.parsed) !== fingerprint(result.readings)) report.kept++;
      } else {
        if (fingerprint([notice.outcome, notice.parsed]) !== fingerprint([result.outcome, result.readings]))
          report.changed++;
        notice = await at.tx.notice.update({ where: { id }, data: columnsOf(result) });
        await at.tx.noticeContent.updateMany({ where: { noticeId: id }, data: { text: storableText(result) } });
      }
      const { before, after } = await rewriteReadings(at, notice);
      const [successor, ...rivals] = after.filter((maintenanceId) => !before.includes(maintenanceId));
      if (successor === undefined || rivals.length > 0) return;
      for (const left of before.filter((maintenanceId) => !after.includes(maintenanceId)))
        await handOver(at, left, successor);
    });
    onProgress(index + 1, ids.length);
  }

  const rows = (await core.db.maintenance.findMany({ select: { id: true } })).map(({ id }) => id);
  for await (const batch of inTurns(rows, FOLDS_AT_ONCE)) await transact(core, (at) => refold(at, batch));
  // A newer release may also match circuits better.
  await transact(core, rematchAll);
  return { ...report, maintenances: await core.db.maintenance.count({ where: { withdrawn: false } }) };
}
