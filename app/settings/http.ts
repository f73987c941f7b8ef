import { isIP } from "node:net";
import { z } from "zod";
import { endpointUrl } from "../../adapters/credential-fields.js";
import { text, wholeNumber } from "../../adapters/settings-fields.js";

const host = text.refine(
  (name) => isIP(name) !== 0 || /^[\w.-]+$/.test(name),
  "must be a bare address or name, such as 0.0.0.0; the port goes in http.port",
);

/** Paths are added to it, and it is shown in chat. */
const publicUrl = endpointUrl
  .refine((url) => !/[?#]/.test(url), "must end with its host or path, without ? or #")
  .transform((url) => url.replace(/\/+$/, ""));

export const httpSettings = z
  .strictObject({
    host: host.default("127.0.0.1"),
    port: wholeNumber(0, 65_535).default(8080),
    publicUrl: publicUrl.optional(),
  })
  .prefault({});

/** Where this machine reaches a server that listens there. */
export function localUrl({ host, port }: { host: string; port: number }): string {
  const name = ["0.0.0.0", "::"].includes(host) ? "127.0.0.1" : host;
  return `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}
