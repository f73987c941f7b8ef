import { reportSource } from "../../alerts/source-health.js";
import type { Core } from "../../core.js";
import { messageOf, UserError } from "../../errors.js";
import type { InventorySource } from "./draft.js";
import { syncSummary } from "./report.js";
import { syncInventory, type SyncOptions, type SyncReport } from "./sync.js";

/** The sources and rules in the settings. */
export interface InventorySetUp extends Pick<SyncOptions, "rules" | "statuses"> {
  sources: readonly InventorySource[];
}

export type SyncOutcome = { source: string } & ({ report: SyncReport } | { report: null; problem: string });

/** Syncs each source in turn, and notes its health for `status`. One that fails does not hold up the others. */
export async function syncConfigured(
  core: Core,
  { sources, ...checks }: InventorySetUp,
  options: SyncOptions = {},
): Promise<SyncOutcome[]> {
  const outcomes: SyncOutcome[] = [];
  for (const source of sources) {
    let outcome: SyncOutcome;
    try {
      outcome = { source: source.name, report: await syncInventory(core, source, { ...checks, ...options }) };
    } catch (error) {
      if (options.signal?.aborted) break;
      if (!(error instanceof UserError)) core.logger.error({ err: error }, "An inventory sync failed");
      outcome = { source: source.name, report: null, problem: messageOf(error) };
    }
    outcomes.push(outcome);
    const detail = outcome.report ? syncSummary(outcome.report) : outcome.problem;
    if (!options.dryRun) await reportSource(core, `inventory ${source.name}`, { ok: outcome.report !== null, detail });
  }
  return outcomes;
}
