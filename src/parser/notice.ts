import { CARRIERS, findCarrier } from "./carriers/index.js";
import { type Carrier, GENERIC_KEY } from "./engine/carrier.js";
import { isGatewayMessage, readGatewayMessage } from "./gateway/index.js";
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

/** The key for a carrier's present or former name. Throws a `Refusal` that lists the keys. */
export function providerKey(typed: string, carriers: readonly Carrier[]): string {
  const key = typed.toLowerCase() === GENERIC_KEY ? GENERIC_KEY : findCarrier(typed, carriers)?.key;
  if (key) return key;
  const keys = [...carriers.map((carrier) => carrier.key), GENERIC_KEY].sort();
  throw new Refusal(`"${typed}" is not a provider type. Use one of: ${keys.join(", ")}.`);
}

/** `parseNotice` with the evidence for each field. */
export async function explainNotice(bytes: Uint8Array, options: ParseOptions = {}): Promise<ExplainedResult> {
  let known = { envelope: NO_ENVELOPE, text: "" };
  try {
    const carriers = withBuiltInCarriers(options.carriers);
    const asked = options.providerType && { providerType: providerKey(options.providerType, carriers) };
    const result = isGatewayMessage(bytes)
      ? readGatewayMessage(bytes)
      : await readParcels(await unpack(bytes), { carriers, ...asked });
    known = { envelope: result.envelope, text: result.text };
    result.readings.forEach(checkReadingSize);
    return result;
  } catch (error) {
    const reason = error instanceof Refusal ? error.message : `${INTERNAL_FAULT} (${causeOf(error)}).`;
    return { ...failure(reason), ...known };
  }
}

export const INTERNAL_FAULT = "The parser has a fault; please report it with this notice";
