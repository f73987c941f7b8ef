import { createHmac } from "node:crypto";
import { HOUR } from "../../src/time/clock.js";
import type { Attempt, Delivery } from "../../src/webhooks/outbox.js";
import { networkCause } from "../network.js";
import type { Endpoint } from "./settings.js";

const TIMEOUT_MS = 15_000;
/** A receiver that cannot handle one event answers with one of these; any other status is about the endpoint. */
const ABOUT_THE_EVENT = [400, 409, 413, 422, 500];

/** Standard Webhooks: an HMAC-SHA256 of the id, the time of this attempt and the body, for each secret. */
function signedHeaders({ secret }: Endpoint, { id, body }: Delivery, now: number): Record<string, string> {
  const timestamp = String(Math.floor(now));
  const sign = (key: Buffer): string => createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  return {
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": secret.map((key) => `v1,${sign(key)}`).join(" "),
  };
}

/** No reason quotes the address or the answer, since either may hold a secret. */
export async function sendEvent(
  send: typeof fetch,
  endpoint: Endpoint,
  delivery: Delivery,
  now: number,
): Promise<Attempt> {
  try {
    const response = await send(endpoint.url, {
      method: "POST",
      headers: {
        "content-type": "application/json",
        "user-agent": "maintbot",
        ...(endpoint.token && { authorization: `Bearer ${endpoint.token}` }),
        ...signedHeaders(endpoint, delivery, now),
      },
      body: delivery.body,
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    await response.body?.cancel().catch(() => undefined);
    if (response.ok) return { kind: "accepted" };
    const reason = `the endpoint answered ${response.status}`;
    if (ABOUT_THE_EVENT.includes(response.status)) return { kind: "refused", reason };
    return {
      kind: "unavailable",
      reason,
      retryAfter: Math.min(Number(response.headers.get("retry-after")) || 0, HOUR),
    };
  } catch (error) {
    return { kind: "unavailable", reason: networkCause(error) };
  }
}
