import { groupBy } from "../collections.js";
import type { Moment } from "../core.js";
import { inChunks, type Row, type Tx } from "../store/database.js";
import { keyOf } from "../text.js";
import { toDate } from "../time/clock.js";

export type ActivityKind = "acknowledged" | "acknowledgement-cleared" | "assigned" | "note" | "ticket";

export async function logActivity(
  { tx, now }: Moment,
  maintenanceId: number,
  { kind, author, text = "" }: { kind: ActivityKind; author: string; text?: string },
): Promise<void> {
  await tx.activity.createMany({
    data: { maintenanceId, at: toDate(now), kind, author, text, searchKey: keyOf(text) },
  });
}

export type Note = Pick<Row.Activity, "at" | "author" | "text">;

export async function loadNotes(tx: Tx, maintenanceIds: readonly number[]): Promise<Map<number, Note[]>> {
  const notes = await inChunks(maintenanceIds, (chunk) =>
    tx.activity.findMany({ where: { maintenanceId: { in: chunk }, kind: "note" }, orderBy: { id: "asc" } }),
  );
  return groupBy(notes, ({ maintenanceId }) => maintenanceId);
}

/** Whether a person, and not a change of plan, cleared the newest acknowledgement. Only a person leaves a `text`. */
export async function wasTakenBack(tx: Tx, maintenanceId: number): Promise<boolean> {
  const newest = await tx.activity.findFirst({
    where: { maintenanceId, kind: { in: ["acknowledged", "acknowledgement-cleared"] } },
    orderBy: { id: "desc" },
  });
  return newest?.kind === "acknowledgement-cleared" && newest.text !== "";
}
