import { unique } from "../collections.js";
import { findCarrier } from "../parser/carriers/index.js";
import type { Reading } from "../parser/reading.js";

/** Words that two spellings of one company's name tend to differ by. */
const FILLER = new Set(
  `the inc llc ltd limited plc gmbh ag sa sas bv nv ab as oy spa srl pty corp corporation co company group holdings
   communications telecom telecommunications networks network`.split(/\s+/),
);
const DOMAIN = /^(?:[a-z0-9-]+\.)*?([a-z0-9-]+)(?:\.(?:co|com|net|org|example))?\.[a-z]{2,}$/;

function wordsOf(name: string): string[] {
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "").trim().toLowerCase().slice(0, 200);
  return (DOMAIN.exec(plain)?.[1] ?? plain.replaceAll(".", "")).match(/[\p{L}\p{N}]+/gu) ?? [];
}

const MOST_REMEMBERED = 10_000;
const MOST_WORDS = { provider: 8, carrier: 3 };

/** An inventory repeats a few names very many times. */
function remembered<Result>(work: (name: string) => Result): (name: string) => Result {
  const results = new Map<string, Result>();
  return (name) => {
    const result = results.get(name) ?? work(name);
    if (results.size >= MOST_REMEMBERED) results.clear();
    results.set(name, result);
    return result;
  };
}

/** The key under which a provider's circuits are kept: a known carrier's, or else the name without its filler. */
export const carrierKeyOf: (provider: string) => string = remembered((provider) => {
  const words = wordsOf(provider);
  const telling = words.filter((word) => !FILLER.has(word));
  return findCarrier(provider)?.key ?? (telling.length > 0 ? telling : words).join("");
});

/** Every key by which a name may be known: "Blue Fibre Networks" may write from bluefibrenetworks.example.net. */
export function carrierKeysOf(...names: string[]): Set<string> {
  return new Set(names.flatMap((name) => [carrierKeyOf(name), wordsOf(name).join("")]).filter(Boolean));
}

export function carrierKeysOfWork({
  carrier,
  carrierName,
  provider,
}: Pick<Reading, "carrier" | "carrierName" | "provider">): Set<string> {
  return carrierKeysOf(carrier, carrierName, provider).add(carrier);
}

/**
 * The carriers whose notices may be about a provider's circuits. "Zayo Wave" and "Lumen/Level3" count for the carrier
 * that they name, which is safe because a circuit's id must fit as well.
 */
export const carriersBehind: (provider: string) => readonly string[] = remembered((provider) => {
  const words = wordsOf(provider).slice(0, MOST_WORDS.provider);
  const runs = words.flatMap((_word, start) =>
    Array.from({ length: MOST_WORDS.carrier }, (_, more) => words.slice(start, start + more + 1).join(" ")),
  );
  return unique([...carrierKeysOf(provider), ...runs.flatMap((run) => findCarrier(run)?.key ?? [])]);
});

export function isProviderAmong(provider: string, keys: ReadonlySet<string>): boolean {
  return carriersBehind(provider).some((key) => keys.has(key));
}
