// The REST conventions that Nautobot inherited from NetBox.
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { UserError } from "../../src/errors.js";
import type { OnProgress } from "../../src/inventory/sync/draft.js";
import { clip, oneLine } from "../../src/text.js";
import { networkCause } from "../network.js";
import type { ApiSettings } from "./settings.js";

const TIME_OUT_MS = 60_000;
/** Both allow 1000, but a page of that many nested objects can outlast a proxy's patience. */
const PAGE_SIZE = 250;
const ATTEMPTS = 3;
const LONGEST_PAUSE_SECONDS = 30;
const WORTH_A_RETRY = [429, 502, 503, 504];

type Query = Record<string, readonly string[]>;

export class ApiRefusal extends UserError {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export interface Connection {
  product: "NetBox" | "Nautobot";
  settings: ApiSettings;
  authorization: string;
  fetch: typeof fetch;
  onProgress: OnProgress;
  signal: AbortSignal | undefined;
}

export class Api {
  constructor(private readonly connection: Connection) {}

  /** Every item of a list. It throws rather than give a part, since a missing circuit would be removed. */
  async list<Item extends { id: string | number }>(
    path: string,
    item: z.ZodType<Item>,
    query: Query = {},
  ): Promise<Item[]> {
    const { product, onProgress } = this.connection;
    const page = z.object({ count: z.number(), next: z.string().nullable(), results: z.array(item) });
    const items = new Map<Item["id"], Item>();
    for (let total: number | undefined; ;) {
      const offset = items.size;
      // Behind a proxy `next` may name another host, so it is never followed: the token goes nowhere else.
      const { count, next, results } = await this.get(path, page, {
        ...query,
        limit: [`${PAGE_SIZE}`],
        offset: [`${offset}`],
      });
      for (const result of results) items.set(result.id, result);
      total ??= count;
      const steady = count === total && items.size === offset + results.length;
      if (steady && !next && items.size === total) return [...items.values()];
      if (!steady || !next || results.length === 0 || items.size >= total)
        throw new UserError(`${product}'s list ${path} changed while it was being read. Try again.`);
      onProgress(`${product}: read ${items.size} of ${total} from ${path}`);
    }
  }

  async get<Body>(path: string, shape: z.ZodType<Body>, query: Query = {}): Promise<Body> {
    const { product, settings } = this.connection;
    const pairs = Object.entries(query).flatMap(([key, values]) =>
      values.map((value): [string, string] => [key, value]),
    );
    const { response, text } = await this.request(
      `${settings.url}/api/${path}?${new URLSearchParams(pairs).toString()}`,
    );
    if (!response.ok) throw this.refusal(path, response, text);
    let body: unknown;
    try {
      body = JSON.parse(text);
    } catch {
      throw new UserError(`${settings.url} answered with a page that is not ${product}'s API. Check ${this.key}.url.`);
    }
    const { data, error } = shape.safeParse(body);
    if (!error) return data;
    const [issue] = error.issues;
    throw new UserError(
      `${product}'s answer for ${path} is not as expected at "${issue?.path.join(".")}": ${issue?.message}.`,
    );
  }

  private get key(): string {
    return `inventory.${this.connection.product.toLowerCase()}`;
  }

  private async fetchOnce(url: string): Promise<{ response: Response; text: string }> {
    const { authorization, fetch, signal: stop } = this.connection;
    // Node 20 may collect an AbortSignal.timeout that only AbortSignal.any refers to, and it then never fires.
    const limit = new AbortController();
    const timer = setTimeout(() => limit.abort(new DOMException("", "TimeoutError")), TIME_OUT_MS);
    try {
      const signal = AbortSignal.any([limit.signal, ...(stop ? [stop] : [])]);
      const response = await fetch(url, {
        headers: { authorization, accept: "application/json" },
        redirect: "manual",
        signal,
      });
      return { response, text: await response.text() };
    } finally {
      clearTimeout(timer);
    }
  }

  private async request(url: string): Promise<{ response: Response; text: string }> {
    const { product, settings, signal: stop } = this.connection;
    try {
      for (let attempt = 1; ; attempt++) {
        const { response, text } = await this.fetchOnce(url);
        if (attempt === ATTEMPTS || !WORTH_A_RETRY.includes(response.status)) return { response, text };
        const asked = Number(response.headers.get("retry-after") ?? NaN);
        await sleep(1000 * Math.min(asked >= 0 ? asked : attempt, LONGEST_PAUSE_SECONDS), undefined, { signal: stop });
      }
    } catch (error) {
      const cause = networkCause(error);
      const advice = /self.signed|issuer|unable to verify/.test(cause)
        ? " If a private authority signed it, name that one's PEM file in the variable NODE_EXTRA_CA_CERTS."
        : "";
      throw new UserError(`${product} at ${settings.url} cannot be reached: ${cause}.${advice}`);
    }
  }

  private refusal(path: string, { status, headers }: Response, text: string): ApiRefusal {
    const { product, settings } = this.connection;
    const said = headers.get("content-type")?.includes("json")
      ? ` ${clip(oneLine(text.replaceAll(settings.token, "…")), 200)}`
      : "";
    const advice: Record<number, string> = {
      400: `Check ${this.key}.filter.`,
      401: `Check ${this.key}.token.`,
      403: `Check ${this.key}.token, and that it may view this list.`,
      404: `Check ${this.key}.url.`,
    };
    const moved = status >= 300 && status < 400 ? `Set ${this.key}.url to the address that it redirects to.` : "";
    return new ApiRefusal(
      `${product} answered ${status}${said} for ${path}. ${advice[status] ?? moved}`.trim(),
      status,
    );
  }
}
