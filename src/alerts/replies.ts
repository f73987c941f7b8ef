// What is due in the thread of a card, how far it must carry, and whom it notifies.
import type { Card } from "../cards/card.js";
import { duringWindow } from "../cards/headline.js";
import { newsCard, reminderCard } from "../cards/replies.js";
import { personWithId, splitId, type Person } from "../chat/person.js";
import { uniqueBy } from "../collections.js";
import type { Situation } from "../maintenance/situation.js";
import { isIsolation, isLoud, isUrgent, toldOf, touchesIsolation } from "./news.js";
import { dueSince, type Post } from "./posts.js";
import type { Subscription } from "./subscriptions.js";

export interface Reply {
  kind: "reply" | "reminder";
  /** The same whenever this reply is due. */
  about: unknown;
  card: Card;
  /** A loud one also shows in the channel where the platform can do that, and an urgent one everywhere. */
  reach: "quiet" | "loud" | "urgent";
}

export function repliesDue(post: Post, situation: Situation, subscription: Subscription, now: number): Reply[] {
  const { channel, zone, mention } = subscription;
  const { news, reminder } = dueSince(post, situation, subscription, now);
  const viewpoint = { zone, now };
  const onCall = mention ? [personWithId(mention)] : [];
  const replies: Reply[] = [];
  if (news) {
    const involved = [situation.owner, post.told.acknowledgedBy].filter(
      (person): person is Person => splitId(person?.id ?? "").platform === splitId(channel).platform,
    );
    const notified = [...(touchesIsolation(news) ? onCall : []), ...(isLoud(news) ? involved : [])];
    replies.push({
      kind: "reply",
      about: news,
      card: newsCard(
        situation,
        news,
        viewpoint,
        uniqueBy(notified, ({ id }) => id),
      ),
      reach: isUrgent(news, post.told, toldOf(situation, now), now) ? "urgent" : isLoud(news) ? "loud" : "quiet",
    });
  }
  if (reminder) {
    const night = duringWindow(situation, reminder.window);
    const isUnseenCutOff = !night.acknowledged && night.risks.some(isIsolation);
    replies.push({
      kind: "reminder",
      about: reminder.at,
      card: reminderCard(night, reminder.window, viewpoint, isUnseenCutOff ? onCall : []),
      reach: isUnseenCutOff ? "urgent" : "loud",
    });
  }
  return replies;
}
