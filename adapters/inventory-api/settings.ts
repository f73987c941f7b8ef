import { z } from "zod";
import { httpUrl, listOf, text } from "../settings-fields.js";

/** NetBox and Nautobot take the same. */
export const apiSettings = z.strictObject({
  url: httpUrl
    .refine((url) => !/^[^/]*\/\/[^/]*@|[?#]/.test(url), "must not hold a user name, a password or a query")
    .transform((url) => url.replace(/\/api$/, "")),
  token: text.regex(/^[\x21-\x7e]+$/, "must be the token alone, with no spaces"),
  /** Query parameters for the list of circuits. */
  filter: z.record(text, listOf(z.union([text, z.number(), z.boolean()]).transform(String))).default({}),
  /** The custom field that holds a circuit's other names. */
  aliasField: text.default("aliases"),
});

export type ApiSettings = z.output<typeof apiSettings>;
