import { MINUTE } from "../../src/time/clock.js";
import { networkCause } from "../network.js";
import type { SourceContext } from "./context.js";

export interface Reply {
  status: number;
  headers: Headers;
  body: Buffer;
}

/** For silence, not for the whole request: a large mail may take its time. */
const TIME_OUT_MS = 1000 * MINUTE;
/** Above the largest mail that Gmail takes, in Base64 twice over. */
const MOST_BYTES = 128 * 1024 * 1024;

/** One request with its whole answer, which is cut short once it is past `mostBytes`. */
export async function exchange(
  { fetch, signal }: SourceContext,
  url: string,
  init: Pick<RequestInit, "method" | "headers" | "body">,
  mostBytes = MOST_BYTES,
): Promise<Reply> {
  signal.throwIfAborted();
  // On Node 20, AbortSignal.any keeps every signal that it has made for as long as its sources live.
  const request = new AbortController();
  const abort = (): void => request.abort();
  const timer = setTimeout(() => request.abort(new DOMException("", "TimeoutError")), TIME_OUT_MS);
  signal.addEventListener("abort", abort);
  try {
    // A redirect would carry the secret in a sign-in's body to wherever it points.
    const { status, headers, body } = await fetch(url, { ...init, redirect: "manual", signal: request.signal });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      timer.refresh();
      chunks.push(chunk);
      size += chunk.length;
      if (size > mostBytes) break;
    }
    return { status, headers, body: Buffer.concat(chunks) };
  } catch (error) {
    throw new Error(`${new URL(url).host} cannot be reached: ${networkCause(error)}.`, { cause: error });
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", abort);
  }
}

/** Undefined for a body that is not JSON, such as a proxy's error page. */
export function jsonOf({ body }: Reply): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}

/** Both vendors' libraries make nonsense of an answer that is not a JSON object. */
export async function requestToken(
  context: SourceContext,
  url: string,
  init: Pick<RequestInit, "headers" | "body">,
): Promise<Reply> {
  const reply = await exchange(context, url, { ...init, method: "POST" });
  if (jsonOf(reply) instanceof Object) return reply;
  throw new Error(`${new URL(url).host} answered ${reply.status} with no token. Check any proxy on the way.`);
}
