// The keys by which two spellings of a circuit's id are recognised as one.
import { unique } from "../collections.js";
import { contains, type Span } from "../time/clock.js";
import { addressesIn, prefixKey } from "./addresses.js";

const LONGEST_RUN = 12;
const MOST_TOKENS = 40;
/** With fewer digits than these, what is left of an id is too likely to be another's. */
const LEAST_DIGITS = { alone: 4, unseparated: 4, part: 5, regrouped: 8 };

interface Token {
  text: string;
  /** What separates it from the token before. */
  gap: string;
  /** The gap has a digit on each side. */
  betweenDigits: boolean;
}

/** Whole tokens in a longer string, from the index of the first to that after the last. */
export interface Run extends Span {
  key: string;
}

function isDigit(character = ""): boolean {
  return character >= "0" && character <= "9";
}

function tokensOf(name: string): Token[] {
  const parts = name
    .normalize("NFKC")
    .toLowerCase()
    .split(/([\p{L}\p{N}]+)/u);
  const tokens: Token[] = [];
  for (let index = 1; index < parts.length; index += 2) {
    const text = parts[index] ?? "";
    const betweenDigits = isDigit(parts[index - 2]?.at(-1)) && isDigit(text[0]);
    tokens.push({ text, gap: parts[index - 1] ?? "", betweenDigits });
  }
  return tokens;
}

function keyOfTokens(tokens: readonly Token[]): string {
  return tokens.reduce((key, { text, betweenDigits }) => key + (key && betweenDigits ? "." : "") + text, "");
}

function digitCount(key: string): number {
  let digits = 0;
  for (const character of key) if (isDigit(character)) digits++;
  return digits;
}

/** Case, spacing and separators are gone, except between two digits: C-1-1 is not C-11. In IPv6 they all count. */
export function nameKey(name: string): string {
  return (name.includes(":") && prefixKey(name)) || keyOfTokens(tokensOf(name));
}

/** The key without any separator, for an id that is also written with its digits run together. Never for an address. */
export function looseKey(name: string, key = nameKey(name)): string | null {
  return digitCount(key) >= LEAST_DIGITS.unseparated && addressesIn(name).length === 0 ? key.replaceAll(".", "") : null;
}

/** 1234-5678 may be 12-345-678, but 1-1-11 is not 1-11-1. */
export function mayBeRegrouped(name: string): boolean {
  return digitCount(name) >= LEAST_DIGITS.regrouped;
}

/** Words, or a small number such as the 100 of "100 Gbps", name no circuit; FRA-AMS-WAVE may. */
function couldBeId(tokens: readonly Token[], key: string): boolean {
  if (/\d/.test(key)) return /\D/.test(key) || key.length >= LEAST_DIGITS.alone;
  return tokens.length > 1 && tokens.slice(1).every(({ gap }) => !/\s/.test(gap));
}

/** A run never ends inside a number such as 7.1 or 7-1. */
export function innerRuns(name: string, mostTokens = MOST_TOKENS): Run[] {
  const tokens = tokensOf(name);
  const isEdge = (index: number): boolean =>
    !(tokens[index]?.betweenDigits && /^[-.:_\p{Pd}]$/u.test(tokens[index]?.gap ?? ""));
  const last = Math.min(tokens.length, mostTokens);
  const runs: Run[] = [];
  for (let start = 0; start < last; start++) {
    if (!isEdge(start)) continue;
    for (let end = start + 1; end <= Math.min(last, start + LONGEST_RUN); end++) {
      if (!isEdge(end)) continue;
      const run = tokens.slice(start, end);
      const key = keyOfTokens(run);
      if (couldBeId(run, key)) runs.push({ key, start, end });
    }
  }
  return runs;
}

export function innerKeys(name: string, mostTokens?: number): string[] {
  return unique(innerRuns(name, mostTokens).map(({ key }) => key));
}

/** The shortest parts of an id that are distinctive by themselves, such as the number in /OGYX/204411//ZYO. */
export function distinctiveParts(name: string): string[] {
  if (digitCount(name) < LEAST_DIGITS.part || addressesIn(name).length > 0) return [];
  const runs = innerRuns(name).filter(({ key }) => digitCount(key) >= LEAST_DIGITS.part);
  return runs.filter((run) => !runs.some((other) => other !== run && contains(run, other))).map(({ key }) => key);
}
