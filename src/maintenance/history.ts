import { fromJson, inChunks, type Row, type Tx } from "../store/database.js";
import { toSeconds } from "../time/clock.js";
import type { ActivityKind } from "./activity.js";
import { changesBetween, type Change } from "./changes.js";
import { stepsOf } from "./fold.js";
import type { Entry } from "./order.js";
import { loadEntries } from "./record.js";

export type HistoryEvent = { at: number } & (
  | { kind: "reading"; entry: Entry; first: boolean; applied: boolean; changes: Change[] }
  | { kind: ActivityKind; author: string; text: string }
);

/** All that has happened to a maintenance, oldest first, and the notices behind it. */
export async function historyOf(
  tx: Tx,
  maintenanceId: number,
): Promise<{ events: HistoryEvent[]; notices: Row.Notice[] }> {
  const entries = await loadEntries(tx, maintenanceId);
  const noticeIds = entries.flatMap(({ noticeId }) => noticeId ?? []);
  const notices = await inChunks(noticeIds, (chunk) => tx.notice.findMany({ where: { id: { in: chunk } } }));
  const received = new Map(notices.map(({ id, receivedAt }) => [id, toSeconds(receivedAt)]));
  const timeOf = ({ reading, noticeId }: Entry): number => reading.stamp ?? received.get(noticeId ?? 0) ?? 0;

  const steps = stepsOf(entries);
  const applied = steps.map(({ entry, before, after }, index): HistoryEvent => {
    const changes = index === 0 ? [] : changesBetween(before, after, entry.reading.stamp ?? 0);
    return { kind: "reading", at: timeOf(entry), entry, first: index === 0, applied: true, changes };
  });
  const setAside = entries
    .filter((entry) => !steps.some((step) => step.entry === entry))
    .map((entry): HistoryEvent => ({
      kind: "reading",
      at: timeOf(entry),
      entry,
      first: false,
      applied: false,
      changes: [],
    }));
  const activities = (await tx.activity.findMany({ where: { maintenanceId }, orderBy: { id: "asc" } })).map(
    ({ at, kind, author, text }): HistoryEvent => ({
      at: toSeconds(at),
      kind: fromJson<ActivityKind>(kind),
      author,
      text,
    }),
  );
  return { events: [...applied, ...setAside, ...activities].sort((a, b) => a.at - b.at), notices };
}
