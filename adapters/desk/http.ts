// JSON over HTTP for the desks, with each failure sorted by whether the request may have had an effect.
import type { z } from "zod";
import { clip } from "../../src/text.js";
import { DeskError, type DeskFault } from "../../src/tickets/desk.js";
import { networkCause, neverConnected } from "../network.js";

const LARGEST_REPLY_BYTES = 5 * 1024 * 1024;
const LONGEST_WORDS = 1500;

export interface WebContext {
  fetch: typeof fetch;
  /** Hides the settings' secrets, which a desk may repeat in an error. */
  redact(text: string): string;
}

export interface Endpoint {
  url: string;
  /** Seconds. */
  timeout: number;
  /** The desk's own words in the body of an error. */
  wordsIn(body: unknown): string[];
}

export interface DeskRequest {
  method?: "GET" | "POST" | "PATCH";
  path: string;
  headers: Record<string, string>;
  body?: object | undefined;
}

export interface Reply {
  headers: Headers;
  /** Null unless it is JSON. */
  body: unknown;
}

export class HttpFailure extends DeskError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(faultOfStatus(status), message);
  }
}

/** A server error or a "see other" may come after the work was done. */
function faultOfStatus(status: number): DeskFault {
  if ([301, 307, 308, 401, 407, 429].includes(status)) return "unavailable";
  return status >= 400 && status < 500 && status !== 408 ? "refused" : "unclear";
}

async function readJson({ body }: Response): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    if ((size += chunk.length) > LARGEST_REPLY_BYTES) throw new Error("the answer is larger than 5 MB");
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return null;
  }
}

export async function callDesk(context: WebContext, endpoint: Endpoint, request: DeskRequest): Promise<Reply> {
  const { method = "GET", path, headers, body } = request;
  const onlyReads = method === "GET";
  let response: Response;
  let answer: unknown;
  try {
    response = await context.fetch(endpoint.url + path, {
      method,
      headers: { accept: "application/json", ...(body && { "content-type": "application/json" }), ...headers },
      body: body && JSON.stringify(body),
      redirect: "manual",
      signal: AbortSignal.timeout(endpoint.timeout * 1000),
    });
    answer = await readJson(response);
  } catch (error) {
    const cause = context.redact(`${new URL(endpoint.url).host}: ${networkCause(error)}`);
    throw new DeskError(onlyReads || neverConnected(error) ? "unavailable" : "unclear", cause);
  }
  const { ok, status, statusText } = response;
  if (ok) return { headers: response.headers, body: answer };
  const words = endpoint.wordsIn(answer).join("\n") || statusText;
  const failure = new HttpFailure(status, `${clip(context.redact(words), LONGEST_WORDS)} (HTTP ${status})`.trim());
  throw onlyReads && failure.fault === "unclear" ? new DeskError("unavailable", failure.message) : failure;
}

/** A success that cannot be understood, such as a sign-in page, proves nothing either way. */
export function understood<Shape extends z.ZodType>(shape: Shape, value: unknown, what: string): z.output<Shape> {
  const result = shape.safeParse(value);
  if (result.success) return result.data;
  throw new DeskError("unclear", `The answer does not hold ${what}.`);
}

/** The texts under these keys, at any depth. */
export function textsUnder(value: unknown, keys: readonly string[], wanted = false, depth = 0): string[] {
  if (typeof value === "string") return wanted && value.trim() ? [value.trim()] : [];
  if (typeof value !== "object" || value === null || depth > 5) return [];
  return Object.entries(value).flatMap(([key, item]) =>
    textsUnder(item, keys, Array.isArray(value) ? wanted : keys.includes(key), depth + 1),
  );
}

export function basicAuthorization(user: string, password: string): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`;
}
