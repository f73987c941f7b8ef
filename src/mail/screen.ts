import { MAX_NOTICE_BYTES } from "../parser/limits.js";
import type { ParseResult } from "../parser/reading.js";
import { withDoubts, withoutEvidence } from "../parser/verdict.js";
import { dmarcFailure } from "./dmarc.js";
import { type Head, headsOf } from "./heads.js";
import { senderDoubt, type SenderRules } from "./senders.js";

export interface TrustRules extends SenderRules {
  dmarc: boolean;
  /** The only servers whose DMARC verdicts count; empty for all. */
  servers: readonly string[];
}

export const MAY_BE_FORGED = "may be forged";

/** Whoever forwards a mail answers for it, so an attached one needs no trusted sender of its own. */
function doubtsAbout({ headers, attached }: Head, rules: TrustRules): string[] {
  const failure = rules.dmarc ? dmarcFailure(headers, rules.servers) : undefined;
  const causes = [
    failure && `it failed the DMARC check${failure.domain ? ` for ${failure.domain}` : ""}`,
    !attached && senderDoubt(headers, rules),
  ];
  return causes.flatMap((cause) => (cause ? `The ${attached ? "attached " : ""}mail ${MAY_BE_FORGED}: ${cause}.` : []));
}

/** Makes a notice that may be forged wait for a person. Mail that is no notice stays ignored, or spam would fill `review`. */
export async function screen(result: ParseResult, bytes: Uint8Array, rules: TrustRules): Promise<ParseResult> {
  if (result.outcome === "ignored" || bytes.length > MAX_NOTICE_BYTES) return result;
  const doubts = (await headsOf(bytes)).flatMap((head) => doubtsAbout(head, rules));
  if (doubts.length === 0) return result;
  return withoutEvidence({ ...result, ...withDoubts({ ...result, evidence: [] }, doubts) });
}
