// Templates in Alertmanager's own syntax, such as ifAlias=~".*{circuit_id}.*", and what they become for a circuit.
import { UserError } from "../errors.js";
import type { TouchedCircuit } from "../maintenance/situation.js";
import { clip, didYouMean } from "../text.js";

export interface Matcher {
  name: string;
  value: string;
  isRegex: boolean;
  isEqual: boolean;
}

const PLACEHOLDERS = ["circuit_id", "provider", "site", "device", "interface"] as const;
type Values = Partial<Record<string, string | null>>;

const PLACEHOLDER = /\{([a-z_]+)\}/g;
/** Label values that have nothing to do with a circuit whose every name is SAMPLE. */
const STRANGERS = ["", "x", "unrelated", "UNRELATED-77", "0", "other circuit 192.0.2.1:9100"];
/** One letter, so that a quantifier after a placeholder applies to all of it. */
const SAMPLE = "q";

function placeholdersIn({ value }: Matcher): string[] {
  return [...value.matchAll(PLACEHOLDER)].map(([, name = ""]) => name);
}

function filled(template: Matcher, values: Values): Matcher {
  const literal = (text: string): string => (template.isRegex ? text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") : text);
  return { ...template, value: template.value.replace(PLACEHOLDER, (_, name: string) => literal(values[name] ?? "")) };
}

/** Whether only alerts that name the circuit, or something of it, can fit. */
function narrows(template: Matcher): boolean {
  if (!template.isEqual || placeholdersIn(template).every((name) => name === "provider")) return false;
  if (!template.isRegex) return true;
  const { value } = filled(template, Object.fromEntries(PLACEHOLDERS.map((name) => [name, SAMPLE])));
  return !STRANGERS.some((stranger) => wholeValue(value).test(stranger));
}

/** Alertmanager anchors an expression at both ends. JavaScript has no leading (?i), so it becomes a flag. */
function wholeValue(expression: string): RegExp {
  const [, flags = "", rest = ""] = /^(?:\(\?([is]+)\))?(.*)$/s.exec(expression) ?? [];
  try {
    return new RegExp(`^(?:${new RegExp(rest).source})$`, flags);
  } catch {
    throw new UserError(`"${clip(expression, 60)}" is not a regular expression.`);
  }
}

export function parseMatcher(text: string): Matcher {
  const [, name, operator = "", written = ""] = /^([a-zA-Z_]\w*)\s*(=~|!~|!=|=)\s*(.*)$/s.exec(text) ?? [];
  if (!name) throw new UserError(`"${clip(text, 60)}" is not a matcher. Write it like circuit="{circuit_id}".`);
  const value = /^"(.*)"$/s.exec(written)?.[1]?.replace(/\\(["\\])/g, "$1") ?? written;
  const matcher = { name, value, isRegex: operator.endsWith("~"), isEqual: operator.startsWith("=") };
  const unknown = placeholdersIn(matcher).find((found) => !PLACEHOLDERS.some((known) => known === found));
  if (unknown) {
    const hint = didYouMean(unknown, PLACEHOLDERS) || ` There are ${PLACEHOLDERS.join(", ")}.`;
    throw new UserError(`There is no placeholder {${unknown}}.${hint}`);
  }
  if (matcher.isRegex) wholeValue(value);
  return matcher;
}

export function checkedTemplate(template: Matcher[]): Matcher[] {
  if (template.some(narrows)) return template;
  throw new UserError(
    "would silence alerts that have nothing to do with the work. One matcher must insist on {circuit_id}, {interface}, {device} or {site}",
  );
}

/** One set for each end of the circuit. An end that lacks a value gets none: leaving its matcher out would widen it. */
export function matchersFor(template: readonly Matcher[], { id, match }: TouchedCircuit, carrier: string): Matcher[][] {
  const needed = template.flatMap(placeholdersIn);
  const common = { circuit_id: match?.circuitId ?? id, provider: match?.provider ?? carrier };
  return (match?.ends.length ? match.ends : [{}])
    .map((end): Values => ({ ...common, ...end }))
    .filter((values) => needed.every((name) => /[\p{L}\p{N}]/u.test(values[name] ?? "")))
    .map((values) => template.map((matcher) => filled(matcher, values)));
}
