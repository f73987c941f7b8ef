import { DeliveryError } from "../../src/chat/platform.js";
import { clip, oneLine } from "../../src/text.js";
import { networkCause, neverConnected } from "../network.js";

const INSTALL_ADVICE = "Check the channel's id, and add the app to its team or chat.";

/** An answer other than success from the connector service. */
export class Refusal extends Error {
  override readonly name: string = "Refusal";

  constructor(
    readonly status: number,
    readonly said: string,
    readonly retryAfter: number | undefined,
  ) {
    super(`Teams answered HTTP ${status}${said ? ` (${clip(oneLine(said), 200)})` : ""}.`);
  }
}

/** @param aboutMessage The request named a message, to edit it or to reply to it. */
function ofRefusal({ status, said, message, retryAfter }: Refusal, aboutMessage: boolean): DeliveryError {
  if (status === 429) return new DeliveryError("unavailable", "Teams asks us to slow down.", retryAfter);
  if (status >= 500) return new DeliveryError("unclear", message, retryAfter);
  if (status === 401) {
    const advice = "Check that the Azure Bot is single-tenant, with teams.appId and teams.tenantId.";
    return new DeliveryError("unavailable", `${message} ${advice}`);
  }
  if (status === 404 && aboutMessage) return new DeliveryError("message-gone", message);
  if (status === 403 || status === 404 || (status === 400 && /conversation|thread|channel/i.test(said)))
    return new DeliveryError("channel-gone", `${message} ${INSTALL_ADVICE}`);
  // 412 means that two writes to one conversation met, and is among those worth another try.
  return new DeliveryError(status === 400 || status === 413 ? "rejected" : "unavailable", message, retryAfter);
}

export function toDeliveryError(error: unknown, aboutMessage = false): DeliveryError {
  if (error instanceof DeliveryError) return error;
  if (error instanceof Refusal) return ofRefusal(error, aboutMessage);
  return new DeliveryError(
    neverConnected(error) ? "unavailable" : "unclear",
    `Teams cannot be reached: ${networkCause(error)}.`,
  );
}
