import { isMention, mapInlines, type Card } from "../cards/card.js";
import { alertCard, cardHoldsFor } from "../cards/maintenance.js";
import { hasFault } from "../chat/platform.js";
import { moment, type Core } from "../core.js";
import { fingerprint } from "../hash.js";
import type { JobResult } from "../jobs/worker.js";
import { isOpen, loadMaintenances } from "../maintenance/record.js";
import { situationOf, type Situation } from "../maintenance/situation.js";
import { labelOf } from "../maintenance/state.js";
import { summariseBacklog } from "./backlog.js";
import type { Courier } from "./courier.js";
import { toldOf } from "./news.js";
import { dueSince, loadPosts, needsCard, savePost, type Post } from "./posts.js";
import { nextReminderAt } from "./reminders.js";
import { repliesDue, type Reply } from "./replies.js";
import type { Subscription } from "./subscriptions.js";

/**
 * Brings one channel level with one maintenance. It compares what the channel was told with what is true now, so
 * running it late, twice or after several changes at once says the right thing once.
 */
class Alert {
  private readonly card: Card;
  private readonly actions: string[] = [];

  constructor(
    private readonly core: Core,
    private readonly courier: Courier,
    private readonly subscription: Subscription,
    private readonly situation: Situation,
    private readonly now: number,
  ) {
    this.card = alertCard(situation, { zone: subscription.zone, now }, subscription.mention);
  }

  async run(known: Post | undefined): Promise<JobResult> {
    const { core, situation, subscription, now } = this;
    let post = known;
    if (needsCard(post, situation, subscription, now)) {
      const summarised = await summariseBacklog(core, this.courier, subscription);
      if (summarised) return summarised;
      post = await this.postCard(post);
    }
    if (!post) return { kind: "done" };

    try {
      post = await this.catchUp(post);
    } catch (error) {
      if (!hasFault(error, "message-gone")) throw error;
      const hasNews = situation.until > now && dueSince(post, situation, subscription, now).news !== null;
      post =
        hasNews || isOpen(situation, now)
          ? await this.catchUp(await this.postCard(post))
          : { ...post, messageId: null };
    }

    const told = toldOf(situation, now);
    if (this.actions.length > 0 || fingerprint(told) !== fingerprint(post.told)) {
      await savePost(core.db, { ...post, told, toldAt: now, revision: post.revision + 1 });
    }
    const againAt = this.nextLook(post);
    return {
      kind: "done",
      ...(this.actions.length > 0 && {
        detail: `${subscription.channel}: ${this.actions.join(", ")} for ${labelOf(situation.state)}`,
      }),
      ...(againAt < Infinity && { againAt }),
    };
  }

  private async postCard(known: Post | undefined): Promise<Post> {
    const { card, situation, now } = this;
    const { channel } = this.subscription;
    const revision = known?.revision ?? 0;
    const memo = { told: known?.told ?? toldOf(situation, now), toldAt: known?.toldAt ?? now };
    const { messageId, earlier } = await this.courier.send({
      channel,
      card,
      identity: ["card", situation.id, revision],
      memo,
    });
    const cardHash = earlier ? null : fingerprint(card);
    const post = {
      maintenanceId: situation.id,
      channel,
      messageId,
      cardHash,
      revision: revision + 1,
      ...(earlier?.memo ?? memo),
    };
    await savePost(this.core.db, post);
    this.actions.push("card");
    return post;
  }

  /** Gives the hash of what the card now shows. A refused edit must not silence the replies and reminders too. */
  private async edit(post: Post, messageId: string): Promise<string | null> {
    const cardHash = fingerprint(this.card);
    if (cardHash === post.cardHash) return cardHash;
    try {
      await this.courier.update(post.channel, messageId, this.card);
    } catch (error) {
      if (!hasFault(error, "rejected")) throw error;
      this.core.logger.error({ channel: post.channel }, `A card is out of date: ${error.message}`);
      this.actions.push("edit refused");
      return post.cardHash;
    }
    await savePost(this.core.db, { ...post, cardHash });
    this.actions.push("edit");
    return cardHash;
  }

  private async catchUp(post: Post): Promise<Post> {
    const { messageId } = post;
    if (!messageId) return post;
    const cardHash = await this.edit(post, messageId);
    for (const reply of repliesDue(post, this.situation, this.subscription, this.now))
      await this.reply(post, messageId, reply);
    return { ...post, cardHash };
  }

  private async reply({ channel, revision }: Post, rootId: string, { kind, about, card, reach }: Reply): Promise<void> {
    const { courier, actions } = this;
    const identity = [kind, this.situation.id, revision, about];
    await courier.send({ channel, card, identity, thread: { rootId, loud: reach !== "quiet" } });
    // A card that has only just been posted is in sight itself.
    if (reach === "urgent" && !actions.includes("card") && (await courier.hidesReplies(channel))) {
      const notifyingNobody = mapInlines(card, (inline) => (isMention(inline) ? inline.text : inline));
      await courier.send({ channel, card: notifyingNobody, identity: [...identity, "in the channel"] });
    }
    actions.push(kind);
  }

  /** When the clock alone will next call for a reminder or a change of the card. */
  private nextLook({ messageId }: Post): number {
    const { situation, subscription, now } = this;
    if (!isOpen(situation, now)) return Infinity;
    const cardAgesAt = messageId ? now + Math.max(cardHoldsFor(situation, now), 1) : Infinity;
    return Math.min(cardAgesAt, nextReminderAt(situation.state, subscription.reminders, now));
  }
}

export async function runAlert(
  core: Core,
  courier: Courier,
  subscription: Subscription,
  maintenanceId: number,
): Promise<JobResult> {
  const at = moment(core);
  const [maintenance] = await loadMaintenances(at.tx, [maintenanceId]);
  if (!maintenance) return { kind: "done" };
  const post = (await loadPosts(at.tx, subscription.channel, [maintenanceId])).get(maintenanceId);
  if (!post && !isOpen(maintenance, at.now)) return { kind: "done" };
  return new Alert(core, courier, subscription, await situationOf(at, maintenance), at.now).run(post);
}
