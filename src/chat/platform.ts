import type { Card } from "../cards/card.js";

export interface Outgoing {
  /** The platform's own id of the channel, without the prefix. */
  channel: string;
  card: Card;
  /** Stored with the message, so that `find` can recognise it. Letters and digits, at most 32. */
  key: string;
  /** Makes it a reply. A `loud` one also shows in the channel, where the platform can do that. */
  thread?: { rootId: string; loud: boolean };
}

/** What the delivery queue needs of a chat platform. Methods make one attempt and reject with a `DeliveryError`. */
export interface ChatPlatform {
  /** The least time between two writes to one channel, in seconds. */
  readonly pace: number;
  /** Gives the id of the new message. */
  post(message: Outgoing): Promise<string>;
  update(channel: string, messageId: string, card: Card): Promise<void>;
  /** Looks for a message whose sending, at or after `since`, had an unclear outcome. */
  find?(message: Outgoing, since: number): Promise<string | null>;
  /** Whether even a `loud` reply stays out of sight in this channel, in its thread. */
  hidesReplies?(channel: string): Promise<boolean>;
}

export type DeliveryFault =
  /** Nothing was sent, and a later attempt may work. */
  | "unavailable"
  /** The message may or may not have been sent. */
  | "unclear"
  /** The channel is deleted or archived, or the bot is not in it. */
  | "channel-gone"
  /** The message to edit or reply to has been deleted. */
  | "message-gone"
  /** The platform will never take this message. */
  | "rejected";

export class DeliveryError extends Error {
  override readonly name: string = "DeliveryError";

  /** @param retryAfter Seconds for which the platform asked to be left alone. */
  constructor(
    readonly fault: DeliveryFault,
    message: string,
    readonly retryAfter?: number,
  ) {
    super(message);
  }
}

export function hasFault(error: unknown, fault: DeliveryFault): error is DeliveryError {
  return error instanceof DeliveryError && error.fault === fault;
}
