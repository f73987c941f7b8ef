import { readTables } from "../../adapters/inventory-file/table.js";
import { syncInventory } from "../../src/inventory/sync/sync.js";
import { readSheets } from "../../src/parser/input/index.js";

/**
 * Syncs CSV text as a file of that name would be, and gives the report. A second call replaces the first's circuits.
 * Columns: circuit_id, provider, site_a, site_z, device, interface, group, bandwidth, status, aliases, tags, noc_email.
 */
export function loadInventory(core, csvText, { name = "inventory.csv", ...options } = {}) {
  const read = async () => readTables(name, await readSheets(Buffer.from(csvText), name));
  return syncInventory(core, { name, read }, { force: true, ...options });
}
