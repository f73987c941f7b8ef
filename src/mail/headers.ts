import { MAX_HEADER_BYTES } from "../parser/limits.js";

export interface Header {
  /** In lower case. */
  name: string;
  /** Unfolded, but not decoded. */
  value: string;
}

/** Longer than any real list of authors. */
const LONGEST_ADDRESSES = 2000;

/** The headers of a mail from the top down, which is from the last server back to the author. */
export function headersOf(source: string): Header[] {
  const end = source.search(/\n\r{0,2}\n/);
  return source
    .slice(0, Math.min(end < 0 ? Infinity : end, MAX_HEADER_BYTES))
    .split(/\n(?![ \t])/)
    .flatMap((line) => {
      const colon = line.indexOf(":");
      if (colon < 0) return [];
      const value = line.slice(colon + 1).replace(/\s+/g, " ");
      return { name: line.slice(0, colon).trim().toLowerCase(), value: value.trim() };
    });
}

export function valuesOf(headers: readonly Header[], name: string): string[] {
  return headers.filter((header) => header.name === name).map(({ value }) => value);
}

/**
 * All that a server could take for an address in the headers of this name, in lower case; an empty string for a header
 * that has none or is malformed. A forgiving reader would keep the first of `<ours> <theirs>`, where DMARC may have
 * checked the second.
 */
export function addressesIn(headers: readonly Header[], name: string): string[] {
  return valuesOf(headers, name).flatMap((value) => {
    if (value.length > LONGEST_ADDRESSES) return [""];
    // An encoded word is only ever a display name, whatever address it spells.
    const bare = withoutRemarks(`${value.replace(/=\?[^?\s]+\?[bq]\?[^?\s<>"(),]*\?=/gi, "name")}\n`);
    const closesItsRemarks = bare.endsWith("\n");
    const words = bare
      .toLowerCase()
      .replace(/ *([.@]) */g, "$1")
      .split(/[\s<>,;:]/);
    const addresses = words.filter((word) => word.includes("@"));
    return closesItsRemarks && addresses.length > 0 ? addresses : [""];
  });
}

/** A header's value without its quoted strings and comments, which is where other people's words are repeated. */
export function withoutRemarks(value: string): string {
  let [kept, depth, quoted] = ["", 0, false];
  for (const [piece] of value.matchAll(/\\.?|[()"]|[^\\()"]+/g)) {
    if (piece === '"' && depth === 0) quoted = !quoted;
    else if (quoted) continue;
    else if (piece === "(") depth++;
    else if (piece === ")") depth = Math.max(0, depth - 1);
    else if (depth === 0) kept += piece;
  }
  return kept;
}
