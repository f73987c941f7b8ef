// Turns a schema's complaints into lines that name the key and the fix. No line quotes a value that may be secret.
import type { z } from "zod";
import { didYouMean } from "../../src/text.js";
import type { Path } from "./variables.js";

const KINDS: Record<string, string> = {
  string: "text; put it in quotes",
  object: "a section of keys and values",
  record: "a section of keys and values",
  array: "a list",
  boolean: "true or false",
  number: "a number",
};

export function keyName(path: Path): string {
  return path
    .map((part, index) => (typeof part === "number" ? `[${part}]` : `${index ? "." : ""}${String(part)}`))
    .join("");
}

/** The message for an issue whose schema gives none. */
export function explain(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined ? "is missing" : `must be ${KINDS[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return `must be one of ${issue.values.join(", ")}`;
    case "unrecognized_keys": {
      const known = Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {});
      const hint = (key: string): string =>
        `has no key "${key}".${didYouMean(key, known) || ` Its keys are ${known.join(", ")}.`}`;
      return issue.keys.map(hint).join("\n");
    }
    default:
      return undefined;
  }
}

export function problemLines({ path, message }: z.core.$ZodIssue): string[] {
  const subject = keyName(path) || "The file";
  return message.split("\n").map((line) => `${subject}${/^[a-z]/.test(line) ? "" : ":"} ${line}`);
}
