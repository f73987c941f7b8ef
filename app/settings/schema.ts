import { z } from "zod";
import { alertmanagerSettings } from "../../adapters/alertmanager/settings.js";
import { apiSettings } from "../../adapters/api/settings.js";
import { mattermostSettings } from "../../adapters/mattermost/settings.js";
import { text } from "../../adapters/settings-fields.js";
import { slackSettings } from "../../adapters/slack/settings.js";
import { teamsSettings } from "../../adapters/teams/settings.js";
import { webhookSettings } from "../../adapters/webhooks/settings.js";
import { desksSettings } from "./desks.js";
import { httpSettings } from "./http.js";
import { inventorySettings } from "./inventory.js";
import { mailSettings, trustSettings } from "./mail.js";
import { parserSettings } from "./parser.js";
import { policyShape } from "./policy.js";
import { subscriptionSettings } from "./subscriptions.js";
import { webSettings } from "./web.js";

const log = z.strictObject({
  level: z.enum(["debug", "info", "warn", "error"]).default("info"),
  /** Without one, text on a terminal and JSON elsewhere. */
  format: z.enum(["text", "json"]).optional(),
});

const database = text.refine(
  (url) => /^postgres(ql)?:\/\//.test(url) && URL.canParse(url),
  "must be an address such as postgres://user:password@host/name, with any # / or ? in the password percent-encoded; leave it out for SQLite",
);

export const settingsSchema = z.strictObject({
  ...policyShape,
  http: httpSettings,
  log: log.prefault({}),
  database: database.optional(),
  subscriptions: subscriptionSettings,
  parser: parserSettings,
  slack: slackSettings.optional(),
  teams: teamsSettings.optional(),
  mattermost: mattermostSettings.optional(),
  mail: mailSettings,
  trust: trustSettings,
  inventory: inventorySettings,
  desks: desksSettings,
  api: apiSettings,
  alertmanager: alertmanagerSettings.optional(),
  webhooks: webhookSettings,
  web: webSettings,
});

export type Section = keyof typeof settingsSchema.shape;

export interface Settings extends z.output<typeof settingsSchema> {
  /** Relative paths in the settings start here. */
  baseDir: string;
  /** Values that must never be logged. */
  secrets: string[];
}

export const SECTIONS = Object.keys(settingsSchema.shape) as Section[];

/** Sections that only some commands use, so that the others run without their variables set. */
export const CONNECTIONS: readonly Section[] = [
  "http",
  "slack",
  "teams",
  "mattermost",
  "mail",
  "inventory",
  "desks",
  "api",
  "alertmanager",
  "webhooks",
];
