// Our own name for a ticket. It is random, so that it stays unique across installations and cannot be guessed.
import { randomInt } from "node:crypto";
import { unique } from "../collections.js";

/** No vowels, so that it spells no word, and nothing that reads like another character. */
const ALPHABET = "23456789BCDFGHJKMNPQRSTVWXZ";
const LENGTH = 10;
const REFERENCE = new RegExp(`\\bMB-[${ALPHABET}]{${LENGTH}}\\b`, "gi");

export function newReference(): string {
  return `MB-${Array.from({ length: LENGTH }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join("")}`;
}

export function referencesIn(text: string): string[] {
  return unique((text.match(REFERENCE) ?? []).map((found) => found.toUpperCase()));
}

function signatureEnd(reference: string): string {
  return `through maintbot, ${reference})`;
}

/** A desk knows only maintbot's account, so each text says who wrote it. */
export function signed(text: string, author: string | null, reference: string): string {
  return `${text}\n\n(${author ? `From ${author}` : "Sent"} ${signatureEnd(reference)}`;
}

export function isOurOwn(text: string, reference: string): boolean {
  return text.trimEnd().endsWith(signatureEnd(reference));
}
