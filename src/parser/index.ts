import { explainNotice, type ParseOptions } from "./notice.js";
import type { ParseResult } from "./reading.js";
import { withoutEvidence } from "./verdict.js";

export { type ContractMaintenance, toContractJson } from "./contract.js";
export * from "./engine/describe.js";
export { carrierFromDescription } from "./engine/index.js";
export { splitNotices, splitNoticeStream } from "./input/mbox.js";
export type { ParseOptions } from "./notice.js";
export type { AffectedCircuit, Envelope, Impact, Outcome, ParseResult, Reading, Status, Window } from "./reading.js";

/** Reads one notice in any supported form. Never rejects: what cannot be read has the outcome `failed`. */
export async function parseNotice(bytes: Uint8Array, options: ParseOptions = {}): Promise<ParseResult> {
  return withoutEvidence(await explainNotice(bytes, options));
}
