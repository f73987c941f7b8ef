import type { z } from "zod";
import { clip, count, didYouMean } from "../src/text.js";

const KINDS: Record<string, string> = {
  string: "text",
  object: "an object",
  record: "an object",
  array: "a list",
  boolean: "true or false",
  number: "a number",
  int: "a whole number",
};

export function keysOf({ inst }: z.core.$ZodRawIssue): string[] {
  return Object.keys((inst as z.ZodObject | undefined)?.shape ?? {});
}

export function unknownKey(key: string, known: readonly string[]): string {
  const hint = didYouMean(key, known) || (known.length > 0 ? ` Its keys are ${known.join(", ")}.` : "");
  return `has no key "${clip(key, 40)}".${hint}`;
}

function amountOf(origin: string, limit: number | bigint): string {
  if (origin === "string") return `have at most ${count(Number(limit), "character")}`;
  return origin === "array" ? `have at most ${count(Number(limit), "entry", "entries")}` : `be at most ${limit}`;
}

/** Words that follow a field's name, for an issue whose schema gives none. They never quote a value. */
export function plainIssue(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined ? "is missing" : `must be ${KINDS[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return `must be one of ${issue.values.join(", ")}`;
    case "unrecognized_keys":
      return unknownKey(issue.keys[0] ?? "", keysOf(issue));
    case "too_big":
      return `must ${amountOf(issue.origin, issue.maximum)}`;
    case "too_small":
      if (issue.origin !== "number") return issue.minimum === 1 ? "is empty" : undefined;
      return `must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}`;
    default:
      return undefined;
  }
}
