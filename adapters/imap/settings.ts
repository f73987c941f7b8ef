import { z } from "zod";
import { googleSettings } from "../gmail/settings.js";
import { microsoftSettings } from "../graph/settings.js";
import { sourceShape } from "../mail/settings.js";
import { text, wholeNumber } from "../settings-fields.js";

export const imapSettings = z
  .strictObject({
    type: z.literal("imap"),
    ...sourceShape,
    host: text.regex(
      /^([\w.-]+|[\da-f.]*:[\da-f.]*:[\da-f:.]*)$/i,
      "must be a name or an address alone, such as imap.example.net",
    ),
    port: wholeNumber(1, 65_535).optional(),
    security: z.enum(["tls", "starttls", "none"]).optional(),
    /** PEM, for a server whose certificate comes from a private authority. */
    caFile: text.optional(),
    user: text,
    /** Not trimmed: a space may be part of it. */
    password: z.string().min(1, "is empty").optional(),
    microsoft: microsoftSettings.optional(),
    google: googleSettings.optional(),
    folder: text.default("INBOX"),
  })
  .refine(
    ({ password, microsoft, google }) => [password, microsoft, google].filter(Boolean).length === 1,
    "needs one way to sign in: password, microsoft or google",
  )
  .transform((imap) => {
    const security = imap.security ?? (imap.port === 143 ? "starttls" : "tls");
    return { ...imap, security, port: imap.port ?? (security === "tls" ? 993 : 143) };
  });

export type ImapSettings = z.output<typeof imapSettings>;
