import type { Document } from "../../document/model.js";
import type { Impact } from "../../reading.js";

export interface FoundCircuit {
  id: string;
  /** Only when the notice states one for this circuit. */
  impact?: Impact | undefined;
  aliases?: string[];
  source: string;
}

/** Not a spread: in Node 20, adding a key after a leading spread is many times slower. */
export function withImpact(circuit: FoundCircuit, impact: Impact | undefined): FoundCircuit {
  return Object.assign({}, circuit, { impact });
}

export type CircuitFinder = (document: Document) => FoundCircuit[];
