import { messageOf, UserError } from "../src/errors.js";
import { explainNotice, providerKey, withBuiltInCarriers } from "../src/parser/notice.js";
import type { NoticeReader } from "../src/parser/reading.js";
import { type ExplainingReader, withoutEvidence } from "../src/parser/verdict.js";
import type { ParserSettings } from "./settings/parser.js";

export interface ReaderContext {
  /** The folder that paths in the settings are relative to. */
  baseDir: string;
  env: NodeJS.ProcessEnv;
  fetch: typeof fetch;
}

/** The reader with its evidence, optionally held to one carrier. */
export async function createExplainingReader(
  settings: ParserSettings,
  context: ReaderContext,
  providerType?: string,
): Promise<ExplainingReader> {
  const carriers =
    settings.carriers.length > 0
      ? await (await import("./user-carriers.js")).loadUserCarriers(settings.carriers, context.baseDir)
      : [];
  const known = withBuiltInCarriers(carriers);
  try {
    if (providerType) providerKey(providerType, known);
  } catch (error) {
    throw new UserError(messageOf(error));
  }
  const read: ExplainingReader = (bytes) => explainNotice(bytes, { carriers, providerType });
  if (!settings.llm && !context.env.PARSER_OPENAI_API_KEY) return read;
  const { withLlmFallback } = await import("../adapters/llm/index.js");
  return withLlmFallback(read, settings.llm ?? {}, { ...context, carriers: known });
}

/** The parser with the users' own carriers and the LLM fallback. Rejects with a `UserError` for wrong settings. */
export async function createNoticeReader(settings: ParserSettings, context: ReaderContext): Promise<NoticeReader> {
  const read = await createExplainingReader(settings, context);
  return async (bytes) => withoutEvidence(await read(bytes));
}
