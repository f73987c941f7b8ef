// A sync's result in words, for the terminal and for chat.
import { clip } from "../../text.js";
import type { CircuitData } from "../circuit.js";
import { FIELDS } from "./draft.js";
import { valuesOf } from "./fields.js";
import type { SyncReport } from "./sync.js";

export function syncSummary({ dryRun, created, changed, removed, unchanged }: SyncReport): string {
  const verb = dryRun ? "to be " : "";
  return `${created.length} ${verb}created, ${changed.length} ${verb}changed, ${removed.length} ${verb}removed, ${unchanged} unchanged`;
}

function differences(before: CircuitData, after: CircuitData): string {
  const parts = FIELDS.flatMap((field) => {
    const [old = "", next = ""] = [before, after].map((circuit) => valuesOf(circuit, field).join(", ") || "none");
    return old === next ? [] : `${field} ${clip(old, 80)} → ${clip(next, 80)}`;
  });
  return (
    parts.join("; ") ||
    (before.active === after.active ? "its ends" : `now counts as ${after.active ? "active" : "inactive"}`)
  );
}

/** Removals first: they are what a person most needs to check. */
export function changeLines({ created, changed, removed }: SyncReport): string[] {
  const name = ({ provider, circuitId }: CircuitData): string => `${circuitId} (${provider})`;
  return [
    ...removed.map((circuit) => `remove ${name(circuit)}`),
    ...changed.map(({ before, after }) => `change ${name(after)}: ${differences(before, after)}`),
    ...created.map((circuit) => `create ${name(circuit)} ${valuesOf(circuit, "site").join(" ↔ ")}`.trimEnd()),
  ];
}
