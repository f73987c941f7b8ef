import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileSource } from "../../adapters/inventory-file/index.js";
import { UserError } from "../../src/errors.js";
import { syncConfigured } from "../../src/inventory/sync/configured.js";
import { changeLines, syncSummary } from "../../src/inventory/sync/report.js";
import { syncInventory, type SyncReport } from "../../src/inventory/sync/sync.js";
import { oneLine } from "../../src/text.js";
import { inventorySetUp } from "../features/inventory.js";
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

/** Gives whether every source was synced. */
export async function syncFromCommandLine(
  runtime: Runtime,
  file: string | undefined,
  { replaces, ...flags }: SyncFlags,
): Promise<boolean> {
  const { core } = runtime;
  const { sources, ...checks } = inventorySetUp(runtime);
  const path = file === undefined ? undefined : resolve(file);
  const chosen = path === undefined ? sources : sources.filter(({ name }) => name === path || name === file);
  if (path === undefined && chosen.length === 0)
    throw new UserError(
      "Name a file to sync, or set inventory.files, inventory.netbox or inventory.nautobot in the settings.",
    );
  if ((file === "netbox" || file === "nautobot") && chosen.length === 0 && !existsSync(file))
    throw new UserError(`The settings have no inventory.${file} section to sync from.`);
  if (replaces && chosen.length > 1)
    throw new UserError("With --replaces, name the one file or source that takes over.");
  if (!flags.dryRun) await adoptSubscriptions(runtime, { prune: false });

  const progress = new Progress();
  const replaced = replaces ? [existsSync(replaces) ? resolve(replaces) : replaces] : [];
  const options = { ...checks, ...flags, replaces: replaced, onProgress: (text: string) => progress.show(text) };
  // A file that is synced once, by hand, is no source whose health `status` should follow.
  if (path !== undefined && chosen.length === 0) {
    print(await syncInventory(core, fileSource(path), options).finally(() => progress.clear()));
    return true;
  }
  const outcomes = await syncConfigured(core, { sources: chosen }, options).finally(() => progress.clear());
  for (const outcome of outcomes) {
    if (outcome.report) print(outcome.report);
    else console.error(`maintbot: ${outcome.problem}`);
  }
  return outcomes.every(({ report }) => report);
}
