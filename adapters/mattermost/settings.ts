import { z } from "zod";
import { httpUrl, listOf, text } from "../settings-fields.js";

export const mattermostSettings = z.strictObject({
  url: httpUrl.transform((url) => url.replace(/\/api\/v4$/, "")),
  botToken: text,
  /** Each team's command has its own. There is none until the command has been registered. */
  commandToken: listOf(text),
});

export type MattermostSettings = z.output<typeof mattermostSettings>;
