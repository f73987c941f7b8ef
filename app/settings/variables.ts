export type Path = readonly PropertyKey[];

/** A value that cannot be filled in. */
export interface Gap {
  path: Path;
  problem: string;
}

const VARIABLE = /\$(\$?)\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;
/** A shell's other spellings. Taken as text, one would become a token that anyone could guess. */
const MISSPELT = /^\$[A-Z][A-Z0-9_]*$|(?<!\$)\$\{/;

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Fills in `${NAME}` and `${NAME:-fallback}` after the YAML is parsed, so that no value can change its structure.
 * A key that is left with no value counts as left out.
 */
export function withVariables(value: unknown, env: NodeJS.ProcessEnv, gaps: Gap[], path: Path = []): unknown {
  if (Array.isArray(value)) return value.map((item, index) => withVariables(item, env, gaps, [...path, index]));
  if (isMapping(value)) {
    const entries = Object.entries(value).map(([key, item]) => [key, withVariables(item, env, gaps, [...path, key])]);
    return Object.fromEntries(entries.filter(([, item]) => item !== null));
  }
  if (typeof value !== "string" || value === "") return value;
  if (MISSPELT.test(value.replace(VARIABLE, " ")))
    gaps.push({
      path,
      problem: 'looks like a variable. Write it as "${NAME}", with letters, digits and _ in the name.',
    });
  const filled = value.replace(VARIABLE, (whole, escaped: string, variable: string, fallback?: string) => {
    if (escaped) return whole.slice(1);
    const found = env[variable] || fallback;
    if (found === undefined)
      gaps.push({ path, problem: `takes its value from ${variable}. Set that environment variable.` });
    return found ?? "";
  });
  return filled === "" ? null : filled;
}
