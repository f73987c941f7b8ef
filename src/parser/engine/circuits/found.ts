import type { Document } from "../../document/model.js";
import type { Impact } from "../../reading.js";

export interface FoundCircuit {
  id: string;
  /** Only when the notice states one for this circuit. */
  impact?: Impact | undefined;
  aliases?: string[];
  source: string;
}

export type CircuitFinder = (document: Document) => FoundCircuit[];
