// The keys by which two spellings of a circuit's id are recognised as one.
import { isIP } from "node:net";
import { unique } from "../collections.js";

const LONGEST_RUN = 12;
const MOST_TOKENS = 40;
/** With fewer digits than this, a part of an id or an id without its separators is too likely to be another's. */
const DISTINCTIVE_DIGITS = 5;

interface Token {
  text: string;
  /** What separates it from the token before. */
  gap: string;
}

function tokensOf(name: string): Token[] {
  const parts = name
    .normalize("NFKC")
    .toLowerCase()
    .split(/([\p{L}\p{N}]+)/u);
  return parts.flatMap((text, index) => (index % 2 === 1 ? [{ text, gap: parts[index - 1] ?? "" }] : []));
}

function digitsMeet(left: Token | undefined, right: Token | undefined): boolean {
  return /\d$/.test(left?.text ?? "") && /^\d/.test(right?.text ?? "");
}

function keyOfTokens(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (digitsMeet(tokens[index - 1], token) ? "." : "") + token.text).join("");
}

function isDistinctive(key: string): boolean {
  return key.replace(/\D/g, "").length >= DISTINCTIVE_DIGITS;
}

/** Case, spacing and separators are gone, except between two digits: C-1-1 is not C-11. */
export function nameKey(name: string): string {
  return keyOfTokens(tokensOf(name));
}

/** The key without any separator, for long ids whose digits are grouped differently. Never for an address. */
export function looseKey(name: string): string | null {
  const key = nameKey(name).replaceAll(".", "");
  return isDistinctive(key) && addressesIn(name).length === 0 ? key : null;
}

/** The key of each run of whole tokens in a longer string. A run never ends inside a number such as 7.1 or 7-1. */
export function innerKeys(name: string, mostTokens = MOST_TOKENS): string[] {
  const tokens = tokensOf(name).slice(0, mostTokens);
  const isEdge = (index: number): boolean =>
    !(digitsMeet(tokens[index - 1], tokens[index]) && /^[-.:_]$/.test(tokens[index]?.gap ?? ""));
  const keys: string[] = [];
  for (let first = 0; first < tokens.length; first++) {
    if (!isEdge(first)) continue;
    for (let end = first + 1; end <= Math.min(tokens.length, first + LONGEST_RUN); end++) {
      if (isEdge(end)) keys.push(keyOfTokens(tokens.slice(first, end)));
    }
  }
  // A word or a small number alone, such as the 100 of "100 Gbps", names no circuit.
  return unique(keys).filter((key) => /\d/.test(key) && (/\D/.test(key) || key.length >= 4));
}

/** The parts of an id that are distinctive by themselves, such as the number in /OGYX/204411//ZYO. */
export function distinctiveParts(name: string): string[] {
  const whole = nameKey(name);
  return addressesIn(name).length > 0 ? [] : innerKeys(name).filter((key) => key !== whole && isDistinctive(key));
}

export function addressesIn(name: string): string[] {
  return name.split(/[^0-9a-f.:]+/i).filter((word) => isIP(word) !== 0);
}

export function prefixIn(name: string): { address: string; length: number } | null {
  const [, address = "", length] = /^([0-9a-f.:]+)(?:\/(\d{1,3}))?$/i.exec(name.trim()) ?? [];
  const longest = { 0: -1, 4: 32, 6: 128 }[isIP(address)] ?? -1;
  return longest >= Number(length ?? 0) ? { address, length: Number(length ?? longest) } : null;
}
