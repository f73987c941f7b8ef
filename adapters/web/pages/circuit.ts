import { basename, isAbsolute } from "node:path";
import { describeCircuit, formatBandwidth, short } from "../../../src/cards/wording.js";
import { unique } from "../../../src/collections.js";
import { moment } from "../../../src/core.js";
import { loadCircuits, type CircuitEnd } from "../../../src/inventory/circuit.js";
import { loadMaintenances } from "../../../src/maintenance/record.js";
import { situationsOf } from "../../../src/maintenance/situation.js";
import { markup, type Content } from "../../../src/timeline/markup.js";
import { sliceOf, within } from "../paging.js";
import { anchor, empty, facts, list, panel, separated } from "../parts.js";
import { NotFound, type Page, type Visit } from "../visit.js";
import { workTable } from "../work-table.js";
import { statusBadge } from "./circuits.js";

const WORK_PER_PAGE = 50;

function endLine({ root }: Visit, { site, device, interface: port }: CircuitEnd): Content {
  return separated([site && anchor(`${root}/?${new URLSearchParams({ site }).toString()}`, site), device, port]);
}

async function work(visit: Visit, circuitRef: number): Promise<Content> {
  const { core } = visit;
  const matches = await core.db.maintenanceCircuit.findMany({
    where: { circuitRef },
    orderBy: [{ until: "desc" }, { maintenanceId: "desc" }],
    select: { maintenanceId: true },
  });
  const ids = unique(matches.map(({ maintenanceId }) => maintenanceId));
  if (ids.length === 0) return empty("No maintenance has named this circuit.");
  const slice = sliceOf(visit, ids.length, WORK_PER_PAGE, "Maintenances");
  const maintenances = (await loadMaintenances(core.db, within(slice, ids))).sort(
    (a, b) => b.until - a.until || b.id - a.id,
  );
  return [workTable(visit, await situationsOf(moment(core), maintenances)), slice.links];
}

export async function circuitPage(visit: Visit, ref: number): Promise<Page> {
  const circuit = (await loadCircuits(visit.core.db, [ref])).get(ref);
  if (!circuit) throw new NotFound("There is no such circuit. It may have left the inventory.");
  const { circuitId, provider, bandwidthKbps } = circuit;
  const details = facts({
    Type: circuit.type,
    Status: statusBadge(circuit),
    Bandwidth: bandwidthKbps !== null && formatBandwidth(bandwidthKbps),
    Ends: list(circuit.ends.map((end) => endLine(visit, end))),
    Groups: circuit.groups.join(", "),
    Tags: circuit.tags.join(", "),
    Aliases: circuit.aliases.join(", "),
    Contact: circuit.providerContact,
    Description: circuit.description,
    Source: isAbsolute(circuit.source) ? basename(circuit.source) : circuit.source,
  });
  const body = markup`<header class="title"><h1>${circuitId}</h1><p class="faint">${separated([provider, describeCircuit(circuit)])}</p></header>
${panel("In the inventory", details)}
${panel("Maintenance, latest first", await work(visit, ref))}`;
  return { title: short(circuitId), section: "circuits", body };
}
