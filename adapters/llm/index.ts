import type { Carrier, Evidence } from "../../src/parser/engine/index.js";
import type { Reading } from "../../src/parser/reading.js";
import { type ExplainedResult, type ExplainingReader, withDoubts } from "../../src/parser/verdict.js";
import { readAnswer } from "./answer.js";
import { complete, LlmFault } from "./completion.js";
import { chatAbout, MOST_NOTICE_CHARACTERS } from "./question.js";
import { readingOf } from "./reading.js";
import { endpointOf, type LlmSettings } from "./settings.js";

export interface LlmContext {
  baseDir: string;
  env: NodeJS.ProcessEnv;
  fetch: typeof fetch;
  carriers: readonly Carrier[];
}

function lacksTimes({ windows, status }: Reading): boolean {
  return windows.length === 0 && (status === "CONFIRMED" || status === "TENTATIVE");
}

/** Mail that is not a notice never leaves the machine, and a model never replaces a time that the rules read. */
function isUnread({ outcome, readings, text }: ExplainedResult): boolean {
  return text.trim() !== "" && (outcome === "failed" || outcome === "review") && readings.every(lacksTimes);
}

function evidenceOf({ maintenanceId }: Reading, model: string): Evidence {
  return { field: "all", value: maintenanceId, source: `the answer of the model ${model}` };
}

/** Asks an OpenAI-compatible server about what `read` leaves unread. Rejects with a `UserError` for wrong settings. */
export async function withLlmFallback(
  read: ExplainingReader,
  settings: LlmSettings,
  { baseDir, env, fetch, carriers }: LlmContext,
): Promise<ExplainingReader> {
  const endpoint = await endpointOf(settings, baseDir, env);

  async function ask(ruled: ExplainedResult): Promise<ExplainedResult> {
    const { envelope, text } = ruled;
    const answers = readAnswer(await complete(endpoint, chatAbout(envelope, text, endpoint.question), fetch));
    if (answers.length === 0) throw new LlmFault("the model found no maintenance in the notice");
    const answered = answers.map((answer) => readingOf(answer, ruled, carriers));
    const ids = new Set(answered.map(({ maintenanceId }) => maintenanceId.toLowerCase()));
    if (ids.size < answered.length) throw new LlmFault("the answer gives one id to several maintenances");
    const doubts = [
      `A language model (${endpoint.model}) read this notice; check its times against the text.`,
      ...(text.length > MOST_NOTICE_CHARACTERS ? ["The model was shown only the start of this long notice."] : []),
    ];
    const evidence = answered.map((reading) => evidenceOf(reading, endpoint.model));
    const reason = answered.flatMap(({ metadata }) => metadata.warnings).join(" ");
    const verdict = withDoubts({ outcome: "review", reason, readings: answered, evidence }, doubts);
    const passedOver = ruled.readings.filter(({ maintenanceId }) => !ids.has(maintenanceId.toLowerCase()));
    return { ...ruled, ...verdict, readings: [...verdict.readings, ...passedOver] };
  }

  return async (bytes) => {
    const ruled = await read(bytes);
    if (!isUnread(ruled)) return ruled;
    return ask(ruled).catch((error: unknown) => {
      const cause = error instanceof LlmFault ? error.message : "its answer could not be used";
      return { ...ruled, reason: `${ruled.reason ?? ""} The LLM fallback gave no result: ${cause}.`.trim() };
    });
  };
}
