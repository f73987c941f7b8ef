import type { webApi } from "@slack/bolt";
import type { Logger } from "pino";
import type { Card } from "../../src/cards/card.js";
import { DeliveryError, type ChatPlatform, type Outgoing } from "../../src/chat/platform.js";
import { renderMessage } from "./blocks.js";
import { slackCode, toDeliveryError } from "./errors.js";
import { PACE } from "./limits.js";

const METADATA_TYPE = "maintbot_message";
/** Seconds by which Slack's clock may be behind ours. */
const CLOCK_SLACK = 120;
const MOST_HISTORY_PAGES = 10;

function keyIn(payload: { key?: unknown } | undefined): unknown {
  return payload?.key;
}

function rethrow(error: unknown): never {
  throw toDeliveryError(error);
}

/** Posts, edits and finds the bot's own messages. */
export class Poster implements ChatPlatform {
  readonly pace: number = PACE;

  constructor(
    private readonly client: webApi.WebClient,
    private readonly logger: Logger,
  ) {}

  async post({ channel, card, key, thread }: Outgoing): Promise<string> {
    const message = {
      channel,
      ...renderMessage(card),
      mrkdwn: false,
      unfurl_links: false,
      unfurl_media: false,
      metadata: { event_type: METADATA_TYPE, event_payload: { key } },
    };
    const { ts, channel: postedIn = channel } = await this.client.chat
      .postMessage(thread ? { ...message, thread_ts: thread.rootId, reply_broadcast: thread.loud } : message)
      .catch(rethrow);
    if (!ts) throw new DeliveryError("unclear", "Slack did not say which message it made.");
    await this.upload(postedIn, card, thread?.rootId);
    return ts;
  }

  async update(channel: string, ts: string, card: Card): Promise<void> {
    await this.client.chat.update({ channel, ts, ...renderMessage(card), parse: "none" }).catch(rethrow);
  }

  async find({ channel, key, thread }: Outgoing, since: number): Promise<string | null> {
    const { conversations } = this.client;
    const query = { channel, oldest: String(Math.floor(since - CLOCK_SLACK)), include_all_metadata: true, limit: 200 };
    let cursor: string | undefined;
    try {
      for (let page = 0; page === 0 || (cursor && page < MOST_HISTORY_PAGES); page++) {
        const { messages = [], response_metadata } = await (thread
          ? conversations.replies({ ...query, cursor, ts: thread.rootId })
          : conversations.history({ ...query, cursor }));
        const ours = messages.find(({ metadata }) => keyIn(metadata?.event_payload) === key);
        if (ours?.ts) return ours.ts;
        cursor = response_metadata?.next_cursor;
      }
    } catch (error) {
      // When looking is not allowed, a second copy is better than none.
      if (!/^(missing_scope|not_in_channel|channel_not_found|thread_not_found)$/.test(slackCode(error) ?? ""))
        rethrow(error);
    }
    return null;
  }

  /** The text stands without its picture, so a failure here must not have the message sent again. */
  async upload(channel: string, { image }: Card, threadTs?: string): Promise<void> {
    if (!image) return;
    const file = {
      file: Buffer.from(image.png),
      filename: image.fileName,
      alt_text: image.description.slice(0, 1000),
      channel_id: channel,
    };
    await this.client.filesUploadV2(threadTs ? { ...file, thread_ts: threadTs } : file).catch((error: unknown) => {
      this.logger.warn({ channel }, `A picture was not uploaded: ${toDeliveryError(error).message}`);
    });
  }
}
