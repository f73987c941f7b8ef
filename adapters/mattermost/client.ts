import { Client4 } from "mattermost-redux/client";
import { REQUEST_TIMEOUT_MS } from "./limits.js";

/** The package exports a shared instance, and not its class. */
const SdkClient = Client4.constructor as new () => typeof Client4;

type Options = Parameters<typeof Client4.getOptions>[0];

/** An answer other than success. */
export class Refusal extends Error {
  override readonly name: string = "Refusal";
  readonly status: number;
  /** The server's own name for the error; empty when a proxy or the rate limiter answered. */
  readonly id: string;
  /** Seconds. */
  readonly retryAfter: number | undefined;

  constructor({ status, headers }: Response, body: unknown) {
    const { id, message } = (body ?? {}) as { id?: unknown; message?: unknown };
    super(`Mattermost answered HTTP ${status}${typeof message === "string" && message ? `: ${message}` : "."}`);
    this.status = status;
    this.id = typeof id === "string" ? id : "";
    const wait = headers.get("retry-after") ?? (status === 429 ? headers.get("x-ratelimit-reset") : null);
    this.retryAfter = Number(wait) || undefined;
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export class Client extends SdkClient {
  constructor(
    url: string,
    token: string,
    private readonly send: typeof fetch,
  ) {
    super();
    this.setUrl(url);
    this.setToken(token);
  }

  /** The SDK's own has no time-out, loses the status of a plain-text refusal, and misreads JSON that has a charset. */
  protected override doFetch = async <Data>(url: string, options: Options): Promise<Data> => {
    const response = await this.request(url, this.getOptions(options));
    const body = parsed(await response.text());
    if (!response.ok) throw new Refusal(response, body);
    if (body === undefined) throw new Error("the answer is not JSON; check mattermost.url");
    // Go writes an empty list as null.
    return (body ?? []) as Data;
  };

  /** Client4 has no method for this. */
  async openDialog(request: { trigger_id: string; url: string; dialog: object }): Promise<void> {
    await this.doFetch(`${this.getBaseRoute()}/actions/dialogs/open`, {
      method: "post",
      body: JSON.stringify(request),
    });
  }

  /** Answers a slash command late. Only the hook's id is taken from its `response_url`, so no other host is reached. */
  async respond(hookId: string, body: object): Promise<void> {
    const response = await this.request(`${this.getUrl()}/hooks/commands/${hookId}`, {
      method: "post",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new Refusal(response, parsed(text));
  }

  /** fetch would follow a redirect with a GET, and a post would seem sent when it was not. */
  private request(url: string, init: RequestInit): Promise<Response> {
    const { send } = this;
    return send(url, { ...init, redirect: "manual", signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) });
  }
}

export function isMattermostId(text: string): boolean {
  return /^[a-z0-9]{26}$/.test(text);
}
