import { randomBytes } from "node:crypto";
import { splitId, type Person } from "../chat/person.js";
import { allows, roleOf } from "../commands/access.js";
import type { Moment } from "../core.js";
import { sha256 } from "../hash.js";
import { fromJson, json, type Row, type Tx } from "../store/database.js";
import { toDate, toSeconds } from "../time/clock.js";

export interface Feed {
  tokenHash: string;
  /** Names it in chat without giving its address away. */
  label: string;
  channel: string;
  createdBy: Person;
  createdAt: number;
}

function toFeed({ tokenHash, channel, createdBy, createdAt }: Row.Feed): Feed {
  const label = tokenHash.slice(0, 6);
  return { tokenHash, label, channel, createdBy: fromJson<Person>(createdBy), createdAt: toSeconds(createdAt) };
}

/** Only a hash of the token is kept, so this is the one time that it can be shown. */
export async function createFeed({ tx, now }: Moment, channel: string, by: Person): Promise<Feed & { token: string }> {
  const token = randomBytes(24).toString("hex");
  const data = { tokenHash: sha256(token), channel, createdBy: json(by), createdAt: toDate(now) };
  return { ...toFeed(await tx.feed.create({ data })), token };
}

export async function feedsOf(tx: Tx, channel: string): Promise<Feed[]> {
  return (await tx.feed.findMany({ where: { channel }, orderBy: { createdAt: "asc" } })).map(toFeed);
}

export async function revokeFeeds(tx: Tx, feeds: readonly Feed[]): Promise<void> {
  for (const { tokenHash } of feeds) await tx.feed.deleteMany({ where: { tokenHash } });
}

/** An address works only while the person who made it may still look. The console's user owns the machine. */
export async function findFeed({ tx, policy }: Moment, token: string): Promise<Feed | null> {
  const row = await tx.feed.findUnique({ where: { tokenHash: sha256(token) } });
  if (!row) return null;
  const feed = toFeed(row);
  const role = roleOf(policy.access, { caller: feed.createdBy, channel: feed.channel });
  return allows(role, "viewer") || splitId(feed.createdBy.id).platform === "console" ? feed : null;
}
