import { z } from "zod";
import type { LlmEndpoint } from "./settings.js";

export interface ChatMessage {
  role: "system" | "user";
  content: string;
}

/** Its message completes the sentence "The LLM fallback gave no result: ...", and never quotes the server. */
export class LlmFault extends Error {
  override readonly name: string = "LlmFault";
}

const MOST_REPLY_BYTES = 2 * 1024 * 1024;
const ADVICE: Readonly<Record<number, string>> = {
  401: "; check the API key",
  403: "; check the API key",
  404: "; check the base URL and the model",
  429: "; the rate limit or quota is used up",
};

const completion = z.object({
  choices: z.array(z.object({ message: z.object({ content: z.string() }), finish_reason: z.string().nullish() })),
});

async function bodyOf(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MOST_REPLY_BYTES) throw new LlmFault("the reply is too long");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** An error's body is never read: servers quote the key in it. */
async function post(endpoint: LlmEndpoint, messages: readonly ChatMessage[], send: typeof fetch): Promise<string> {
  const { url, apiKey, model, timeoutSeconds } = endpoint;
  const signal = AbortSignal.timeout(Math.ceil(timeoutSeconds * 1000));
  try {
    const response = await send(url, {
      method: "POST",
      headers: { "content-type": "application/json", ...(apiKey && { authorization: `Bearer ${apiKey}` }) },
      body: JSON.stringify({ model, messages }),
      // A redirect would hand the notice to a server that nobody configured.
      redirect: "manual",
      signal,
    });
    if (response.ok) return await bodyOf(response);
    await response.body?.cancel();
    throw new LlmFault(`${url.host} answered HTTP ${response.status}${ADVICE[response.status] ?? ""}`);
  } catch (error) {
    if (error instanceof LlmFault) throw error;
    if (signal.aborted) throw new LlmFault(`${url.host} did not answer within ${timeoutSeconds} s`);
    const code = (error as { cause?: { code?: string } }).cause?.code;
    throw new LlmFault(`${url.host} could not be reached${code ? ` (${code})` : ""}`);
  }
}

export function jsonOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Sends only `model` and `messages`, the two parameters that every compatible server and model accepts. */
export async function complete(
  endpoint: LlmEndpoint,
  messages: readonly ChatMessage[],
  send: typeof fetch,
): Promise<string> {
  const choice = completion.safeParse(jsonOrUndefined(await post(endpoint, messages, send))).data?.choices[0];
  if (!choice) throw new LlmFault("the reply is not a chat completion; check the base URL");
  if (choice.finish_reason === "length") throw new LlmFault("the answer was cut off at the model's length limit");
  return choice.message.content;
}
