import { resolve } from "node:path";
import { fileSource } from "../../adapters/inventory-file/index.js";
import { InventorySchedule } from "../../adapters/inventory-schedule/index.js";
import { nautobotSource } from "../../adapters/nautobot/index.js";
import { netboxSource } from "../../adapters/netbox/index.js";
import { check } from "../../src/commands/check.js";
import { circuit } from "../../src/commands/circuit.js";
import { device } from "../../src/commands/device.js";
import { link } from "../../src/commands/link.js";
import { providers } from "../../src/commands/providers.js";
import { risks } from "../../src/commands/risks.js";
import { site } from "../../src/commands/site.js";
import { syncCommand } from "../../src/commands/sync.js";
import type { InventorySetUp } from "../../src/inventory/sync/configured.js";
import type { Runtime } from "../runtime.js";
import type { Feature } from "./feature.js";

export function inventorySetUp({ settings, fetch }: Runtime): InventorySetUp {
  const { files, netbox, nautobot, rules, statuses } = settings.inventory;
  // Files come last: they often add to what the others list, and rules are checked on the sum.
  const sources = [
    ...(netbox ? [netboxSource(netbox, fetch)] : []),
    ...(nautobot ? [nautobotSource(nautobot, fetch)] : []),
    ...files.map((file) => fileSource(resolve(settings.baseDir, file))),
  ];
  return { sources, rules, statuses };
}

export function inventoryFeature(runtime: Runtime): Feature {
  const setUp = inventorySetUp(runtime);
  return {
    commands: [risks, check, circuit, site, device, providers, link, syncCommand(setUp)],
    services: () => Promise.resolve([new InventorySchedule(runtime.core, setUp, runtime.settings.inventory.every)]),
  };
}
