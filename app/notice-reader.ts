import { UserError } from "../src/errors.js";
import { findCarrier } from "../src/parser/carriers/index.js";
import { GENERIC_PROVIDER } from "../src/parser/contract.js";
import type { Carrier } from "../src/parser/engine/index.js";
import { explainNotice, withBuiltInCarriers } from "../src/parser/notice.js";
import type { NoticeReader } from "../src/parser/reading.js";
import { type ExplainingReader, withoutEvidence } from "../src/parser/verdict.js";
import type { ParserSettings } from "./settings/parser.js";

export interface ReaderContext {
  /** The folder that paths in the settings are relative to. */
  baseDir: string;
  env: NodeJS.ProcessEnv;
  fetch: typeof fetch;
}

function providerKey(typed: string, carriers: readonly Carrier[]): string {
  const key = typed.toLowerCase() === GENERIC_PROVIDER ? GENERIC_PROVIDER : findCarrier(typed, carriers)?.key;
  if (key) return key;
  const keys = [...carriers.map((carrier) => carrier.key), GENERIC_PROVIDER].sort();
  throw new UserError(`"${typed}" is not a provider type. Use one of: ${keys.join(", ")}.`);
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
  const options = { carriers, providerType: providerType && providerKey(providerType, known) };
  const read: ExplainingReader = (bytes) => explainNotice(bytes, options);
  if (!settings.llm && !context.env.PARSER_OPENAI_API_KEY) return read;
  const { withLlmFallback } = await import("../adapters/llm/index.js");
  return withLlmFallback(read, settings.llm ?? {}, { ...context, carriers: known });
}

/** The parser with the users' own carriers and the LLM fallback. Rejects with a `UserError` for wrong settings. */
export async function createNoticeReader(settings: ParserSettings, context: ReaderContext): Promise<NoticeReader> {
  const read = await createExplainingReader(settings, context);
  return async (bytes) => withoutEvidence(await read(bytes));
}
