import type { Moment } from "../core.js";
import { fingerprint } from "../hash.js";
import { fromJson, json, type Row, type Tx } from "../store/database.js";
import { DAY, HOUR, toDate, toSeconds } from "../time/clock.js";
import { announceOpenWork } from "./announce.js";
import { EVERYTHING, type Filter } from "./filter.js";
import { nextRun } from "./schedule.js";

export interface SubscriptionOptions {
  filter: Filter;
  zone: string;
  /** A schedule, or null for no digest. */
  digest: string | null;
  /** Seconds that a digest looks ahead. */
  ahead: number;
  /** Seconds before each planned window. */
  reminders: number[];
  /** Who is notified when a place would be cut off. */
  mention: string | null;
}

export interface Subscription extends SubscriptionOptions {
  channel: string;
  origin: "settings" | "chat";
  nextDigestAt: number | null;
  paused: { at: number; reason: string } | null;
}

export function defaultOptions(zone: string): SubscriptionOptions {
  return { filter: EVERYTHING, zone, digest: "mon 09:00", ahead: 7 * DAY, reminders: [DAY, HOUR], mention: null };
}

function optionsOf({ filter, zone, digest, ahead, reminders, mention }: SubscriptionOptions): SubscriptionOptions {
  return { filter, zone, digest, ahead, reminders, mention };
}

export function sameOptions(one: SubscriptionOptions, other: SubscriptionOptions): boolean {
  return fingerprint(optionsOf(one)) === fingerprint(optionsOf(other));
}

export function toSubscription(row: Row.Subscription): Subscription {
  return {
    ...fromJson<SubscriptionOptions>(row.options),
    channel: row.channel,
    origin: row.origin as Subscription["origin"],
    nextDigestAt: row.nextDigestAt && toSeconds(row.nextDigestAt),
    paused: row.pausedAt && { at: toSeconds(row.pausedAt), reason: row.pausedReason ?? "" },
  };
}

export async function findSubscription(tx: Tx, channel: string): Promise<Subscription | null> {
  const row = await tx.subscription.findUnique({ where: { channel } });
  return row && toSubscription(row);
}

export async function listSubscriptions(tx: Tx): Promise<Subscription[]> {
  return (await tx.subscription.findMany({ orderBy: { channel: "asc" } })).map(toSubscription);
}

/** Creates, changes or resumes a subscription, and has the channel told of the open work that it covers. */
export async function saveSubscription(
  at: Moment,
  channel: string,
  origin: Subscription["origin"],
  options: SubscriptionOptions,
): Promise<Subscription> {
  const old = await findSubscription(at.tx, channel);
  const { digest, zone } = options;
  // Keeping the time of an unchanged schedule is what lets a missed digest go out late.
  const nextDigestAt =
    digest && ((old?.digest === digest && old.zone === zone && old.nextDigestAt) || nextRun(digest, zone, at.now));
  const data = {
    origin,
    options: json(optionsOf(options)),
    nextDigestAt: nextDigestAt ? toDate(nextDigestAt) : null,
    pausedAt: null,
    pausedReason: null,
  };
  const row = await at.tx.subscription.upsert({ where: { channel }, create: { channel, ...data }, update: data });
  await announceOpenWork(at, { channels: [channel] });
  return toSubscription(row);
}

export async function removeSubscription({ tx }: Moment, channel: string): Promise<void> {
  await tx.subscription.deleteMany({ where: { channel } });
}

/** Makes the subscriptions that come from the settings file match it. With `prune`, those that left it are removed. */
export async function applyConfigured(
  at: Moment,
  configured: ReadonlyMap<string, SubscriptionOptions>,
  prune: boolean,
): Promise<void> {
  const existing = await listSubscriptions(at.tx);
  for (const [channel, options] of configured) {
    const old = existing.find((subscription) => subscription.channel === channel);
    const unchanged = old?.origin === "settings" && sameOptions(old, options);
    if (!unchanged) await saveSubscription(at, channel, "settings", options);
  }
  const gone = existing.filter(({ channel, origin }) => prune && origin === "settings" && !configured.has(channel));
  for (const { channel } of gone) await removeSubscription(at, channel);
}
