// The words in which a carrier's description says where a value stands.
import type { Document, Field } from "../document/model.js";
import { matcherOf, matchesLabel, matchesOf, shorten, type Label } from "../document/text.js";
import type { TimeLabels } from "../time/labels.js";

export interface Found {
  value: string;
  /** The words that it was read from. */
  source: string;
  /** Why it may be wrong. */
  doubt?: string;
}

/** Every value in a mail, likeliest first. */
export type Finder = (document: Document) => Found[];

export interface FieldFinder extends Finder {
  labels: Label[];
}

export function fieldsNamed({ fields }: Document, labels: Label[]): Field[] {
  const named: Field[] = [];
  for (const label of labels) {
    const matches = matcherOf(label);
    for (const each of fields) if (matches(each.key)) named.push(each);
  }
  return named;
}

/** The value after a label, beside it in a table or on the line below it. Case and punctuation do not count. */
export function field(...labels: Label[]): FieldFinder {
  const find: Finder = (document) => fieldsNamed(document, labels).filter(({ value }) => value !== "");
  return Object.assign(find, { labels });
}

/** The cells under a column header. */
export function column(...headers: Label[]): Finder {
  return ({ tables }) =>
    headers.flatMap((header) =>
      tables.flatMap(({ keys, headers: written, rows, name }) => {
        const at = keys.findIndex((key) => matchesLabel(key, header));
        const source = `${name}, column "${written[at]}"`;
        return at < 0 ? [] : rows.flatMap((row) => (row[at] ? { value: row[at], source } : []));
      }),
    );
}

function matchesIn(text: string, expression: RegExp): Found[] {
  return matchesOf(expression, text).flatMap((match) => {
    const value = (match.slice(1).find((group) => group !== undefined) ?? match[0]).trim();
    return value === "" ? [] : { value, source: shorten(match[0].replaceAll("\n", " / ")) };
  });
}

function everywhere(expression: RegExp): RegExp {
  return new RegExp(expression.source, `${expression.flags.replace(/[gmy]/g, "")}gm`);
}

/** The first group of each match in the body, or the whole match. `^` and `$` are the ends of a line. */
export function pattern(expression: RegExp): Finder {
  const all = everywhere(expression);
  return ({ text }) => matchesIn(text, all);
}

/** As `pattern`, in the subject without its FW: and RE: prefixes. */
export function subject(expression: RegExp): Finder {
  const all = everywhere(expression);
  return (document) =>
    matchesIn(document.subject, all).map(({ value }) => ({ value, source: `subject: ${shorten(document.subject)}` }));
}

/** What the first finder to find anything finds. */
export function firstOf(...finders: Finder[]): Finder {
  return (document) => {
    for (const finder of finders) {
      const found = finder(document);
      if (found.length > 0) return found;
    }
    return [];
  };
}

/** The part of each value that a pattern picks out; a value without it does not count. */
export function part(finder: Finder, expression: RegExp): Finder {
  const all = everywhere(expression);
  return (document) =>
    finder(document).flatMap(({ value, source }) =>
      matchesIn(value, all).map((found) => ({ value: found.value, source })),
    );
}

/** Windows whose start and end have a label or column each. A label matches all that begin with it. */
export function between(start: FieldFinder, end: FieldFinder, backup?: FieldFinder): TimeLabels {
  return { start: start.labels, end: end.labels, range: [], backup: backup?.labels ?? [] };
}

/** Windows written as a range after one label or below one heading. */
export function during(range: FieldFinder, backup?: FieldFinder): TimeLabels {
  return { start: [], end: [], range: range.labels, backup: backup?.labels ?? [] };
}

/** For a carrier that gives no end: the window lasts as long as the stated outage, and is marked as an estimate. */
export function startingAt(start: FieldFinder): TimeLabels {
  return { start: start.labels, end: [], range: [], backup: [] };
}
