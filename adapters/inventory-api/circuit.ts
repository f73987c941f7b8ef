// What a circuit has in common in NetBox and Nautobot.
import { z } from "zod";
import type { Draft } from "../../src/inventory/sync/draft.js";
import { quoted } from "../../src/inventory/sync/problems.js";

export const named = z.object({ name: z.string() });

/** An interface, a patch panel's port, or something that is on no device. A device need not have a name. */
export const port = z.object({
  url: z.string().default(""),
  name: z.string().nullish(),
  device: z.object({ name: z.string().nullish() }).nullish(),
});
export type Port = z.output<typeof port>;

export const commonCircuit = z.object({
  id: z.union([z.number(), z.string()]),
  cid: z.string(),
  provider: named,
  commit_rate: z.number().nullish(),
  description: z.string().nullish(),
  tags: z.array(named).default([]),
  custom_fields: z.record(z.string(), z.unknown()).nullish(),
});

function aliasesIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(aliasesIn);
  return typeof value === "string" || typeof value === "number" ? String(value).split(/[,;\n]/) : [];
}

/** A circuit with no commit rate is as fast as its slowest port. */
export function commonDraft(
  { id, cid, provider, commit_rate, description, tags, custom_fields }: z.output<typeof commonCircuit>,
  terminations: readonly { port_speed?: number | null | undefined }[],
  aliasField: string,
): Omit<Draft, "contact" | "type" | "status" | "ends" | "groups"> {
  const speeds = terminations.flatMap(({ port_speed }) => port_speed || []);
  return {
    locate: (field) => `circuit ${quoted(cid)} (id ${id}), ${field}`,
    circuitId: cid,
    provider: provider.name,
    bandwidth: String(commit_rate || (speeds.length > 0 ? Math.min(...speeds) : "")),
    bandwidthUnit: "k",
    tags: tags.map(({ name }) => name),
    aliases: aliasesIn(custom_fields?.[aliasField]),
    description: description ?? "",
  };
}
