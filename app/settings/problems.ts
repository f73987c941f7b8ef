// Turns a schema's complaints into lines that name the key and the fix. No line quotes a value that may be secret.
import { z } from "zod";
import { keysOf, plainIssue, unknownKey } from "../../adapters/plain-issues.js";
import { listSome } from "../../src/text.js";
import { settingsSchema } from "./schema.js";
import type { Path } from "./variables.js";

type Issue = z.core.$ZodRawIssue;
type Outline = z.core.JSONSchema.BaseSchema;

export function keyName(path: Path): string {
  return path
    .map((part, index) => (typeof part === "number" ? `[${part}]` : `${index ? "." : ""}${String(part)}`))
    .join("");
}

/** A key loses its section when its indentation is lost, or the section's own line is still a comment. */
function sectionsWith(key: string): string[] {
  const { properties = {} } = z.toJSONSchema(settingsSchema, { io: "input", unrepresentable: "any" });
  return Object.keys(properties).filter((name) => Object.hasOwn((properties[name] as Outline).properties ?? {}, key));
}

function strayKey(key: string, issue: Issue): string {
  const homes = issue.inst === settingsSchema ? sectionsWith(key) : [];
  if (homes.length === 0) return unknownKey(key, keysOf(issue));
  return `has "${key}" outside its section. Indent it under ${homes.join(" or ")}.`;
}

function wrongType(issue: Issue, expected: string): string | undefined {
  if (expected === "string")
    return typeof issue.input === "object" ? "must be one value, on the key's line" : "must be text; put it in quotes";
  if (expected !== "object" && expected !== "record") return undefined;
  const keys = keysOf(issue);
  return `must be a section of keys and values${keys.length > 0 ? `, such as ${listSome(keys, 4)}` : ""}`;
}

/** The message for an issue whose schema gives none. */
export function explain(issue: Issue): string | undefined {
  if (issue.code === "unrecognized_keys") return issue.keys.map((key) => strayKey(key, issue)).join("\n");
  const isWrongType = issue.code === "invalid_type" && issue.input !== undefined;
  return (isWrongType ? wrongType(issue, issue.expected) : undefined) ?? plainIssue(issue);
}

export function problemLines({ path, message }: z.core.$ZodIssue): string[] {
  const subject = keyName(path) || "The file";
  return message.split("\n").map((line) => `${subject}${/^[a-z]/.test(line) ? "" : ":"} ${line}`);
}
