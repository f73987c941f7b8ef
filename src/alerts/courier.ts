import { setTimeout as sleep } from "node:timers/promises";
import { aside, type Card } from "../cards/card.js";
import { splitId } from "../chat/person.js";
import { DeliveryError, hasFault, type ChatPlatform, type Outgoing } from "../chat/platform.js";
import type { Core } from "../core.js";
import { fingerprint } from "../hash.js";
import { fromJson, jsonOrNull } from "../store/database.js";
import { toDate, toSeconds } from "../time/clock.js";

export interface Parcel<Memo> {
  channel: string;
  card: Card;
  /** Whatever makes this message the same one on a later attempt. */
  identity: unknown[];
  thread?: Outgoing["thread"];
  /** Handed back if an earlier attempt turns out to have delivered. */
  memo?: Memo;
}

export interface Sent<Memo> {
  messageId: string;
  /** Set when an earlier attempt delivered the message, whose content may since have aged. */
  earlier?: { memo: Memo };
}

/** An earlier copy can never be edited, so it would go on showing its times after a change. */
function markedAsSecondCopy(card: Card): Card {
  const warning =
    "Sent again after an unclear failure. If it shows twice, ignore the first: only this one is kept current.";
  return { ...card, blocks: [...card.blocks, ...aside([[warning]])] };
}

/** Writes to chat channels at the pace that each platform allows, and sends no message twice if it can tell. */
export class Courier {
  private readonly lastWrite = new Map<string, number>();

  constructor(
    private readonly core: Core,
    private readonly platforms: ReadonlyMap<string, ChatPlatform>,
  ) {}

  async send<Memo extends object>({ channel, card, identity, thread, memo }: Parcel<Memo>): Promise<Sent<Memo>> {
    const { db, clock } = this.core;
    const platform = this.platformOf(channel);
    const key = fingerprint([channel, ...identity]);
    const earlier = await db.delivery.findUnique({ where: { key } });
    const startedAt = earlier?.startedAt ?? toDate(clock());
    // Identities repeat in a rebuilt database, so the start is part of what the platform is asked to remember.
    const message: Outgoing = {
      channel: splitId(channel).local,
      card: earlier && !platform.find ? markedAsSecondCopy(card) : card,
      key: fingerprint([key, startedAt]),
      ...(thread && { thread }),
    };
    if (earlier) {
      const messageId = earlier.messageId ?? (await platform.find?.(message, toSeconds(startedAt)));
      if (messageId) return { messageId, earlier: { memo: fromJson<Memo>(earlier.memo) } };
    }

    const attempt = { memo: jsonOrNull(memo ?? null) };
    await db.delivery.upsert({ where: { key }, create: { key, startedAt, ...attempt }, update: attempt });
    const messageId = await this.paced(channel, () => platform.post(message)).catch(async (error: unknown) => {
      const surelyNotSent = error instanceof DeliveryError && !hasFault(error, "unclear");
      if (surelyNotSent && !earlier) await db.delivery.deleteMany({ where: { key } });
      throw error;
    });
    await db.delivery.updateMany({ where: { key }, data: { messageId } });
    return { messageId };
  }

  update(channel: string, messageId: string, card: Card): Promise<void> {
    return this.paced(channel, () => this.platformOf(channel).update(splitId(channel).local, messageId, card));
  }

  async hidesReplies(channel: string): Promise<boolean> {
    return (await this.platformOf(channel).hidesReplies?.(splitId(channel).local)) ?? false;
  }

  private platformOf(channel: string): ChatPlatform {
    const { platform: name } = splitId(channel);
    const platform = this.platforms.get(name);
    if (!platform) throw new DeliveryError("channel-gone", `the settings have no "${name}" section`);
    return platform;
  }

  private async paced<Result>(channel: string, write: () => Promise<Result>): Promise<Result> {
    const wait = (this.lastWrite.get(channel) ?? -Infinity) + this.platformOf(channel).pace * 1000 - performance.now();
    if (wait > 0) await sleep(wait);
    return write().finally(() => this.lastWrite.set(channel, performance.now()));
  }
}
