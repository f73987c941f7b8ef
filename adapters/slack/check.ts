import type { webApi } from "@slack/bolt";
import type { ChatContext, Finding } from "../service.js";
import { slackCode, toDeliveryError } from "./errors.js";
import type { SlackSettings } from "./settings.js";

const SCOPES: [scope: string, level: Finding["level"], without: string][] = [
  ["chat:write", "fault", "no alert can be posted"],
  ["commands", "fault", "/maint does not work"],
  ["files:write", "warning", "digests have no picture"],
  ["channels:history", "warning", "an alert may be posted twice after a time-out"],
];

async function checkChannel(client: webApi.WebClient, channel: string): Promise<Finding> {
  try {
    await client.conversations.history({ channel, limit: 1 });
    return { level: "ok", text: `The bot is in ${channel}.` };
  } catch (error) {
    if (slackCode(error) === "missing_scope")
      return { level: "warning", text: `${channel} cannot be checked without a history scope.` };
    return { level: "fault", text: `${channel}: ${toDeliveryError(error).message}` };
  }
}

async function checkInbound(
  client: webApi.WebClient,
  { appToken }: SlackSettings,
  publicUrl: string | null,
): Promise<Finding> {
  if (!appToken) {
    return publicUrl
      ? { level: "ok", text: `Slack should send commands to ${publicUrl}/slack/events.` }
      : {
          level: "warning",
          text: "Commands and buttons need an address that Slack can reach. Set http.publicUrl, or slack.appToken for Socket Mode.",
        };
  }
  return client.apps.connections.open({ token: appToken }).then(
    (): Finding => ({ level: "ok", text: "The app token opens Socket Mode." }),
    (error: unknown): Finding => ({
      level: "fault",
      text: `slack.appToken needs the connections:write scope. ${toDeliveryError(error).message}`,
    }),
  );
}

export async function checkSlack(
  client: webApi.WebClient,
  settings: SlackSettings,
  context: ChatContext,
): Promise<Finding[]> {
  let identity: webApi.AuthTestResponse;
  try {
    identity = await client.auth.test();
  } catch (error) {
    return [{ level: "fault", text: `slack.botToken could not sign in. ${toDeliveryError(error).message}` }];
  }
  const granted = identity.response_metadata?.scopes;
  const missing = granted ? SCOPES.filter(([scope]) => !granted.includes(scope)) : [];
  return [
    { level: "ok", text: `Signed in to ${identity.team} as ${identity.user}.` },
    ...missing.map(([scope, level, without]) => ({
      level,
      text: `Without the ${scope} scope ${without}. Add it and reinstall the app.`,
    })),
    await checkInbound(client, settings, context.publicUrl),
    ...(await Promise.all((await context.channels()).map((channel) => checkChannel(client, channel)))),
  ];
}
