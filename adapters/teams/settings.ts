import { z } from "zod";
import { httpUrl, text } from "../settings-fields.js";

export const ROUTE = "/teams/messages";

/** Microsoft sends ids in lower case, and they are compared as text. */
const id = text.toLowerCase();

export const teamsSettings = z.strictObject({
  /** Without one the SDK would take requests from anybody. */
  appId: id,
  appPassword: text,
  tenantId: id,
  // The rest differ only in a sovereign cloud.
  loginUrl: httpUrl.default("https://login.microsoftonline.com"),
  openIdMetadataUrl: httpUrl.default("https://login.botframework.com/v1/.well-known/openidconfiguration"),
  /** Also the resource for which the bot asks a token. */
  tokenIssuer: httpUrl.default("https://api.botframework.com"),
  /** Used until Teams has told us the tenant's own. */
  serviceUrl: httpUrl.default("https://smba.trafficmanager.net/teams"),
});

export type TeamsSettings = z.output<typeof teamsSettings>;

export function isGuid(text: string): boolean {
  return z.guid().safeParse(text).success;
}
