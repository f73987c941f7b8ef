// What a connection to an IMAP server and one to an SMTP server have in common.
import { z } from "zod";
import { clip } from "../../src/text.js";
import { networkCause } from "../network.js";
import { text, wholeNumber } from "../settings-fields.js";

export const serverShape = {
  host: text.regex(
    /^([\w.-]+|[\da-f.]*:[\da-f.]*:[\da-f:.]*)$/i,
    "must be a name or an address alone, such as mail.example.net",
  ),
  port: wholeNumber(1, 65_535).optional(),
  security: z.enum(["tls", "starttls", "none"]).optional(),
  /** PEM, for a server whose certificate comes from a private authority. */
  caFile: text.optional(),
  /** Not trimmed: a space may be part of it. */
  password: z.string().min(1, "is empty").optional(),
};

/** Tried on an error's code and its words together, since nodemailer replaces the code with its own. */
const ADVICE: readonly [RegExp, string][] = [
  [/altname/i, "Set host to a name that is in the server's certificate."],
  [/CERT_HAS_EXPIRED|certificate has expired/, "The server needs a new certificate."],
  [/CERT|UNABLE_TO_VERIFY|certificate/, "If a private authority signed its certificate, set caFile."],
  [/SSL|TLS|EPROTO|greeting/i, "Check that security suits the port."],
];

/** @param more The library's own account of it, where that says more than the error's message. */
export function connectionFailure(
  { host, port }: { host: string; port: number },
  error: unknown,
  more?: string,
): string {
  const { code = "", reason } = error as { code?: string; reason?: string };
  const cause = networkCause(error);
  const said = clip(more ?? reason ?? cause, 200).replace(/[.\s]+$/, "");
  const advice = ADVICE.find(([signs]) => signs.test(`${code} ${cause}`))?.[1] ?? "Check host and port.";
  return `The connection to ${host}:${port} failed: ${said}. ${advice}`;
}
