import { z } from "zod";
import { moment, type Core } from "../../src/core.js";
import { fullMaintenanceJson } from "../../src/maintenance/outside-json.js";
import { toMaintenances, type Maintenance } from "../../src/maintenance/record.js";
import { situationOf } from "../../src/maintenance/situation.js";
import { keyOf } from "../../src/text.js";
import { name } from "./fields.js";
import { Problem } from "./problem.js";
import { route } from "./route.js";
import { maintenanceShape } from "./shapes.js";

export const MAINTENANCE_URL = "/maintenances/{carrier}/{maintenance_id}";
export const maintenancePath = z.strictObject({ carrier: name, maintenance_id: name });

export async function maintenanceAt({ db }: Core, path: z.output<typeof maintenancePath>): Promise<Maintenance> {
  const { carrier, maintenance_id: id } = path;
  const namesakes = toMaintenances(await db.maintenance.findMany({ where: { key: keyOf(id) } }));
  const found = namesakes.find(({ state }) => state.carrier === carrier.toLowerCase());
  if (!found) {
    const hint = namesakes.map(({ state }) => ` There is one of "${state.carrier}".`).join("");
    throw new Problem(404, `There is no maintenance "${id}" of "${carrier}".${hint}`);
  }
  return found;
}

export async function shown(core: Core, maintenance: Maintenance): Promise<object> {
  const at = moment(core);
  return fullMaintenanceJson(await situationOf(at, maintenance), at.now);
}

export const getMaintenance = route({
  id: "getMaintenance",
  method: "get",
  url: MAINTENANCE_URL,
  summary: "Shows one maintenance",
  path: maintenancePath,
  answer: maintenanceShape,
  handle: async ({ path }, { core }) => ({ body: await shown(core, await maintenanceAt(core, path)) }),
});
