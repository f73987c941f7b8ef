import { z } from "zod";
import { httpUrl, listOf, text } from "../../adapters/settings-fields.js";

const llmSettings = z
  .strictObject({
    baseUrl: httpUrl.optional(),
    apiKey: text.optional(),
    model: text.optional(),
    question: text.optional(),
    questionFile: text.optional(),
    timeoutSeconds: z.coerce.number().positive().max(3600).optional(),
  })
  .refine((llm) => !(llm.question && llm.questionFile), "takes question or questionFile, not both");

export const parserSettings = z
  .strictObject({
    /** YAML descriptions or JavaScript modules, relative to the settings file. */
    carriers: listOf(text),
    llm: llmSettings.optional(),
  })
  .prefault({});

export type ParserSettings = z.infer<typeof parserSettings>;
