import { stringify } from "csv-stringify/sync";
import type { Circuit } from "../../src/inventory/circuit.js";
import { inTurns } from "../../src/store/batches.js";
import { oneLine } from "../../src/text.js";
import { toDate } from "../../src/time/clock.js";
import type { NextWork } from "./next-work.js";

const BATCH = 2000;

/** Under the headers that an inventory file has, then the next work. */
const COLUMNS: Record<string, (circuit: Circuit, work: NextWork | undefined) => string | null | undefined> = {
  circuit_id: ({ circuitId }) => circuitId,
  provider: ({ provider }) => provider,
  type: ({ type }) => type,
  site_a: ({ ends }) => ends[0]?.site,
  device: ({ ends }) => ends[0]?.device,
  interface: ({ ends }) => ends[0]?.interface,
  site_z: ({ ends }) => ends[1]?.site,
  device_z: ({ ends }) => ends[1]?.device,
  interface_z: ({ ends }) => ends[1]?.interface,
  bandwidth: ({ bandwidthKbps }) => (bandwidthKbps === null ? null : `${bandwidthKbps / 1000} Mbps`),
  status: ({ status }) => status,
  group: ({ groups }) => groups.join(", "),
  aliases: ({ aliases }) => aliases.join(", "),
  tags: ({ tags }) => tags.join(", "),
  noc_email: ({ providerContact }) => providerContact,
  description: ({ description }) => description,
  next_maintenance: (_, work) => work && `${work.label}${work.doubt && ` (${work.doubt})`}`,
  next_start_utc: (_, work) => (work?.start ? toDate(work.start).toISOString().replace(".000", "") : null),
};

/**
 * A spreadsheet may skip white space before a formula, and in many countries it splits cells at semicolons whatever
 * the quotes say. The library guards only a cell's first character.
 */
function guarded(value: string | null | undefined): string {
  return oneLine(value ?? "")
    .trim()
    .replace(/;(?=[\s"]*[=+\-@＝＋－＠])/g, ";'");
}

export async function* circuitsCsv(circuits: readonly Circuit[], work: Map<number, NextWork>): AsyncGenerator<string> {
  // Without the byte-order mark Excel takes the file for the local code page.
  const options = { escape_formulas: true, record_delimiter: "windows" } as const;
  yield stringify([Object.keys(COLUMNS)], { ...options, bom: true });
  const readers = Object.values(COLUMNS);
  for await (const batch of inTurns(circuits, BATCH)) {
    yield stringify(
      batch.map((circuit) => readers.map((read) => guarded(read(circuit, work.get(circuit.ref))))),
      options,
    );
  }
}
