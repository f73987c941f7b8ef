import { z } from "zod";
import { sourceShape } from "../mail/settings.js";
import { httpUrl, text } from "../settings-fields.js";

export const microsoftSettings = z
  .strictObject({
    tenantId: text.regex(/^[\w.-]+$/, "must be the directory's id or its domain name"),
    clientId: text,
    clientSecret: text.optional(),
    /** PEM, with the certificate and its private key. */
    certificateFile: text.optional(),
    loginUrl: httpUrl.default("https://login.microsoftonline.com"),
  })
  .refine((app) => !app.clientSecret !== !app.certificateFile, "needs either clientSecret or certificateFile");

export const graphSettings = z.strictObject({
  type: z.literal("graph"),
  ...sourceShape,
  mailbox: text,
  folder: text.default("Inbox"),
  microsoft: microsoftSettings,
  apiUrl: httpUrl.default("https://graph.microsoft.com"),
});

export type MicrosoftSettings = z.output<typeof microsoftSettings>;
export type GraphSettings = z.output<typeof graphSettings>;
