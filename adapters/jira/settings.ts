import { z } from "zod";
import { deskUrl, extraFields, webDeskShape } from "../desk/settings.js";
import { text } from "../settings-fields.js";

export const jiraSettings = z.strictObject({
  url: deskUrl,
  /** Jira Cloud signs in with this and an API token; Data Center with a personal access token alone. */
  email: text.optional(),
  token: text,
  project: text,
  issueType: text.default("Task"),
  /** The workflow's transition that cancels an issue, when its name does not say so. */
  cancelTransition: text.optional(),
  fields: extraFields,
  ...webDeskShape,
});

export type JiraSettings = z.output<typeof jiraSettings>;
