// What verified activities have taught us: where each conversation is served, and what people are called.
import { isMention, linesIn, mapInlines, type Card } from "../../src/cards/card.js";
import { splitId, type Person } from "../../src/chat/person.js";
import { DeliveryError } from "../../src/chat/platform.js";
import type { Memos } from "../../src/store/memo.js";
import { originOf, withoutThread, type Activity } from "./activity.js";
import type { Connector, Conversation } from "./sdk.js";
import { isGuid } from "./settings.js";

const SERVICE_URL = "service-url";

export interface Place extends Conversation {
  /** A channel has threads, and a chat has none. */
  threaded: boolean;
}

export class Directory {
  constructor(
    private readonly memos: Memos,
    private readonly connector: Connector,
    private readonly defaultServiceUrl: string,
  ) {}

  async learn(activity: Activity): Promise<void> {
    const { serviceUrl, conversation } = activity;
    const { caller, channel } = originOf(activity);
    const place = { id: withoutThread(conversation.id), threaded: conversation.conversationType === "channel" };
    // A tenant is served from one address, and when that moves it moves for every conversation.
    await this.note(SERVICE_URL, serviceUrl);
    if (conversation.conversationType) await this.note(`place/${splitId(channel).local}`, JSON.stringify(place));
    if (activity.from.name) await this.learnNames([caller]);
  }

  async learnNames(people: readonly Person[]): Promise<void> {
    for (const { id, name } of people) await this.note(`name/${id}`, name);
  }

  /** Teams announces an installation in one channel only, so the team's other channels are known by their ids. */
  async placeOf(channel: string): Promise<Place> {
    const serviceUrl = (await this.memos.get(SERVICE_URL)) ?? this.defaultServiceUrl;
    const known = await this.memos.get(`place/${channel}`);
    if (known) return { ...(JSON.parse(known) as Omit<Place, "serviceUrl">), serviceUrl };
    if (isGuid(channel)) return { ...(await this.connector.personalChat(serviceUrl, channel)), threaded: false };
    if (/^(19|a):/.test(channel)) return { serviceUrl, id: channel, threaded: /@thread\.(tacv2|skype)$/.test(channel) };
    const advice = 'Its id looks like 19:…@thread.tacv2, with no %3A or %40; "@maintbot help" there shows it.';
    throw new DeliveryError("channel-gone", `That is not a Teams channel. ${advice}`);
  }

  /** A subscription keeps only the id of whom to mention. */
  async withNames(card: Card): Promise<Card> {
    const names = new Map<string, string | null | undefined>();
    for (const { id, text } of linesIn(card).flat().filter(isMention)) {
      if (id === `teams:${text}`) names.set(id, await this.memos.get(`name/${id}`));
    }
    return mapInlines(card, (inline) =>
      isMention(inline) ? { ...inline, text: names.get(inline.id) ?? inline.text } : inline,
    );
  }

  private async note(key: string, value: string): Promise<void> {
    if ((await this.memos.get(key)) !== value) await this.memos.set(key, value);
  }
}
