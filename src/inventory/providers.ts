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

/** An inventory repeats a few names very many times. */
const keysByName = new Map<string, string>();
const MOST_REMEMBERED = 10_000;

/** The key under which a provider's circuits are kept: a known carrier's, or else the name without its filler. */
export function carrierKeyOf(provider: string): string {
  const known = keysByName.get(provider);
  if (known !== undefined) return known;
  const words = wordsOf(provider);
  const telling = words.filter((word) => !FILLER.has(word));
  const key = findCarrier(provider)?.key ?? (telling.length > 0 ? telling : words).join("");
  if (keysByName.size >= MOST_REMEMBERED) keysByName.clear();
  keysByName.set(provider, key);
  return key;
}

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

export function isProviderAmong(provider: string, keys: ReadonlySet<string>): boolean {
  return [...carrierKeysOf(provider)].some((key) => keys.has(key));
}
