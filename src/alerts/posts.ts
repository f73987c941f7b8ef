import { isOpen } from "../maintenance/record.js";
import type { Situation } from "../maintenance/situation.js";
import { fromJson, inChunks, json, type Tx } from "../store/database.js";
import { toDate, toSeconds } from "../time/clock.js";
import { passes } from "./filter.js";
import { newsSince, toldOf, type News, type Told } from "./news.js";
import { dueReminder, type Reminder } from "./reminders.js";
import type { Subscription } from "./subscriptions.js";

/** What one channel has been told about one maintenance. */
export interface Post {
  maintenanceId: number;
  channel: string;
  messageId: string | null;
  cardHash: string | null;
  told: Told;
  toldAt: number;
  revision: number;
}

export async function loadPosts(
  tx: Tx,
  channel: string,
  maintenanceIds: readonly number[],
): Promise<Map<number, Post>> {
  const rows = await inChunks(maintenanceIds, (chunk) =>
    tx.post.findMany({ where: { channel, maintenanceId: { in: chunk } } }),
  );
  return new Map(
    rows.map((row) => [row.maintenanceId, { ...row, told: fromJson<Told>(row.told), toldAt: toSeconds(row.toldAt) }]),
  );
}

export async function savePost(tx: Tx, post: Post): Promise<void> {
  const { maintenanceId, channel } = post;
  const row = { ...post, told: json(post.told), toldAt: toDate(post.toldAt) };
  await tx.post.upsert({ where: { maintenanceId_channel: { maintenanceId, channel } }, create: row, update: row });
}

/** What is due to a channel that has already heard of a maintenance. */
export function dueSince(
  post: Post,
  situation: Situation,
  { reminders }: Subscription,
  now: number,
): { news: News | null; reminder: Reminder | null } {
  const news = newsSince(post.told, toldOf(situation, now), now);
  const moved = news?.changes.some(({ kind }) => kind === "rescheduled" || kind === "reinstated");
  return {
    news,
    reminder: moved || situation.withdrawn ? null : dueReminder(situation.state, reminders, post.toldAt, now),
  };
}

/** Whether a channel that has no card for a maintenance should get one now. */
export function needsCard(
  post: Post | undefined,
  situation: Situation,
  subscription: Subscription,
  now: number,
): boolean {
  if (!post) return isOpen(situation, now) && passes(situation, subscription.filter);
  if (post.messageId !== null || situation.until <= now) return false;
  const { news, reminder } = dueSince(post, situation, subscription, now);
  return news !== null || reminder !== null;
}
