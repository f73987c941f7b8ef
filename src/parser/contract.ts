import { idsLimitedTo } from "./nights.js";
import type { Impact, Reading, Status } from "./reading.js";

/** One entry of `maintenances` in the output of `parse --json`. Times are Unix seconds. */
export interface ContractMaintenance {
  provider: string;
  account: string;
  maintenance_id: string;
  status: Status;
  /** The status is about some of the nights, and says nothing of the others. */
  some_windows_only?: true;
  start: number | null;
  end: number | null;
  stamp: number | null;
  organizer: string;
  summary: string;
  sequence: number;
  uid: string;
  circuits: { circuit_id: string; impact: Impact }[];
  windows: { start: number; end: number; backup: boolean; end_assumed?: true; circuit_ids?: string[] }[];
  metadata: { provider: string; parsers: string[]; generated_by_llm: boolean; warnings: string[] };
}

/** The name in `metadata.parsers` of the reader of X-MAINTNOTE calendars. */
export const CALENDAR_PARSER = "ical";

export function toContractJson(reading: Reading): ContractMaintenance {
  const { provider, parsers, generatedByLlm, warnings } = reading.metadata;
  const planned = reading.windows.filter((window) => !window.backup);
  return {
    provider: reading.provider,
    account: reading.account,
    maintenance_id: reading.maintenanceId,
    status: reading.status,
    ...(reading.oneWindowOnly && { some_windows_only: true }),
    start: planned.length > 0 ? Math.min(...planned.map((window) => window.start)) : null,
    end: planned.length > 0 ? Math.max(...planned.map((window) => window.end)) : null,
    stamp: reading.stamp,
    organizer: reading.organizer,
    summary: reading.summary,
    // The defaults are those of circuit-maintenance-parser, whose users' scripts expect them.
    sequence: reading.sequence ?? (parsers.includes(CALENDAR_PARSER) ? -1 : 1),
    uid: reading.uid ?? "0",
    circuits: reading.circuits.map(({ id, impact }) => ({ circuit_id: id, impact })),
    windows: reading.windows.map(({ start, end, backup, endAssumed }) => {
      const only = idsLimitedTo({ start, end }, reading.circuits);
      return { start, end, backup, ...(endAssumed && { end_assumed: true }), ...(only && { circuit_ids: only }) };
    }),
    metadata: { provider, parsers, generated_by_llm: generatedByLlm, warnings },
  };
}
