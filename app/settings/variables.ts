export type Path = readonly PropertyKey[];

export interface Unset {
  path: Path;
  variable: string;
}

const VARIABLE = /\$(\$?)\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Fills in `${NAME}` and `${NAME:-fallback}` after the YAML is parsed, so that no value can change its structure.
 * A key that is left with no value counts as left out.
 */
export function withVariables(value: unknown, env: NodeJS.ProcessEnv, unset: Unset[], path: Path = []): unknown {
  if (Array.isArray(value)) return value.map((item, index) => withVariables(item, env, unset, [...path, index]));
  if (isMapping(value)) {
    const entries = Object.entries(value).map(([key, item]) => [key, withVariables(item, env, unset, [...path, key])]);
    return Object.fromEntries(entries.filter(([, item]) => item !== null));
  }
  if (typeof value !== "string" || value === "") return value;
  const filled = value.replace(VARIABLE, (whole, escaped: string, variable: string, fallback?: string) => {
    if (escaped) return whole.slice(1);
    const found = env[variable] || fallback;
    if (found === undefined) unset.push({ path, variable });
    return found ?? "";
  });
  return filled === "" ? null : filled;
}
