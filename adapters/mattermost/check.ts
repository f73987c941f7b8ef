import type { ChatContext, Finding } from "../service.js";
import { isMattermostId, type Client } from "./client.js";
import { toDeliveryError } from "./errors.js";
import { ROUTES } from "./routes.js";
import type { MattermostSettings } from "./settings.js";

async function checkChannel(client: Client, id: string): Promise<Finding> {
  if (!isMattermostId(id))
    return { level: "fault", text: `${id} is not a channel's id, which has 26 letters and digits. See "View Info".` };
  try {
    const [{ name, delete_at }] = await Promise.all([client.getChannel(id), client.getMyChannelMember(id)]);
    return delete_at
      ? { level: "fault", text: `~${name} (${id}) is archived.` }
      : { level: "ok", text: `The bot is in ~${name} (${id}).` };
  } catch (error) {
    return { level: "fault", text: `${id}: ${toDeliveryError(error).message}` };
  }
}

function checkInbound({ commandToken }: MattermostSettings, publicUrl: string | null): Finding {
  if (!publicUrl)
    return {
      level: "warning",
      text: "Buttons and forms need an address that Mattermost can reach. Set http.publicUrl.",
    };
  if (commandToken.length === 0)
    return { level: "warning", text: 'Commands need mattermost.commandToken. See "maintbot manifest mattermost".' };
  const advice = `If ${new URL(publicUrl).hostname} is a private address, list it in the server's AllowedUntrustedInternalConnections.`;
  return { level: "ok", text: `Mattermost should send commands to ${publicUrl}${ROUTES.command}. ${advice}` };
}

export async function checkMattermost(
  client: Client,
  settings: MattermostSettings,
  context: ChatContext,
): Promise<Finding[]> {
  let username: string;
  try {
    ({ username } = await client.getMe());
  } catch (error) {
    return [{ level: "fault", text: `The bot could not sign in. ${toDeliveryError(error).message}` }];
  }
  return [
    { level: "ok", text: `Signed in to ${settings.url} as ${username}.` },
    checkInbound(settings, context.publicUrl),
    ...(await Promise.all((await context.channels()).map((id) => checkChannel(client, id)))),
  ];
}
