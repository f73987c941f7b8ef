import type { Card } from "../../src/cards/card.js";
import { DeliveryError, type ChatPlatform, type Outgoing } from "../../src/chat/platform.js";
import type { Directory, Place } from "./directory.js";
import { toDeliveryError } from "./errors.js";
import { PACE } from "./limits.js";
import { sendOrPlainer } from "./plainer.js";
import type { Connector, Conversation } from "./sdk.js";

function threadIn({ serviceUrl, id, threaded }: Place, rootId: string): Conversation {
  return { serviceUrl, id: threaded ? `${id};messageid=${rootId}` : id };
}

/** Posts and edits the bot's own messages. A bot cannot read a channel, and so cannot look for one. */
export class Poster implements ChatPlatform {
  readonly pace: number = PACE;

  constructor(
    private readonly connector: Connector,
    private readonly directory: Directory,
  ) {}

  async post({ channel, card, thread }: Outgoing): Promise<string> {
    const place = await this.placeOf(channel);
    const isReply = place.threaded && thread !== undefined;
    const sending = sendOrPlainer(await this.directory.withNames(card), (message) =>
      place.threaded && !thread
        ? this.connector.startThread(place, message)
        : this.connector.post(thread ? threadIn(place, thread.rootId) : place, message),
    );
    const id = await sending.catch((error: unknown) => Promise.reject(toDeliveryError(error, isReply)));
    if (!id) throw new DeliveryError("unclear", "Teams did not say which message it made.");
    return id;
  }

  async update(channel: string, messageId: string, card: Card): Promise<void> {
    const thread = threadIn(await this.placeOf(channel), messageId);
    const named = await this.directory.withNames(card);
    const sending = sendOrPlainer(named, (message) => this.connector.update(thread, messageId, message));
    await sending.catch((error: unknown) => Promise.reject(toDeliveryError(error, true)));
  }

  async hidesReplies(channel: string): Promise<boolean> {
    return (await this.placeOf(channel)).threaded;
  }

  private placeOf(channel: string): Promise<Place> {
    return this.directory.placeOf(channel).catch((error: unknown) => Promise.reject(toDeliveryError(error)));
  }
}
