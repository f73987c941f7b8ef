import { keyOf, listSome } from "../../text.js";
import type { CircuitData } from "../circuit.js";
import { carrierKeyOf } from "../providers.js";
import type { Field } from "./draft.js";
import { valuesOf } from "./fields.js";
import { quoted } from "./problems.js";

/** Something that the team expects of every circuit. */
export interface Rule {
  field: Field;
  required: boolean;
  /** Each value must fit it, whole. */
  pattern: { text: string; whole: RegExp } | null;
  /** Empty for any value. */
  oneOf: string[];
  /** Whose circuits it is about; empty for everyone's. */
  providers: string[];
  activeOnly: boolean;
  /** A warning lets the sync go on. */
  level: "error" | "warning";
}

/** How a circuit breaks a rule, or null. */
export function breachOf(rule: Rule, circuit: CircuitData): string | null {
  const { field, required, pattern, oneOf, providers, activeOnly } = rule;
  if (activeOnly && !circuit.active) return null;
  if (providers.length > 0 && !providers.map(carrierKeyOf).includes(carrierKeyOf(circuit.provider))) return null;
  const values = valuesOf(circuit, field);
  if (required && values.length === 0) return `${quoted(circuit.circuitId)} has no ${field}, which a rule requires.`;
  const misfit = pattern && values.find((value) => !pattern.whole.test(value));
  if (misfit) return `the ${field} ${quoted(misfit)} does not fit a rule's pattern, ${pattern.text}`;
  const stranger = oneOf.length > 0 && values.find((value) => !oneOf.some((one) => keyOf(one) === keyOf(value)));
  return stranger ? `the ${field} ${quoted(stranger)} is not one that a rule allows: ${listSome(oneOf, 8)}.` : null;
}
