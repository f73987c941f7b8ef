import { resolve } from "node:path";
import { fileSource } from "../../adapters/inventory-file/index.js";
import type { InventorySource } from "../../src/inventory/sync/draft.js";
import type { Runtime } from "../runtime.js";
import type { Feature } from "./feature.js";

export function configuredSources({ settings }: Runtime): InventorySource[] {
  return settings.inventory.files.map((file) => fileSource(resolve(settings.baseDir, file)));
}

export function inventoryFeature(runtime: Runtime): Feature {
  void runtime;
  return {};
}
