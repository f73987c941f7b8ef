import { distance } from "fastest-levenshtein";

/** Shortens to at most `limit` UTF-16 units, the mark of the cut included, without splitting a character. */
export function clip(text: string, limit: number): string {
  return text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** One line, without the control and direction characters that could drive a terminal or disguise text. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ").replace(/[\p{Bidi_Control}\p{Cs}]/gu, "");
}

/** The form in which names are compared: case and runs of white space do not count. */
export function keyOf(name: string): string {
  return name.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

/** "a, b, c and 4 more" */
export function listSome(names: readonly string[], most: number): string {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** The candidate that was probably meant, if any is near enough. */
export function nearest(typed: string, candidates: readonly string[]): string | undefined {
  const word = typed.toLowerCase().slice(0, 100);
  const [best] = candidates
    .map((candidate) => {
      const key = candidate.toLowerCase();
      return { candidate, edits: word.length >= 2 && key.startsWith(word) ? 1 : distance(word, key) };
    })
    .sort((a, b) => a.edits - b.edits);
  return best && best.edits <= Math.min(2, word.length - 1) ? best.candidate : undefined;
}

/** A sentence to append to an error, or nothing. */
export function didYouMean(typed: string, candidates: readonly string[]): string {
  const meant = nearest(typed, candidates);
  return meant ? ` Did you mean "${meant}"?` : "";
}

/** Splits text into lines no longer than `width`, at spaces where there are any. */
export function wrap(text: string, width: number): string[] {
  const piece = new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{1,${width}}`, "gu");
  return text.split(/\r?\n/).flatMap((line) => line.match(piece) ?? []);
}
