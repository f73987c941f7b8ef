// The only module that knows the Bot Framework SDK, which Microsoft has archived.
import { ConfigurationBotFrameworkAuthentication, type Activity, type ConversationParameters } from "botbuilder";
import { AuthenticationError, ConnectorClient, PasswordServiceClientCredentialFactory } from "botframework-connector";
import type { ConnectorClientOptions } from "botframework-connector/lib/connectorApi/models/index.js";
import { messageOf } from "../../src/errors.js";
import { within } from "../deadline.js";
import { Refusal } from "./errors.js";
import { POST_TIMEOUT_MS, REQUEST_TIMEOUT_MS } from "./limits.js";
import type { TeamsSettings } from "./settings.js";
import type { SignIn } from "./sign-in.js";

export interface Message {
  type: "message";
  /** What a notification shows. */
  summary: string;
  attachments: { contentType: string; content: object }[];
}

export interface Conversation {
  serviceUrl: string;
  id: string;
}

export type Verdict = { status: 200 } | { status: 401 | 503; reason: string };

/** Checks a request's token. The SDK's own route would answer a bad signature with 500, and tell the caller why. */
export function createVerifier({
  appId,
  appPassword,
  tenantId,
  tokenIssuer,
  openIdMetadataUrl,
  loginUrl,
}: TeamsSettings): (serviceUrl: string, authorization: string) => Promise<Verdict> {
  const authentication = new ConfigurationBotFrameworkAuthentication(
    {
      MicrosoftAppId: appId,
      MicrosoftAppTenantId: tenantId,
      ToBotFromChannelTokenIssuer: tokenIssuer,
      ToBotFromChannelOpenIdMetadataUrl: openIdMetadataUrl,
      ToBotFromEmulatorOpenIdMetadataUrl: openIdMetadataUrl,
      ToChannelFromBotLoginUrl: `${loginUrl}/${tenantId}`,
      ToChannelFromBotOAuthScope: tokenIssuer,
      OAuthUrl: tokenIssuer,
    },
    new PasswordServiceClientCredentialFactory(appId, appPassword, tenantId),
  );
  return async (serviceUrl, authorization) => {
    try {
      const checking = authentication.authenticateRequest(
        { channelId: "msteams", serviceUrl } as Activity,
        authorization,
      );
      const result = await within(REQUEST_TIMEOUT_MS, checking);
      if (!result) return { status: 503, reason: "Microsoft's signing keys did not arrive in time." };
      // The SDK also takes an emulator's token, and does not hold that one to the service URL.
      const isChannel = result.claimsIdentity.getClaimValue("iss") === tokenIssuer;
      return isChannel ? { status: 200 } : { status: 401, reason: "The token is not from the Bot Framework." };
    } catch (error) {
      const keysFailed =
        error instanceof AuthenticationError ? error.statusCode === 500 : (error as Error).name === "FetchError";
      return {
        status: keysFailed ? 503 : 401,
        reason: error instanceof SyntaxError ? "Not a token." : messageOf(error),
      };
    }
  };
}

function explanationIn(text: string): string {
  try {
    const { error, message } = JSON.parse(text) as { error?: { code?: string; message?: string }; message?: string };
    return [error?.code, error?.message ?? message].filter(Boolean).join(": ");
  } catch {
    return "";
  }
}

/** Microsoft's connector service. Each method makes one attempt. */
export class Connector {
  constructor(
    private readonly settings: TeamsSettings,
    private readonly signIn: SignIn,
    private readonly send: typeof fetch,
  ) {}

  /** Gives the id of the thread's first message. */
  async startThread({ serviceUrl, id }: Conversation, activity: Message): Promise<string | undefined> {
    const made = await this.create(serviceUrl, { isGroup: true, activity }, { channel: { id } });
    return made.activityId || /;messageid=(.+)$/.exec(made.id ?? "")?.[1];
  }

  /** Works for anyone in a team or chat that has the app. */
  async personalChat(serviceUrl: string, userId: string): Promise<Conversation> {
    const { id } = await this.create(serviceUrl, { isGroup: false, members: [{ id: userId }] });
    return { serviceUrl, id };
  }

  /** @param onlyFor Makes it a targeted message, which nobody else in the conversation sees. */
  async post({ serviceUrl, id }: Conversation, message: Message, onlyFor?: string): Promise<string | undefined> {
    return (await this.client(serviceUrl, onlyFor).conversations.sendToConversation(id, message)).id;
  }

  async update({ serviceUrl, id }: Conversation, messageId: string, message: Message): Promise<void> {
    await this.client(serviceUrl).conversations.updateActivity(id, messageId, { ...message, id: messageId });
  }

  async objectIdOf({ serviceUrl, id }: Conversation, userId: string): Promise<string | undefined> {
    return (await this.client(serviceUrl).conversations.getConversationMember(id, userId)).aadObjectId;
  }

  /** Rejects unless the bot is in the conversation. */
  async probe({ serviceUrl, id }: Conversation): Promise<void> {
    await this.client(serviceUrl).conversations.getConversationPagedMembers(id);
  }

  private create(
    serviceUrl: string,
    parameters: object,
    channelData = {},
  ): Promise<{ id: string; activityId?: string }> {
    const { appId, tenantId } = this.settings;
    const whole = {
      ...parameters,
      bot: { id: `28:${appId}` },
      tenantId,
      channelData: { ...channelData, tenant: { id: tenantId } },
    };
    return this.client(serviceUrl).conversations.createConversation(whole as ConversationParameters);
  }

  private client(baseUri: string, onlyFor?: string): ConnectorClient {
    const httpClient: ConnectorClientOptions["httpClient"] = {
      sendRequest: async (request) => {
        let [url, body] = [request.url, request.body as string | undefined];
        // The SDK is older than targeted messages, and would drop their flag.
        if (onlyFor && body) {
          url += "?isTargetedActivity=true";
          body = JSON.stringify({ ...(JSON.parse(body) as object), recipient: { id: onlyFor, isTargeted: true } });
        }
        const { status, text } = await this.exchange(request.method, url, body);
        const headers = request.headers.clone();
        headers.set("content-type", "application/json");
        return { request, status, headers, bodyAsText: text || "{}" };
      },
    };
    // `exchange` adds the token.
    return new ConnectorClient({ signRequest: (request) => Promise.resolve(request) }, { baseUri, httpClient });
  }

  /** Shown a 429 or a 500, the SDK sends again whatever its options say, and so can double an alert. A throw stops it. */
  private async exchange(method: string, url: string, body?: string): Promise<{ status: number; text: string }> {
    const { send } = this;
    const response = await send(url, {
      method,
      headers: { authorization: `Bearer ${await this.signIn.token()}`, "content-type": "application/json" },
      body: body ?? null,
      redirect: "manual",
      signal: AbortSignal.timeout(method === "POST" ? POST_TIMEOUT_MS : REQUEST_TIMEOUT_MS),
    });
    const { status, headers } = response;
    const text = await response.text();
    if (response.ok) return { status, text };
    if (status === 401) this.signIn.forget();
    throw new Refusal(status, explanationIn(text), Number(headers.get("retry-after")) || undefined);
  }
}
