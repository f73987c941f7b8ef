// What Graph and Gmail's API have in common: bearer tokens, throttling and the shape of an error.
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { Throttled } from "../../src/mail/source.js";
import { clip } from "../../src/text.js";
import { HOUR } from "../../src/time/clock.js";
import type { SignIn, SourceContext } from "./context.js";
import { exchange, jsonOf, type Reply } from "./http.js";

const MOST_RETRIES = 3;
/** Seconds. A longer pause ends the round, so that `status` shows it. */
const LONGEST_PAUSE = 30;

const errorBody = z.object({
  error: z.object({
    code: z.union([z.string(), z.number()]).optional(),
    message: z.string().optional(),
    errors: z.array(z.object({ reason: z.string().optional() })).optional(),
  }),
});

export class ApiError extends Error {
  override readonly name: string = "ApiError";

  /** @param code The service's own name for the fault. */
  constructor(
    message: string,
    readonly status: number,
    readonly code: string,
  ) {
    super(message);
  }
}

export interface ApiOptions {
  /** The service, for messages. */
  name: string;
  signIn: SignIn;
  headers?: Record<string, string>;
  /** What to mend, by HTTP status. */
  advice: Record<number, string>;
}

/** Reads, and nothing else. */
export class Api {
  constructor(
    private readonly context: SourceContext,
    private readonly options: ApiOptions,
  ) {}

  async json<Shape>(url: string, shape: z.ZodType<Shape>): Promise<Shape> {
    const answer = shape.safeParse(jsonOf(await this.get(url)));
    if (answer.success) return answer.data;
    throw new Error(`The answer is not one that ${this.options.name} gives. Check apiUrl, and any proxy on the way.`);
  }

  async get(url: string, mostBytes?: number): Promise<Reply> {
    const { name, signIn, headers } = this.options;
    let [retries, renewed, token] = [0, false, await signIn(false)];
    for (;;) {
      const init = { headers: { ...headers, authorization: `Bearer ${token}` } };
      const reply = await exchange(this.context, url, init, mostBytes);
      if (reply.status === 200) return reply;
      const error = this.errorOf(reply);
      if (error.status === 401 && !renewed) {
        [renewed, token] = [true, await signIn(true)];
        continue;
      }
      // Gmail throttles with a 403 too.
      const isThrottled = error.status === 429 || /rateLimitExceeded|dailyLimitExceeded/i.test(error.code);
      if (!isThrottled && ![502, 503, 504].includes(error.status)) throw error;
      const asked = /^\d+$/.exec(reply.headers.get("retry-after") ?? "")?.[0];
      const pause = asked ? Math.min(Number(asked), HOUR) : 2 ** retries;
      if (pause > LONGEST_PAUSE || ++retries > MOST_RETRIES) {
        if (!isThrottled && pause <= LONGEST_PAUSE) throw error;
        throw new Throttled(`${name} is throttling requests, so the next look is in ${pause} s or more.`, pause);
      }
      await sleep(1000 * pause, undefined, { signal: this.context.signal });
    }
  }

  private errorOf(reply: Reply): ApiError {
    const { name, advice } = this.options;
    const said = errorBody.safeParse(jsonOf(reply)).data?.error;
    const code = said?.errors?.[0]?.reason ?? String(said?.code ?? "");
    const words = said?.message ? ` (${clip(said.message, 200)})` : "";
    return new ApiError(
      `${name} answered ${reply.status}${words}. ${advice[reply.status] ?? ""}`.trim(),
      reply.status,
      code,
    );
  }
}

/** For `catch`: gives null for the errors that are an answer in themselves. */
export function nullIf(isExpected: (error: ApiError) => boolean): (error: unknown) => null {
  return (error) => {
    if (error instanceof ApiError && isExpected(error)) return null;
    throw error;
  };
}
