import { DeliveryError } from "../../src/chat/platform.js";
import { networkCause, neverConnected } from "../network.js";
import { Refusal } from "./client.js";

const JOIN_ADVICE = "Check the channel's id, and add the bot to the team and to the channel.";

function ofRefusal({ status, id, message, retryAfter }: Refusal): DeliveryError {
  // A token or an address can be mended, so what waits for it is kept.
  if (status === 401) return new DeliveryError("unavailable", `${message} Check mattermost.botToken.`);
  if (status === 429) return new DeliveryError("unavailable", "Mattermost asks us to slow down.", retryAfter);
  if (status >= 500) return new DeliveryError("unclear", message, retryAfter);
  if (!id) return new DeliveryError("unavailable", `${message} Check mattermost.url, and any proxy in front of it.`);
  if (/root_id|time_limit/.test(id)) return new DeliveryError("message-gone", message);
  if (/_(to|in)_deleted/.test(id)) return new DeliveryError("channel-gone", `${message} The channel is archived.`);
  if (status === 403 || status === 404 || /channel|invalid_url_param/.test(id))
    return new DeliveryError("channel-gone", `${message} ${JOIN_ADVICE}`);
  return new DeliveryError("rejected", message);
}

export function toDeliveryError(error: unknown): DeliveryError {
  if (error instanceof DeliveryError) return error;
  if (error instanceof Refusal) return ofRefusal(error);
  return new DeliveryError(
    neverConnected(error) ? "unavailable" : "unclear",
    `Mattermost cannot be reached: ${networkCause(error)}.`,
  );
}

/** The server itself said that this is forbidden or does not exist. It often does not tell which. */
export function isDenied(error: unknown): error is Refusal {
  return error instanceof Refusal && error.id !== "" && [403, 404].includes(error.status);
}
