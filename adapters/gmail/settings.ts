import { z } from "zod";
import { sourceShape } from "../mail/settings.js";
import { httpUrl, text } from "../settings-fields.js";

export const googleSettings = z
  .strictObject({
    /** The JSON key of a service account with domain-wide delegation. */
    serviceAccountFile: text.optional(),
    clientId: text.optional(),
    clientSecret: text.optional(),
    refreshToken: text.optional(),
    tokenUrl: httpUrl.default("https://oauth2.googleapis.com/token"),
  })
  .refine(
    ({ serviceAccountFile, clientId, clientSecret, refreshToken }) =>
      [clientId, clientSecret, refreshToken].every((value) => !value !== !serviceAccountFile),
    "needs either serviceAccountFile, or clientId, clientSecret and refreshToken",
  );

export const gmailSettings = z.strictObject({
  type: z.literal("gmail"),
  ...sourceShape,
  mailbox: text,
  label: text.default("INBOX"),
  google: googleSettings,
  apiUrl: httpUrl.default("https://gmail.googleapis.com"),
});

export type GoogleSettings = z.output<typeof googleSettings>;
export type GmailSettings = z.output<typeof gmailSettings>;
