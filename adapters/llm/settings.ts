import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { messageOf, UserError } from "../../src/errors.js";

export interface LlmSettings {
  baseUrl?: string | undefined;
  apiKey?: string | undefined;
  model?: string | undefined;
  question?: string | undefined;
  questionFile?: string | undefined;
  timeoutSeconds?: number | undefined;
}

export interface LlmEndpoint {
  url: URL;
  apiKey: string | undefined;
  model: string;
  /** The user's own question, if any. */
  question: string | undefined;
  timeoutSeconds: number;
}

const DEFAULT_BASE_URL = "https://api.openai.com/v1";
const DEFAULT_MODEL = "gpt-4o-mini";
const DEFAULT_TIMEOUT_SECONDS = 60;

async function readQuestion(path: string): Promise<string> {
  try {
    return await readFile(path, "utf8");
  } catch (error) {
    throw new UserError(`The LLM's question file cannot be read (${messageOf(error)}).`);
  }
}

async function questionOf(settings: LlmSettings, baseDir: string, env: NodeJS.ProcessEnv): Promise<string | undefined> {
  if (settings.question) return settings.question;
  if (settings.questionFile) return readQuestion(resolve(baseDir, settings.questionFile));
  if (env.PARSER_LLM_QUESTION_STR) return env.PARSER_LLM_QUESTION_STR;
  return env.PARSER_LLM_QUESTION_FILEPATH ? readQuestion(env.PARSER_LLM_QUESTION_FILEPATH) : undefined;
}

/** The messages leave the address out, since it may hold a secret. */
function completionsUrl(baseUrl: string): URL {
  const url = URL.canParse(baseUrl) ? new URL(baseUrl) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new UserError("The LLM's base URL must start with http(s)://.");
  if (url.username || url.password) throw new UserError("Take the password out of the LLM's base URL; use apiKey.");
  url.pathname = url.pathname.replace(/(?:\/chat\/completions)?\/?$/, "/chat/completions");
  return url;
}

/** The settings file comes first, then the variables that circuit-maintenance-parser reads. */
export async function endpointOf(settings: LlmSettings, baseDir: string, env: NodeJS.ProcessEnv): Promise<LlmEndpoint> {
  const baseUrl = settings.baseUrl || env.OPENAI_BASE_URL;
  const apiKey = (settings.apiKey || env.PARSER_OPENAI_API_KEY)?.trim() || undefined;
  if (!baseUrl && !apiKey) {
    throw new UserError("parser.llm needs a baseUrl, or an apiKey (or PARSER_OPENAI_API_KEY) to use OpenAI.");
  }
  if (apiKey && /[^!-~]/.test(apiKey)) throw new UserError("The LLM's API key holds a space or a stray character.");
  return {
    url: completionsUrl(baseUrl || DEFAULT_BASE_URL),
    apiKey,
    model: settings.model || env.PARSER_OPENAI_MODEL || DEFAULT_MODEL,
    question: await questionOf(settings, baseDir, env),
    timeoutSeconds: settings.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS,
  };
}
