import { z } from "zod";
import { deskUrl, extraFields, webDeskShape } from "../desk/settings.js";
import { text } from "../settings-fields.js";

export const serviceNowSettings = z.strictObject({
  url: deskUrl,
  user: text,
  /** Not trimmed: a space may be part of it. */
  password: z.string().min(1, "is empty"),
  fields: extraFields,
  ...webDeskShape,
});

export type ServiceNowSettings = z.output<typeof serviceNowSettings>;
