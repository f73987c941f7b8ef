const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]|[^\P{Cc}\s]/gu;

/** Makes the characters that mail programs vary alike, and leaves runs of spaces for table detection. */
export function plainCharacters(text: string): string {
  if (!/[^\t\n -~]/.test(text)) return text;
  return text
    .replace(INVISIBLE, "")
    .replace(/\u00c2\u00a0|[\u00a0\u2000-\u200a\u202f\u3000\ufffd]/g, " ")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\u2018\u2019]/g, "'")
    .replace(/[\u201c\u201d]/g, '"')
    .replace(/\uff1a/g, ":")
    .replace(/[\u3001\uff0c] ?/g, ", ")
    .replace(/[\uff5e\u301c]/g, "~")
    .replace(/\u3010/g, "[")
    .replace(/\u3011/g, "] ")
    .replace(/\uff08/g, "(")
    .replace(/\uff09/g, ")");
}

export function squeeze(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, " ").trim();
}

/** Lower case without accents, the form that every vocabulary is written in. */
export function foldCase(text: string): string {
  const lower = text.toLowerCase();
  return /[\x80-\uffff]/.test(lower) ? lower.normalize("NFD").replace(/[\u0300-\u036f]/g, "") : lower;
}

/** An export's "ImpactType" or "HARD_DOWN" as separate words. */
export function spaced(name: string): string {
  return name.replace(/(?<=[a-z]{2}|\bNo|Of|At)(?=[A-Z])|_/g, " ");
}

/** A label without the case, accents, plural marks and punctuation that templates vary. */
export function labelKey(label: string): string {
  return foldCase(label.includes(" ") ? label : spaced(label))
    .replace(/^(?:\(?[a-z]\)|\(?\d\d?[.)]|\d\.\d\d?) (?=[a-z]{2})/, "")
    .replace(/\((?:e?s|n|en)\)|\/s\b/g, "")
    .replace(/#|\bn[°º]/g, " no ")
    .replace(/[^a-z0-9\u00df-\u1fff\u3040-\uffff]+/g, " ")
    .trim();
}

export function wordCount(text: string): number {
  let count = text === "" ? 0 : 1;
  for (let at = text.indexOf(" "); at >= 0; at = text.indexOf(" ", at + 1)) count++;
  return count;
}

export function shorten(text: string, length = 160): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** One pattern from many alternatives, as whole words; a long vocabulary reads better as a list. */
export function anyWord(...alternatives: string[]): RegExp {
  return new RegExp(`\\b(?:${alternatives.join("|")})\\b`);
}

/** Word boundaries mean nothing outside Latin script, so such words are matched anywhere. */
export function orInOtherScripts({ source }: RegExp, words: string): RegExp {
  return new RegExp(`${source}|${foldCase(words)}`);
}

/** One pattern from many alternatives, each of which must be the whole text. */
export function exactly(...alternatives: string[]): RegExp {
  return new RegExp(`^(?:${alternatives.join("|")})$`);
}

/** A label as written, or a pattern for its `labelKey`. */
export type Label = string | RegExp;

const keysOfLabels = new Map<string, string>();

function keyOfLabel(label: string): string {
  let key = keysOfLabels.get(label);
  if (key === undefined) keysOfLabels.set(label, (key = labelKey(label)));
  return key;
}

export function matcherOf(label: Label): (key: string) => boolean {
  if (typeof label !== "string") return (key) => label.test(key);
  const wanted = keyOfLabel(label);
  return (key) => key === wanted;
}

export function matchesLabel(key: string, label: Label, extent: "whole" | "prefix" = "whole"): boolean {
  if (typeof label !== "string") return label.test(key);
  const wanted = keyOfLabel(label);
  return key === wanted || (extent === "prefix" && key.startsWith(wanted) && key[wanted.length] === " ");
}

/** The sentences of a line. A full stop inside an id, a date or an address ends none. */
export function sentencesOf(text: string): string[] {
  if (!/[.!?] /.test(text)) return [text];
  return text.split(/ (?=[A-Z*"])(?<=[.!?] )(?<!\b(?:[Nn]o|[Rr]ef|[Nn]r|[Ii]nc|[Ll]td|approx|[A-Z]|\d\d?)\. )/);
}

/** The keys of each half of a label in two languages, as in "Début / Start"; none for any other label. */
export function halvesOf(label: string): string[] {
  if (!/\/|[^ -~]/.test(label)) return [];
  const halves = label.split(
    / \/ ?| ?\/ |(?<=[^ -~])\/|\/(?=[^ -~])|(?<=[^ -~]) ?\(|(?<=[\u0400-\uffff]) ?(?=[A-Za-z])/,
  );
  return halves.length === 2 ? halves.map(labelKey) : [];
}

/** Equal for ids that are built alike, such as WL-20031 and WL-20032. */
export function shapeOf(id: string): string {
  return id
    .replace(/[a-z]+/gi, "a")
    .replace(/\d+/g, "9")
    .replaceAll(" ", "");
}

/** As `matchAll`, which copies its pattern on each call; for a large pattern that costs more than the search. */
export function matchesOf(global: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  global.lastIndex = 0;
  for (let match = global.exec(text); match; match = global.exec(text)) {
    matches.push(match);
    if (match[0] === "") global.lastIndex++;
  }
  return matches;
}
