// The syntax of a command line: words, "quoted words" and key:value options.

export interface Token {
  text: string;
  /** Where it starts in the line. */
  offset: number;
}

// Phones and Macs turn straight quotes into curly ones as people type.
const DOUBLE_QUOTED = /["“”]((?:[^"“”\\]|\\.)*)["“”]/;
/** Only around a whole word or value, since the same sign is an apostrophe. */
const SINGLE_QUOTED = /(?<![^\s:=])['‘]([^'‘’]*)['’](?!\S)/;
const QUOTED = new RegExp(`${DOUBLE_QUOTED.source}|${SINGLE_QUOTED.source}`, "g");
const TOKEN = new RegExp(`(?:${QUOTED.source}|\\S)+`, "g");

export function tokenize(line: string): Token[] {
  return [...line.matchAll(TOKEN)].map((match) => ({
    text: match[0].replace(
      QUOTED,
      (_, double: string | undefined, single: string) => double?.replace(/\\(["“”\\])/g, "$1") ?? single,
    ),
    offset: match.index,
  }));
}

/** The line that `tokenize` reads back as exactly these words. */
export function commandLine(...words: string[]): string {
  return words.map((word) => (/^[^\s"“”'‘\\]+$/.test(word) ? word : `"${word.replace(/["“”\\]/g, "\\$&")}"`)).join(" ");
}
