import { networkCause } from "../network.js";
import type { ChatContext, Finding } from "../service.js";
import type { Directory } from "./directory.js";
import { toDeliveryError } from "./errors.js";
import { REQUEST_TIMEOUT_MS } from "./limits.js";
import type { Connector } from "./sdk.js";
import { isGuid, ROUTE, type TeamsSettings } from "./settings.js";
import type { SignIn } from "./sign-in.js";

interface Parts {
  signIn: SignIn;
  connector: Connector;
  directory: Directory;
}

function checkIds({ appId, tenantId }: TeamsSettings): Finding[] {
  return Object.entries({ appId, tenantId })
    .filter(([, value]) => !isGuid(value))
    .map(([key]) => ({
      level: "fault",
      text: `teams.${key} must be the GUID on the app registration's overview, or every command is refused.`,
    }));
}

async function checkKeys({ openIdMetadataUrl }: TeamsSettings, { fetch }: ChatContext): Promise<Finding> {
  try {
    const response = await fetch(openIdMetadataUrl, { signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) });
    if (!(await response.text()).includes("jwks_uri")) throw new Error(`HTTP ${response.status} with no key set`);
    return { level: "ok", text: "Microsoft's signing keys can be reached." };
  } catch (error) {
    return { level: "fault", text: `No command can be verified without ${openIdMetadataUrl}: ${networkCause(error)}.` };
  }
}

function checkInbound(publicUrl: string | null): Finding {
  return publicUrl?.startsWith("https:")
    ? { level: "ok", text: `The Azure Bot's messaging endpoint should be ${publicUrl}${ROUTE}.` }
    : {
        level: "warning",
        text: "Commands and buttons need an https address that Teams can reach. Set http.publicUrl.",
      };
}

async function checkChannel({ connector, directory }: Parts, channel: string): Promise<Finding> {
  try {
    await connector.probe(await directory.placeOf(channel));
    return { level: "ok", text: `The bot is in ${channel}.` };
  } catch (error) {
    return { level: "fault", text: `${channel}: ${toDeliveryError(error).message}` };
  }
}

export async function checkTeams(parts: Parts, settings: TeamsSettings, context: ChatContext): Promise<Finding[]> {
  try {
    await parts.signIn.token();
  } catch (error) {
    return [...checkIds(settings), { level: "fault", text: toDeliveryError(error).message }];
  }
  return [
    ...checkIds(settings),
    { level: "ok", text: `Signed in to tenant ${settings.tenantId} as ${settings.appId}.` },
    await checkKeys(settings, context),
    checkInbound(context.publicUrl),
    ...(await Promise.all((await context.channels()).map((channel) => checkChannel(parts, channel)))),
  ];
}
