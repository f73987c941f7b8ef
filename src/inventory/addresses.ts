// Peering and transit notices often name a session by its address, where an inventory has the link's prefix.
import { isIP, isIPv4, isIPv6 } from "node:net";

const MOST_ADDRESSES = 200;
const IPV4 = /(?<![\d.])\d{1,3}(?:\.\d{1,3}){3}(?!\.?\d)/g;
const IPV6 = /(?<![\da-z])[\da-f]{1,4}(?::[\da-f]{0,4}){2,7}(?![\da-z])/gi;

function bitsOf(address: string): string {
  const binary = (value: number, width: number): string => value.toString(2).padStart(width, "0");
  if (isIPv4(address))
    return address
      .split(".")
      .map((part) => binary(Number(part), 8))
      .join("");
  const [head = "", tail = ""] = address
    .split("::")
    .map((half) =>
      (half.match(/[^:]+/g) ?? [])
        .map((part) => (isIPv4(part) ? bitsOf(part) : binary(parseInt(part, 16), 16)))
        .join(""),
    );
  return head.padEnd(128 - tail.length, "0") + tail;
}

function keyOfBits(bits: string, length: number): string {
  return `${bits.length} ${length} ${BigInt(`0b0${bits.slice(0, length)}`).toString(16)}`;
}

export function addressesIn(text: string): string[] {
  if (!/[.:]/.test(text)) return [];
  const sixes = (text.match(IPV6) ?? []).map((word) => (isIPv6(word) ? word : word.replace(/:$/, "")));
  return [...(text.match(IPV4) ?? []), ...sixes].filter((word) => isIP(word) !== 0).slice(0, MOST_ADDRESSES);
}

/** The same for every spelling of a prefix or a lone address; null for any other name. */
export function prefixKey(name: string): string | null {
  const [, address = "", length] = /^([\da-f.:]+)(?:\/(\d{1,3}))?$/i.exec(name.trim()) ?? [];
  if (isIP(address) === 0) return null;
  const bits = bitsOf(address);
  return Number(length ?? 0) <= bits.length ? keyOfBits(bits, Number(length ?? bits.length)) : null;
}

/** The key of every prefix that holds an address, narrowest first. */
export function enclosingKeys(address: string): string[] {
  const bits = bitsOf(address);
  return Array.from({ length: bits.length }, (_, index) => keyOfBits(bits, bits.length - index));
}
