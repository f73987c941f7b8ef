import { z } from "zod";
import { unique } from "../../src/collections.js";
import { messageOf } from "../../src/errors.js";
import { DeskError, faultOf } from "../../src/tickets/desk.js";
import type { Clock } from "../../src/time/clock.js";
import {
  callDesk,
  HttpFailure,
  textsUnder,
  understood,
  type Endpoint,
  type Reply,
  type WebContext,
} from "../desk/http.js";
import type { EquinixSettings } from "./settings.js";

/** The token, Smart Hands and orders APIs each shape their errors differently. */
const ERROR_KEYS = ["errors", "errorMessage", "error_message", "message", "details", "property", "reason"];
/** The share of its life after which a token is replaced. */
const RENEW_AFTER = 0.9;

const tokenReply = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  token_timeout: z.coerce.number().positive().catch(3599),
});

const isUnauthorized = (error: unknown): boolean => error instanceof HttpFailure && error.status === 401;

export interface EquinixContext extends WebContext {
  clock: Clock;
}

/** Equinix's REST API, signed in with client credentials. */
export class EquinixApi {
  private readonly endpoint: Endpoint;
  private token: { value: string; renewAt: number } | undefined;
  private signingIn: Promise<string> | undefined;

  constructor(
    private readonly settings: EquinixSettings,
    private readonly context: EquinixContext,
  ) {
    this.endpoint = { ...settings, wordsIn: (body) => unique(textsUnder(body, ERROR_KEYS)) };
  }

  /** With a body it is a POST. */
  async call(path: string, body?: object): Promise<Reply> {
    try {
      return await this.attempt(path, body);
    } catch (error) {
      // A token can be revoked early. A request that was turned away for it did nothing, so it is safe to repeat.
      if (!isUnauthorized(error)) throw error;
      this.token = undefined;
      return this.attempt(path, body);
    }
  }

  private async attempt(path: string, body: object | undefined): Promise<Reply> {
    const token = await this.currentToken();
    const redact = (text: string): string => this.context.redact(text).replaceAll(token, "[secret]");
    const headers = { authorization: `Bearer ${token}` };
    return callDesk({ ...this.context, redact }, this.endpoint, { method: body ? "POST" : "GET", path, headers, body });
  }

  private currentToken(): Promise<string> {
    if (this.token && this.context.clock() < this.token.renewAt) return Promise.resolve(this.token.value);
    return (this.signingIn ??= this.signIn().finally(() => (this.signingIn = undefined)));
  }

  private async signIn(): Promise<string> {
    const { clientId, clientSecret } = this.settings;
    const body = { grant_type: "client_credentials", client_id: clientId, client_secret: clientSecret };
    try {
      const reply = await callDesk(this.context, this.endpoint, {
        method: "POST",
        path: "/oauth2/v1/token",
        headers: {},
        body,
      });
      const { access_token: value, token_timeout: life } = understood(tokenReply, reply.body, "a token");
      this.token = { value, renewAt: this.context.clock() + life * RENEW_AFTER };
      return value;
    } catch (error) {
      const advice = faultOf(error) === "refused" || isUnauthorized(error) ? ". Check clientId and clientSecret." : "";
      throw new DeskError("unavailable", `Signing in failed: ${messageOf(error)}${advice}`);
    }
  }
}
