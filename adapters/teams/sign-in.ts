import { z } from "zod";
import { DeliveryError } from "../../src/chat/platform.js";
import { MINUTE } from "../../src/time/clock.js";
import { networkCause } from "../network.js";
import type { ChatContext } from "../service.js";
import { REQUEST_TIMEOUT_MS } from "./limits.js";
import type { TeamsSettings } from "./settings.js";

const RENEW_BEFORE = 5 * MINUTE;

const granted = z.object({ access_token: z.string(), expires_in: z.coerce.number() });
const refused = z.object({ error_description: z.string() });

/** The bot's token from its own tenant. The SDK's sign-in has no time-out and cannot be given a fetch. */
export class SignIn {
  private held: { token: string; renewAt: number } | null = null;
  private asking: Promise<string> | null = null;

  constructor(
    private readonly settings: TeamsSettings,
    private readonly context: Pick<ChatContext, "fetch" | "clock">,
  ) {}

  token(): Promise<string> {
    if (this.held && this.held.renewAt > this.context.clock()) return Promise.resolve(this.held.token);
    return (this.asking ??= this.ask().finally(() => (this.asking = null)));
  }

  forget(): void {
    this.held = null;
  }

  private async ask(): Promise<string> {
    const { loginUrl, tenantId, appId, appPassword, tokenIssuer } = this.settings;
    const { fetch, clock } = this.context;
    // No message has been sent yet, so no failure here is unclear.
    const failure = (reason: string): DeliveryError =>
      new DeliveryError("unavailable", `The bot could not sign in to Microsoft: ${reason}`);
    const response = await fetch(`${loginUrl}/${encodeURIComponent(tenantId)}/oauth2/v2.0/token`, {
      method: "POST",
      body: new URLSearchParams({
        grant_type: "client_credentials",
        client_id: appId,
        client_secret: appPassword,
        scope: `${tokenIssuer}/.default`,
      }),
      redirect: "error",
      signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    }).catch((error: unknown) => Promise.reject(failure(`${networkCause(error)}.`)));
    const body: unknown = await response.json().catch(() => null);
    const { data } = granted.safeParse(body);
    if (!data) {
      const said = refused.safeParse(body).data?.error_description.split(/\r?\n| Trace ID/)[0];
      throw failure(`${said ?? `HTTP ${response.status}.`} Check teams.appId, appPassword and tenantId.`);
    }
    this.held = { token: data.access_token, renewAt: clock() + data.expires_in - RENEW_BEFORE };
    return data.access_token;
  }
}
