import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { LineCounter, parseDocument, type ErrorCode } from "yaml";
import { messageOf, UserError } from "../../src/errors.js";
import { decodeText } from "../../src/parser/input/text.js";
import { explain, keyName, problemLines } from "./problems.js";
import { settingsSchema, type Section, type Settings } from "./schema.js";
import { redactor, secretsIn } from "./secrets.js";
import { isMapping, withVariables, type Gap } from "./variables.js";

/** Where the library's own words would not help someone who edits the file. */
const YAML_CAUSES: Partial<Record<ErrorCode, string>> = {
  DUPLICATE_KEY: "this key is already given above; join the two",
  MULTIPLE_DOCS: 'remove the "---" line, since the settings are one document',
  BLOCK_AS_IMPLICIT_KEY: 'check the indentation, and put a value that holds ": " in quotes',
};

function readText(file: string): string {
  try {
    return decodeText(readFileSync(file));
  } catch (error) {
    const missing = (error as NodeJS.ErrnoException).code === "ENOENT";
    throw new UserError(
      missing
        ? `There is no settings file ${file}. "maintbot init" writes one.`
        : `${file} cannot be read: ${messageOf(error)}`,
    );
  }
}

function readYaml(file: string): Record<string, unknown> {
  const source = readText(file);
  const lineCounter = new LineCounter();
  // The library's pretty errors quote the line, which may hold a secret.
  const document = parseDocument(source, { lineCounter, prettyErrors: false, merge: true });
  const [error] = document.errors;
  if (error) {
    const { line, col } = lineCounter.linePos(error.pos[0]);
    const bareVariable = /[^"']\$\{/.test(source.split("\n")[line - 1] ?? "");
    const cause = bareVariable
      ? 'put "${NAME}" in quotes'
      : (YAML_CAUSES[error.code] ?? error.message.replace(/: .*/s, ""));
    throw new UserError(`${file} is not valid YAML at line ${line}, column ${col}: ${cause}.`);
  }
  try {
    const data: unknown = document.toJS() ?? {};
    if (isMapping(data)) return data;
  } catch {
    throw new UserError(`${file} is not valid YAML: a value that starts with * needs quotes.`);
  }
  throw new UserError(`${file} must hold keys and values, such as "http:". "maintbot init" writes an example.`);
}

export interface SettingsSource {
  /** For messages. */
  name: string;
  baseDir: string;
  data: Record<string, unknown>;
}

/** @param needed A section that is not among these is left out, rather than refused, when a variable in it is not set. */
export function checkSettings(
  { name, baseDir, data }: SettingsSource,
  env: NodeJS.ProcessEnv,
  needed: readonly Section[],
): Settings {
  const gaps: Gap[] = [];
  const filled = withVariables(data, env, gaps) as Record<string, unknown>;
  for (const { path } of gaps) delete filled[String(path[0])];
  const secrets = secretsIn(filled);
  const result = settingsSchema.safeParse(filled, { error: explain });
  const problems = [
    ...gaps
      .filter(({ path }) => needed.some((section) => section === path[0]) || !(String(path[0]) in settingsSchema.shape))
      .map(({ path, problem }) => `${keyName(path)} ${problem}`),
    ...(result.error?.issues.flatMap(problemLines) ?? []),
  ];
  if (result.success && problems.length === 0) return { ...result.data, baseDir, secrets };
  throw new UserError(redactor(secrets)([`${name} needs mending:`, ...problems].join("\n  ")));
}

export function loadSettings(
  file: string | null,
  env: NodeJS.ProcessEnv,
  needed: readonly Section[] = ["parser"],
): Settings {
  const source = file
    ? { name: file, baseDir: dirname(resolve(file)), data: readYaml(file) }
    : { name: "", baseDir: resolve(), data: {} };
  return checkSettings(source, env, needed);
}
