import { webApi } from "@slack/bolt";
import { DeliveryError, type DeliveryFault } from "../../src/chat/platform.js";
import { networkCause, neverConnected } from "../network.js";

const CHANNEL_ADVICE: Record<string, string> = {
  channel_not_found: "Check the channel's id; for a private channel, type /invite @maintbot there.",
  not_in_channel: "Type /invite @maintbot in the channel.",
  is_archived: "The channel is archived.",
  restricted_action: "The workspace does not let the app post there.",
  restricted_action_read_only_channel: "The channel is read-only.",
  team_access_not_granted: "The app is not installed in that channel's workspace.",
};

const FAULTS: [RegExp, DeliveryFault][] = [
  [
    /^(message_not_found|thread_not_found|cant_update_message|edit_window_closed|cannot_reply_to_message|invalid_thread_ts)$/,
    "message-gone",
  ],
  [
    /^(invalid_blocks.*|msg_.*too_long|no_text|invalid_arg.*|too_many_attachments|invalid_metadata.*|metadata_too_large)$/,
    "rejected",
  ],
  // Slack's reference says that part of the operation may have succeeded.
  [/^(internal_error|fatal_error|request_timeout)$/, "unclear"],
];

const TOKEN_TROUBLE = /^(invalid_auth|not_authed|token_revoked|token_expired|account_inactive)$/;

/** Slack's own word for what went wrong, if it gave one. */
export function slackCode(error: unknown): string | null {
  return error instanceof webApi.WebAPIPlatformError ? error.data.error : null;
}

export function toDeliveryError(error: unknown): DeliveryError {
  if (error instanceof webApi.WebAPIRateLimitedError)
    return new DeliveryError("unavailable", "Slack asks us to slow down.", error.retryAfter);
  if (error instanceof webApi.WebAPIHTTPError) {
    const retryAfter = Number(error.headers["retry-after"]) || undefined;
    return new DeliveryError(
      error.statusCode >= 500 ? "unclear" : "unavailable",
      `Slack answered HTTP ${error.statusCode}.`,
      retryAfter,
    );
  }
  const code = slackCode(error);
  if (code === null) {
    const cause = error instanceof webApi.WebAPIRequestError ? error.original : error;
    return new DeliveryError(
      neverConnected(cause) ? "unavailable" : "unclear",
      `Slack cannot be reached: ${networkCause(cause)}.`,
    );
  }
  const said = `Slack answered ${code}.`;
  if (Object.hasOwn(CHANNEL_ADVICE, code)) return new DeliveryError("channel-gone", `${said} ${CHANNEL_ADVICE[code]}`);
  // A token or scope can be mended, so what waits for it is kept.
  const fault = FAULTS.find(([pattern]) => pattern.test(code))?.[1] ?? "unavailable";
  return new DeliveryError(fault, TOKEN_TROUBLE.test(code) ? `${said} Check the token in the settings.` : said);
}
