import type { Moment } from "../core.js";
import { clip, oneLine } from "../text.js";
import { toDate } from "../time/clock.js";

export interface RunResult {
  kind: "source" | "job";
  name: string;
  ok: boolean;
  detail: string;
}

/** Notes the latest result for `status`. Gives how many runs in a row had failed before this one. */
export async function recordRun({ tx, now }: Moment, { kind, name, ok, detail }: RunResult): Promise<number> {
  const failedBefore = (await tx.run.findUnique({ where: { name } }))?.failures ?? 0;
  const run = {
    kind,
    at: toDate(now),
    detail: clip(oneLine(detail), 500),
    failures: ok ? 0 : failedBefore + 1,
    ...(ok && { lastSuccessAt: toDate(now) }),
  };
  await tx.run.upsert({ where: { name }, create: { name, ...run }, update: run });
  return failedBefore;
}
