import { z } from "zod";
import { bearerToken, distinct, shortName } from "../credential-fields.js";
import { listOf, wholeNumber } from "../settings-fields.js";

const client = z.strictObject({
  name: shortName,
  token: bearerToken,
  role: z.enum(["viewer", "operator", "admin"]).default("viewer"),
});

export const apiSettings = z
  .strictObject({
    tokens: listOf(client).superRefine(distinct("name", "token")),
    requestsPerMinute: wholeNumber(1, 1_000_000).default(1200),
  })
  .prefault({});

export type ApiSettings = z.output<typeof apiSettings>;
export type Client = Omit<z.output<typeof client>, "token">;
