import { z } from "zod";

const llmSettings = z
  .strictObject({
    baseUrl: z.url({ protocol: /^https?$/ }).optional(),
    apiKey: z.string().min(1).optional(),
    model: z.string().min(1).optional(),
    question: z.string().min(1).optional(),
    questionFile: z.string().min(1).optional(),
    timeoutSeconds: z.number().positive().max(3600).optional(),
  })
  .refine((llm) => !(llm.question && llm.questionFile), "give either question or questionFile, not both");

export const parserSettings = z
  .strictObject({
    /** YAML descriptions or JavaScript modules, relative to the settings file. */
    carriers: z.array(z.string().min(1)).default([]),
    llm: llmSettings.optional(),
  })
  .prefault({});

export type ParserSettings = z.infer<typeof parserSettings>;
