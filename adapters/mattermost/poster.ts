import type { Logger } from "pino";
import type { Card } from "../../src/cards/card.js";
import { DeliveryError, type ChatPlatform, type Outgoing } from "../../src/chat/platform.js";
import type { Buttons, Click } from "./buttons.js";
import type { Client } from "./client.js";
import { isDenied, toDeliveryError } from "./errors.js";
import { PACE } from "./limits.js";
import { withUsernames } from "./people.js";

const KEY_PROP = "maintbot_key";
/** Seconds by which Mattermost's clock may be behind ours. */
const CLOCK_SLACK = 120;

function rethrow(error: unknown): never {
  throw toDeliveryError(error);
}

/** Posts, edits and finds the bot's own messages. */
export class Poster implements ChatPlatform {
  readonly pace: number = PACE;

  constructor(
    private readonly client: Client,
    private readonly buttons: Buttons,
    private readonly logger: Logger,
  ) {}

  async post({ channel, card, key, thread }: Outgoing, whose?: Click["private"]): Promise<string> {
    const { message, attachments } = this.buttons.render(await withUsernames(this.client, card), channel, whose);
    const { id } = await this.client
      .createPost({
        channel_id: channel,
        root_id: thread?.rootId ?? "",
        message,
        props: { attachments, [KEY_PROP]: key },
        file_ids: await this.upload(channel, card),
        // The server drops a repeat of this, but only for 30 seconds; `find` covers the time after.
        pending_post_id: `maintbot:${key}`,
      })
      .catch(rethrow);
    if (!id) throw new DeliveryError("unclear", "Mattermost did not say which post it made.");
    return id;
  }

  /** Props are replaced whole, and a post read back lacks its buttons' contexts, so all of it is made afresh. */
  async update(channel: string, id: string, card: Card): Promise<void> {
    const { message, attachments } = this.buttons.render(await withUsernames(this.client, card), channel);
    try {
      await this.client.patchPost({ id, message, props: { attachments } });
    } catch (error) {
      if (!isDenied(error)) rethrow(error);
      // A deleted post is refused in the same words as a channel that the bot has left.
      await this.client.getMyChannelMember(channel).catch(rethrow);
      throw new DeliveryError("message-gone", error.message);
    }
  }

  async find({ channel, key }: Outgoing, since: number): Promise<string | null> {
    try {
      const { posts } = await this.client.getPostsSince(channel, Math.floor(since - CLOCK_SLACK) * 1000);
      return (
        Object.values(posts ?? {}).find(({ props, delete_at }) => props?.[KEY_PROP] === key && !delete_at)?.id ?? null
      );
    } catch (error) {
      // When looking is not allowed, a second copy is better than none.
      return isDenied(error) ? null : rethrow(error);
    }
  }

  /** The text stands without its picture, so a failure here must not hold the message back. */
  private async upload(channel: string, { image }: Card): Promise<string[]> {
    if (!image) return [];
    const form = new FormData();
    // The server reads the parts in order, and needs the channel before the file.
    form.append("channel_id", channel);
    form.append("files", new Blob([Buffer.from(image.png)], { type: "image/png" }), image.fileName);
    try {
      return (await this.client.uploadFile(form)).file_infos.map(({ id }) => id);
    } catch (error) {
      this.logger.warn({ channel }, `A picture was not uploaded: ${toDeliveryError(error).message}`);
      return [];
    }
  }
}
