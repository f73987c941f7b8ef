import type { Message } from "../message.js";
import type { Outcome, Reading } from "../reading.js";
import type { Carrier } from "./carrier.js";

export type { Carrier };
export interface Evidence {
  field: string;
  value: string;
  source: string;
}
export interface ReadOptions {
  carriers: readonly Carrier[];
  providerType?: string;
}
export interface MessageResult {
  outcome: Outcome;
  reason?: string;
  readings: Reading[];
  text: string;
  evidence: Evidence[];
  carrier: Carrier | null;
}
export function readMessage(message: Message, options: ReadOptions): MessageResult {
  void options;
  return { outcome: "ignored", reason: "not read", readings: [], text: message.text ?? "", evidence: [], carrier: null };
}
export function checkReading(reading: Reading): string[] {
  return reading.windows.filter((w) => w.end < w.start).map(() => "a window ends before it starts");
}
