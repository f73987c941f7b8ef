// The syntax of a command line: words, "quoted words" and key:value options.

export interface Token {
  text: string;
  /** Where it starts in the line. */
  offset: number;
}

// Phones and Macs turn straight quotes into curly ones as people type.
const QUOTED = /["“”]((?:[^"“”\\]|\\.)*)["“”]/g;
const TOKEN = new RegExp(`(?:${QUOTED.source}|\\S)+`, "g");

export function tokenize(line: string): Token[] {
  return [...line.matchAll(TOKEN)].map((match) => ({
    text: match[0].replace(QUOTED, (_, inner: string) => inner.replace(/\\(["“”\\])/g, "$1")),
    offset: match.index,
  }));
}

/** The line that `tokenize` reads back as exactly these words. */
export function commandLine(...words: string[]): string {
  return words.map((word) => (/^[^\s"“”\\]+$/.test(word) ? word : `"${word.replace(/["“”\\]/g, "\\$&")}"`)).join(" ");
}
