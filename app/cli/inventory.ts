import type { Command } from "commander";
import type { SyncFlags } from "./inventory-sync.js";

export function registerInventory(program: Command): void {
  program
    .command("inventory")
    .description("look after the list of circuits")
    .command("sync")
    .description("bring the inventory in line with a file, or with the sources in the settings")
    .argument("[file]", "CSV, XLSX or YAML; or netbox or nautobot, for that source alone")
    .option("--dry-run", "print what would be created, changed and removed, and change nothing")
    .option("--force", "go on even if most of the source's circuits would be removed")
    .option("--replaces <source>", "take over the circuits of an earlier file or source")
    .action(async (file: string | undefined, flags: SyncFlags, command: Command) => {
      const { withRuntime } = await import("./installation.js");
      const { syncFromCommandLine } = await import("./inventory-sync.js");
      if (!(await withRuntime(command, ["inventory"], (runtime) => syncFromCommandLine(runtime, file, flags))))
        process.exitCode = 1;
    });
}
