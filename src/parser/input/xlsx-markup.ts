import { asBuffer } from "./bytes.js";

export type Parts = Record<string, Uint8Array>;

/** One character a byte, so that writing it back changes nothing else. */
export function markupOf(part: Uint8Array | undefined): string {
  return part ? asBuffer(part).toString("latin1") : "";
}

export function attribute(tag: string, name: string): string {
  return new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1] ?? "";
}

/** A is 1. */
export function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}
