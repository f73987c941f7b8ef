// The values that name a client or an endpoint and let it in.
import { z } from "zod";
import { text } from "./settings-fields.js";

/** It appears in the audit log, in lanes of the queue and in labels of metrics. */
export const shortName = text.regex(
  /^\w[\w .@-]{0,59}$/,
  "must be at most 60 letters, digits, spaces, dots or hyphens",
);

/** fetch would refuse any other header, and quote the value in its error. */
export const bearerToken = text.regex(/^[!-~]+$/, "must be ASCII without spaces");

/** Kept as written, closing slash included. fetch refuses an address with a password, and quotes it. */
export const endpointUrl = z
  .url({ protocol: /^https?$/, abort: true, error: "must be an address that starts with https:// or http://" })
  .refine((url) => !new URL(url).username && !new URL(url).password, "must not hold a user name or password");

/** Refuses a list in which two entries share the value of one of these keys. */
export function distinct<Key extends string>(
  ...keys: Key[]
): (entries: Record<Key, string>[], context: z.RefinementCtx) => void {
  return (entries, context) => {
    for (const key of keys) {
      entries.forEach((entry, index) => {
        if (entries.findIndex((other) => other[key] === entry[key]) < index)
          context.addIssue({ code: "custom", path: [index, key], message: "is the same as an earlier entry's" });
      });
    }
  };
}

/** Whether what is sent there is encrypted, or stays on this machine. */
export function isPrivateInTransit(url: string): boolean {
  const { protocol, hostname } = new URL(url);
  return protocol === "https:" || ["localhost", "127.0.0.1", "[::1]"].includes(hostname);
}
