import { findCarrier } from "../../src/parser/carriers/index.js";
import { GENERIC_KEY } from "../../src/parser/engine/carrier.js";
import { type Carrier, checkReading } from "../../src/parser/engine/index.js";
import { type AffectedCircuit, type ParseResult, type Reading, severity } from "../../src/parser/reading.js";
import { keyOf, listSome } from "../../src/text.js";
import type { AnsweredMaintenance } from "./answer.js";
import { LlmFault } from "./completion.js";

/** Whether an id stands whole in the notice: "C-1" is not in "C-17" or in "C-1-A". */
function occursIn(notice: string, id: string): boolean {
  if (!/[\p{L}\p{N}]/u.test(id)) return false;
  const wanted = keyOf(id);
  for (let at = notice.indexOf(wanted); at >= 0; at = notice.indexOf(wanted, at + 1)) {
    const [before, after] = [notice.slice(Math.max(0, at - 2), at), notice.slice(at + wanted.length).slice(0, 2)];
    if (!/[a-z\d][-_.]?$/.test(before) && !/^[-_.]?[a-z\d]/.test(after)) return true;
  }
  return false;
}

function worstOfEach(circuits: AnsweredMaintenance["circuits"]): AffectedCircuit[] {
  const byId = new Map<string, AffectedCircuit>();
  for (const { circuit_id: id, impact } of circuits) {
    const circuit: AffectedCircuit = impact ? { id, impact } : { id, impact: "OUTAGE", impactAssumed: true };
    const known = byId.get(keyOf(id));
    if (!known || severity(circuit.impact) > severity(known.impact)) byId.set(keyOf(id), circuit);
  }
  return [...byId.values()];
}

type Identity = Pick<Reading, "carrier" | "carrierName" | "provider">;

/** The rules' own name for the carrier comes first, so that a later notice which they can read joins this one. */
function identityOf(named: string, notice: ParseResult, carriers: readonly Carrier[]): Identity {
  const [ruled] = notice.readings;
  if (ruled) return { carrier: ruled.carrier, carrierName: ruled.carrierName, provider: ruled.provider };
  const domain = notice.envelope.sender.split("@")[1] ?? "";
  const known = findCarrier(domain, carriers) ?? findCarrier(named, carriers);
  const carrier = known?.key ?? (domain || keyOf(named) || GENERIC_KEY);
  return { carrier, carrierName: known?.name ?? (named || carrier), provider: carrier };
}

/** Throws an `LlmFault` if the maintenance id is not in the notice; a circuit that is not there is left out. */
export function readingOf(answer: AnsweredMaintenance, notice: ParseResult, carriers: readonly Carrier[]): Reading {
  const { envelope, text } = notice;
  const whole = keyOf(`${envelope.subject}\n${text}`);
  const stated = (value: string | null | undefined): string => (value && occursIn(whole, value) ? value : "");
  if (!stated(answer.maintenance_id)) {
    throw new LlmFault(`the answer's id "${answer.maintenance_id}" is not in the notice`);
  }
  const circuits = worstOfEach(answer.circuits);
  const invented = new Set(circuits.map(({ id }) => id).filter((id) => !stated(id)));
  const reading: Reading = {
    ...identityOf(stated(answer.provider).slice(0, 100), notice, carriers),
    maintenanceId: answer.maintenance_id,
    account: stated(answer.account),
    status: answer.status,
    windows: answer.windows.toSorted((a, b) => a.start - b.start),
    circuits: circuits.filter(({ id }) => !invented.has(id)),
    stamp: envelope.sentAt,
    sequence: null,
    uid: null,
    organizer: envelope.sender,
    summary: answer.summary ?? envelope.subject,
    metadata: { provider: GENERIC_KEY, parsers: ["llm"], generatedByLlm: true, warnings: [] },
  };
  const rejected = `The model named circuits that are not in the notice, left out: ${listSome([...invented], 5)}.`;
  reading.metadata.warnings = [...(invented.size > 0 ? [rejected] : []), ...checkReading(reading)];
  return reading;
}
