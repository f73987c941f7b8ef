import { CARRIERS } from "./carriers/index.js";
import type { Carrier } from "./engine/index.js";
import { unpack } from "./input/unpack.js";
import { causeOf, checkReadingSize, Refusal } from "./limits.js";
import { readParcels } from "./parcel.js";
import { type ExplainedResult, failure, NO_ENVELOPE } from "./verdict.js";

export interface ParseOptions {
  /** A carrier's key, or `genericprovider`, to read the notice as instead of recognising its carrier. */
  providerType?: string | undefined;
  /** Further carriers. One with the key of a built-in carrier replaces it. */
  carriers?: readonly Carrier[];
}

export function withBuiltInCarriers(extra: readonly Carrier[] = []): readonly Carrier[] {
  if (extra.length === 0) return CARRIERS;
  return [...extra, ...CARRIERS.filter(({ key }) => !extra.some((carrier) => carrier.key === key))];
}

/** `parseNotice` with the evidence for each field. */
export async function explainNotice(bytes: Uint8Array, options: ParseOptions = {}): Promise<ExplainedResult> {
  let known = { envelope: NO_ENVELOPE, text: "" };
  try {
    const { providerType, carriers } = options;
    const result = await readParcels(await unpack(bytes), {
      carriers: withBuiltInCarriers(carriers),
      ...(providerType && { providerType }),
    });
    known = { envelope: result.envelope, text: result.text };
    result.readings.forEach(checkReadingSize);
    return result;
  } catch (error) {
    const reason = error instanceof Refusal ? error.message : `${INTERNAL_FAULT} (${causeOf(error)}).`;
    return { ...failure(reason), ...known };
  }
}

export const INTERNAL_FAULT = "The parser has a fault; please report it with this notice";
