import { toContractJson } from "../../src/parser/contract.js";
import type { Reading } from "../../src/parser/reading.js";
import type { ExplainedResult } from "../../src/parser/verdict.js";
import { oneLine } from "../../src/text.js";
import { explanationLines } from "./parse-summary.js";

/** circuit-maintenance-parser knows one window a maintenance, and sorts its keys. */
function entriesOf(reading: Reading): object[] {
  const { account, circuits, maintenance_id, organizer, provider, sequence, stamp, status, summary, uid, windows } =
    toContractJson(reading);
  const planned = windows.filter(({ backup }) => !backup);
  return (planned.length > 0 ? planned : [{ start: null, end: null, circuit_ids: undefined }]).map(
    ({ start, end, circuit_ids: only }) => ({
      account,
      circuits: only ? circuits.filter(({ circuit_id }) => only.includes(circuit_id)) : circuits,
      end,
      maintenance_id,
      organizer,
      provider,
      sequence,
      stamp,
      start,
      status,
      summary,
      uid,
    }),
  );
}

/** Python's json module writes only ASCII. */
function asciiJson(entry: object): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(entry, null, 2).replace(/[\u007f-\uffff]/g, escape);
}

/** That format has no place for a doubt, so the outcome goes to standard error. */
export function printCompatible({ outcome, reason = "", readings, evidence }: ExplainedResult, verbose: boolean): void {
  if (verbose) for (const line of explanationLines(readings, evidence)) console.error(line);
  if (outcome !== "parsed") console.error(`maintbot: ${outcome}: ${oneLine(reason)}`);
  readings.flatMap(entriesOf).forEach((entry, index) => {
    console.log(`Circuit Maintenance Notification #${index}\n${asciiJson(entry)}`);
  });
}
