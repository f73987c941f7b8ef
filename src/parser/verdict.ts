import type { Evidence } from "./engine/index.js";
import type { Envelope, Outcome, ParseResult, Reading } from "./reading.js";

/** What one or more messages came to, and why. */
export interface Verdict {
  outcome: Outcome;
  reason?: string | undefined;
  readings: Reading[];
  evidence: Evidence[];
}

export type ExplainedResult = ParseResult & Pick<Verdict, "evidence">;
export type ExplainingReader = (bytes: Uint8Array) => Promise<ExplainedResult>;

export const NO_ENVELOPE: Envelope = { subject: "", sender: "", sentAt: null, messageId: null };

const MOST_REASONS = 5;

function sentences(reasons: readonly (string | undefined)[]): string {
  const distinct = [...new Set(reasons)].flatMap((reason) => (reason ? [reason.replace(/(?<![.?!])$/, ".")] : []));
  const more = distinct.length - MOST_REASONS;
  return [...distinct.slice(0, MOST_REASONS), ...(more > 0 ? [`And ${more} more.`] : [])].join(" ");
}

export function failure(reason: string): Verdict {
  return { outcome: "failed", reason, readings: [], evidence: [] };
}

export function withWarnings(reading: Reading, warnings: readonly string[]): Reading {
  const { metadata } = reading;
  return { ...reading, metadata: { ...metadata, warnings: [...new Set([...metadata.warnings, ...warnings])] } };
}

/** Any doubt means that a person must look: `review` when something was read, `failed` when nothing was. */
export function withDoubts(verdict: Verdict, doubts: readonly string[]): Verdict {
  if (doubts.length === 0) return verdict;
  return {
    outcome: verdict.readings.length > 0 ? "review" : "failed",
    reason: sentences([...doubts, verdict.outcome === "ignored" ? undefined : verdict.reason]),
    readings: verdict.readings.map((reading) => withWarnings(reading, doubts)),
    evidence: verdict.evidence,
  };
}

/** Several messages under one outcome. A failure among them is never hidden by another's success. */
function combine(verdicts: readonly Verdict[]): Verdict {
  const notices = verdicts.filter(({ outcome }) => outcome !== "ignored");
  if (notices.length <= 1) return notices[0] ?? verdicts[0] ?? failure("The notice is empty.");
  const all = notices.flatMap((verdict) => verdict.readings);
  const readings = [...new Map(all.map((reading) => [JSON.stringify(reading), reading])).values()];
  const evidence = notices.flatMap((verdict) => verdict.evidence);
  const reasons = verdicts.flatMap(({ outcome, reason }, index) =>
    outcome === "review" || outcome === "failed" ? [`Message ${index + 1} of ${verdicts.length}: ${reason}`] : [],
  );
  if (reasons.length === 0) return { outcome: "parsed", readings, evidence };
  return { outcome: readings.length > 0 ? "review" : "failed", reason: sentences(reasons), readings, evidence };
}

export function joinResults(results: readonly ExplainedResult[]): ExplainedResult {
  const notices = results.filter(({ outcome }) => outcome !== "ignored");
  return {
    ...combine(results),
    envelope: (notices[0] ?? results[0])?.envelope ?? NO_ENVELOPE,
    text: (notices.length > 0 ? notices : results).map(({ text }) => text).join("\n\n"),
  };
}

export function withoutEvidence({ outcome, reason, readings, envelope, text }: ExplainedResult): ParseResult {
  return { outcome, ...(reason !== undefined && { reason }), readings, envelope, text };
}
