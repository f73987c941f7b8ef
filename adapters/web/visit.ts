import type { Core } from "../../src/core.js";
import { UserError } from "../../src/errors.js";
import { clip } from "../../src/text.js";
import type { Viewpoint } from "../../src/time/format.js";
import type { Markup } from "../../src/timeline/markup.js";

const LONGEST_VALUE = 200;

/** One request of someone who is signed in. */
export interface Visit {
  core: Core;
  name: string;
  viewpoint: Viewpoint;
  /** What every address of the pages starts with. */
  root: string;
  /** After the root. */
  path: string;
  query: URLSearchParams;
}

export interface Page {
  title: string;
  /** The entry of the menu under which it belongs. */
  section: "timeline" | "circuits" | "review" | null;
  body: Markup;
}

export class NotFound extends UserError {}

/** Empty when it is missing. */
export function parameter({ query }: Visit, name: string): string {
  const value = query.get(name)?.trim() ?? "";
  if (value.length > LONGEST_VALUE) throw new UserError(`"${name}" is longer than ${LONGEST_VALUE} characters.`);
  return value;
}

/** The first choice when it is missing. */
export function choice<Choice extends string>(visit: Visit, name: string, choices: readonly Choice[]): Choice {
  const value = parameter(visit, name);
  const chosen = value ? choices.find((one) => one === value) : choices[0];
  if (chosen !== undefined) return chosen;
  throw new UserError(`"${name}" cannot be "${clip(value, 40)}". Use one of: ${choices.join(", ")}.`);
}

/** This page with some parameters changed; an empty value removes one. A changed list starts at its first page. */
export function addressWith(visit: Visit, changes: Record<string, string>, path = visit.path): string {
  const merged = Object.entries({ ...Object.fromEntries(visit.query), page: "", ...changes });
  const query = new URLSearchParams(merged.filter(([, value]) => value)).toString();
  return `${visit.root}${path}${query && `?${query}`}`;
}

/** @param what Names the thing, for the error. */
export function rowId(text: unknown, what: string): number {
  if (typeof text === "string" && /^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new NotFound(`There is no such ${what}.`);
}
