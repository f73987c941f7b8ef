import { fileSource } from "../../adapters/inventory-file/index.js";
import { syncInventory } from "../../src/inventory/sync/sync.js";
import { packagePath } from "../../src/package-root.js";
import type { Runtime } from "../runtime.js";

export async function loadSampleInventory({ core }: Runtime): Promise<void> {
  await syncInventory(core, fileSource(packagePath("examples/inventory.csv")));
}
