import { z } from "zod";
import { googleSettings } from "../gmail/settings.js";
import { microsoftSettings } from "../graph/settings.js";
import { serverShape } from "../mail/server.js";
import { sourceShape } from "../mail/settings.js";
import { text } from "../settings-fields.js";

export const imapSettings = z
  .strictObject({
    type: z.literal("imap"),
    ...sourceShape,
    ...serverShape,
    user: text,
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
