import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileSource } from "../../adapters/inventory-file/index.js";
import { toCircuit } from "../../src/inventory/circuit.js";
import { syncInventory } from "../../src/inventory/sync/sync.js";
import { loadInventory } from "../support/inventory.js";
import { at, calendar, HOUR } from "../support/notices.js";
import { openTeam } from "../support/team.js";

/** Tuesday 12 January 2027, so many hours after midnight UTC. */
export const night = (hours) => at("2027-01-12") + hours * HOUR;

/** Frankfurt has two circuits, Amsterdam and Paris three each, and Oslo one. */
export const NETWORK = `circuit_id,provider,site_a,device,site_z,bandwidth,status,group,tags
NL-WAVE-1,Nordlink,Frankfurt,edge1,Amsterdam,100G,active,,backbone
RL-0193,Rheinlink,Frankfurt,edge2,Paris,300G,active,,backbone
RL-0207,Rheinlink,Amsterdam,core1,Paris,100G,active,,backbone
RL-0311,Rheinlink,Frankfurt,edge2,Paris,400G,planned,,
PX-1,Polderix,Amsterdam,core1,,10G,active,Transit,transit
PX-2,Polderix,Paris,core2,,10G,active,Transit,transit
NL-OSLO-7,Nordlink,Oslo,osl1,,1G,active,,
`;

export const NORDLINK = { provider: "Nordlink", id: "NL-100", circuits: ["NL-WAVE-1"], start: night(2), hours: 4 };
export const RHEINLINK = { provider: "Rheinlink", id: "RL-77", circuits: ["RL-0193"], start: night(4), hours: 3 };

export async function teamWith(works = [], settings = {}, inventory = NETWORK) {
  const team = await openTeam(settings);
  await loadInventory(team.core, inventory);
  for (const work of works) await team.receive(calendar(work));
  return team;
}

export const storedCircuits = async ({ core }) =>
  (await core.db.circuit.findMany({ orderBy: { circuitId: "asc" } })).map(toCircuit);

export const storedIds = async (team) => (await storedCircuits(team)).map(({ circuitId }) => circuitId).sort();

/** Writes a file into the team's folder and syncs it. */
export function syncFile(team, name, content, options = {}) {
  const path = join(team.runtime.dataDir, name);
  writeFileSync(path, content);
  return syncInventory(team.core, fileSource(path), options);
}

/** The exported risks, with their times as hours of the night. */
export async function exportedRisks(team) {
  const hour = (seconds) => (seconds - night(0)) / HOUR;
  return (await team.exported()).risks.map(
    ({ kind, name, start, end }) => `${name} ${kind} ${hour(start)}-${hour(end)}`,
  );
}
