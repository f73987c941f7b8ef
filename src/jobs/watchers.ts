// A watcher is a kind of job that is queued for a maintenance whenever it, its risks or its acknowledgement may have
// changed. Like an alert, it compares what it last did with what is true now, so a late or repeated run is harmless.
import { fromJson, json, type Tx } from "../store/database.js";
import { memosOf } from "../store/memo.js";

export interface WatchPayload {
  maintenanceId: number;
}

/** The server stores the list, so that a command run without the server's settings queues the same jobs. */
export async function watcherKinds(tx: Tx): Promise<string[]> {
  return JSON.parse((await memosOf(tx, "watchers").get("kinds")) ?? "[]") as string[];
}

export function saveWatcherKinds(tx: Tx, kinds: readonly string[]): Promise<void> {
  return memosOf(tx, "watchers").set("kinds", JSON.stringify(kinds));
}

/** What a watcher last noted about a maintenance. */
export async function loadWatch<State>(tx: Tx, kind: string, maintenanceId: number): Promise<State | null> {
  const row = await tx.watch.findUnique({ where: { maintenanceId_kind: { maintenanceId, kind } } });
  return row && fromJson<State>(row.state);
}

export async function saveWatch(tx: Tx, kind: string, maintenanceId: number, state: object): Promise<void> {
  const row = { maintenanceId, kind, state: json(state) };
  await tx.watch.upsert({ where: { maintenanceId_kind: { maintenanceId, kind } }, create: row, update: row });
}
