import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileSource } from "../../adapters/inventory-file/index.js";
import { UserError } from "../../src/errors.js";
import { changeLines, syncSummary } from "../../src/inventory/sync/report.js";
import { syncInventory, type SyncReport } from "../../src/inventory/sync/sync.js";
import { oneLine } from "../../src/text.js";
import { configuredSources } from "../features/inventory.js";
import { adoptSubscriptions, type Runtime } from "../runtime.js";
import { Progress } from "./progress.js";

/** A dry run lists everything. */
const MOST_LISTED = 50;

export interface SyncFlags {
  dryRun?: boolean;
  force?: boolean;
  replaces?: string;
}

function print(report: SyncReport): void {
  const changes = changeLines(report);
  const shown = report.dryRun ? changes : changes.slice(0, MOST_LISTED);
  const lines = [
    ...shown,
    ...(shown.length < changes.length ? [`and ${changes.length - shown.length} more`] : []),
    `${report.source}: ${syncSummary(report)}.`,
    ...report.notes,
    ...(report.dryRun ? ["This was a dry run: nothing was saved."] : []),
  ];
  console.log(lines.map(oneLine).join("\n"));
}

/** Gives whether every source was synced. One that fails does not hold up the others. */
export async function syncFromCommandLine(
  runtime: Runtime,
  file: string | undefined,
  { replaces, ...flags }: SyncFlags,
): Promise<boolean> {
  const sources = file === undefined ? configuredSources(runtime) : [fileSource(resolve(file))];
  if (sources.length === 0)
    throw new UserError(
      "Name a file to sync, or set inventory.files, inventory.netbox or inventory.nautobot in the settings.",
    );
  if (replaces && sources.length > 1)
    throw new UserError("--replaces needs one source, and the settings hold several.");
  if (!flags.dryRun) await adoptSubscriptions(runtime, { prune: false });
  const progress = new Progress();
  const { rules, statuses } = runtime.settings.inventory;
  const replaced = replaces ? [existsSync(replaces) ? resolve(replaces) : replaces] : [];
  const options = { ...flags, rules, statuses, replaces: replaced, onProgress: (text: string) => progress.show(text) };
  let synced = 0;
  for (const source of sources) {
    try {
      print(await syncInventory(runtime.core, source, options).finally(() => progress.clear()));
      synced++;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      console.error(`maintbot: ${error.message}`);
    }
  }
  return synced === sources.length;
}
