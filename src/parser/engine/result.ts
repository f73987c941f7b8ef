import type { Outcome, Reading } from "../reading.js";
import type { Carrier } from "./carrier.js";

/** Where in the notice one value came from. */
export interface Evidence {
  field: string;
  value: string;
  source: string;
}

export interface MessageResult {
  outcome: Outcome;
  reason?: string;
  readings: Reading[];
  text: string;
  evidence: Evidence[];
  carrier: Carrier | null;
}

export function asSentence(words: string): string {
  return words.replace(/^[a-z]/, (letter) => letter.toUpperCase()).replace(/(?<![.!?])$/, ".");
}
