import type { Core } from "../../src/core.js";
import { keepEndpoints, WEBHOOK_DELIVERY, webhookDelivery, type Send } from "../../src/webhooks/outbox.js";
import { WEBHOOK_WATCHER, webhookWatcher } from "../../src/webhooks/watcher.js";
import { isPrivateInTransit } from "../credential-fields.js";
import type { Finding, Service } from "../service.js";
import { sendEvent } from "./send.js";
import type { Endpoint } from "./settings.js";

/** Sends nothing, since a trial event could set automation going. */
function check({ name, url }: Endpoint): Finding {
  return isPrivateInTransit(url)
    ? { level: "ok", text: `${name} is set up. No trial event is sent; "status" shows the last delivery.` }
    : { level: "warning", text: `${name} gets its events unencrypted. Give it an https:// address.` };
}

export function createWebhooks(core: Core, endpoints: readonly Endpoint[], fetcher: typeof fetch): Service {
  const send: Send = async (delivery) => {
    const endpoint = endpoints.find(({ name }) => name === delivery.endpoint);
    if (!endpoint) return { kind: "unavailable", reason: "the endpoint is not in this server's settings" };
    return sendEvent(fetcher, endpoint, delivery, core.clock());
  };
  return {
    name: "webhooks",
    watchers: endpoints.length > 0 ? [WEBHOOK_WATCHER] : [],
    handlers: { [WEBHOOK_WATCHER]: webhookWatcher(core, endpoints), [WEBHOOK_DELIVERY]: webhookDelivery(core, send) },
    start: () =>
      keepEndpoints(
        core.db,
        endpoints.map(({ name }) => name),
      ),
    check: () => Promise.resolve(endpoints.map(check)),
  };
}
