import { z } from "zod";
import { MAX_CIRCUITS, MAX_ID_LENGTH, MAX_WINDOWS } from "../../src/parser/limits.js";
import { IMPACTS, STATUSES } from "../../src/parser/reading.js";
import { jsonOrUndefined, LlmFault } from "./completion.js";

const MOST_MAINTENANCES = 50;

const id = z.union([z.string(), z.int().transform(String)]).pipe(z.string().trim().min(1).max(MAX_ID_LENGTH));
const words = z.string().trim().max(5000).nullish();
const upperCase = z.string().trim().toUpperCase();

/** A time with no offset would be read in this machine's zone, and models miscount Unix seconds. */
const time = z
  .string()
  .regex(/^(?:19[7-9]|2[01]\d)\d-/, "the year is out of range")
  .transform((text) => text.replace(/(T\d\d:\d\d)(?=[Z+-])/, "$1:00"))
  .pipe(z.iso.datetime({ offset: true }))
  .transform((text) => Math.floor(Date.parse(text) / 1000));

const window = z
  .object({ start: time, end: time, backup: z.boolean().default(false) })
  .refine(({ start, end }) => start < end, "it does not end after its start");

const maintenance = z.object({
  maintenance_id: id,
  provider: words,
  account: words,
  summary: words,
  status: upperCase.pipe(z.enum(STATUSES)),
  windows: z.array(window).max(MAX_WINDOWS).default([]),
  circuits: z
    .array(z.object({ circuit_id: id, impact: upperCase.pipe(z.enum(IMPACTS)).nullish() }))
    .max(MAX_CIRCUITS)
    .default([]),
});
const answer = z.object({ maintenances: z.array(maintenance).max(MOST_MAINTENANCES) });

export type AnsweredMaintenance = z.infer<typeof maintenance>;

/** Models wrap their JSON in a code fence or a sentence, and some think aloud before it. */
export function readAnswer(content: string): AnsweredMaintenance[] {
  const said = content.split("</think>").at(-1) ?? "";
  const json = jsonOrUndefined(said.slice(said.indexOf("{"), said.lastIndexOf("}") + 1));
  if (json === undefined) throw new LlmFault("the answer is not JSON");
  const { data, error } = answer.safeParse(json);
  if (data) return data.maintenances;
  const [issue] = error.issues;
  throw new LlmFault(`the answer does not fit the schema (${issue?.path.join(".")}: ${issue?.message})`);
}
