// prom-client takes seconds and blocks the process for 100,000 series, so this one metric is written as text.
import type { Moment } from "../../src/core.js";
import { sitesOf, type Circuit } from "../../src/inventory/circuit.js";
import { toMaintenances, type Maintenance } from "../../src/maintenance/record.js";
import { situationsOf } from "../../src/maintenance/situation.js";
import { trustedWindows } from "../../src/maintenance/trusted-windows.js";
import { isAffectedIn } from "../../src/parser/nights.js";
import { inTurns } from "../../src/store/batches.js";
import { oneLine } from "../../src/text.js";
import { toDate, type Span } from "../../src/time/clock.js";
import { InventoryCopy } from "../inventory-copy.js";

const NAME = "circuit_maintenance_status";
const HEADER = `# HELP ${NAME} 1 when the circuit is in service, 2 when it is under maintenance.\n# TYPE ${NAME} gauge\n`;
const BATCH = 5000;

/** A circuit's row, and the name and labels of its series: one for each of its sites. */
type Series = [ref: number, names: string[]];

function seriesOf(circuit: Circuit): Series {
  const { ref, circuitId, provider, type } = circuit;
  const quoted = (value: string): string => `"${oneLine(value).replace(/["\\]/g, "\\$&")}"`;
  const common = `circuit=${quoted(circuitId)},provider=${quoted(provider)},circuit_type=${quoted(type)}`;
  const sites = sitesOf(circuit);
  return [ref, (sites.length > 0 ? sites : [""]).map((site) => `${NAME}{${common},location=${quoted(site)}}`)];
}

async function circuitsUnderMaintenance(at: Moment): Promise<Set<number>> {
  const { tx, now } = at;
  const rows = await tx.maintenance.findMany({ where: { until: { gt: toDate(now) }, from: { lte: toDate(now) } } });
  const openWindows = (one: Maintenance): Span[] => trustedWindows(one, now).filter(({ start }) => start <= now);
  const active = toMaintenances(rows).filter((one) => openWindows(one).length > 0);
  const touched = (await situationsOf(at, active, { withRisks: false })).flatMap((one) => {
    const open = openWindows(one);
    return one.circuits.filter((circuit) => open.some((window) => isAffectedIn(circuit, window)));
  });
  return new Set(touched.flatMap(({ match, impact }) => (match && impact !== "NO-IMPACT" ? match.ref : [])));
}

export class CircuitStatus {
  private readonly series = new InventoryCopy((circuit) => (circuit.active ? [seriesOf(circuit)] : []));

  async render(at: Moment): Promise<Buffer[]> {
    const series = await this.series.entries(at.tx);
    const worked = await circuitsUnderMaintenance(at);
    const chunks = [Buffer.from(HEADER)];
    for await (const batch of inTurns(series, BATCH)) {
      const lines = batch.flatMap(([ref, names]) => names.map((name) => `${name} ${worked.has(ref) ? 2 : 1}\n`));
      chunks.push(Buffer.from(lines.join("")));
    }
    return chunks;
  }
}
