import { z } from "zod";
import { httpUrl, text } from "../settings-fields.js";

export const slackSettings = z
  .strictObject({
    botToken: text.refine(
      (token) => !token.startsWith("xapp-"),
      "is an app-level token; give the bot token, which starts with xoxb-",
    ),
    signingSecret: text.optional(),
    appToken: text
      .refine(
        (token) => !token.startsWith("xoxb-"),
        "is a bot token; give the app-level token, which starts with xapp-",
      )
      .optional(),
    apiUrl: httpUrl.optional(),
  })
  .refine(
    (slack) => slack.signingSecret ?? slack.appToken,
    "needs signingSecret (for HTTP) or appToken (for Socket Mode)",
  );

export type SlackSettings = z.output<typeof slackSettings>;
