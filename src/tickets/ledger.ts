// The one way in which a sent ticket changes: each step is kept, audited and queued for its threads together.
import { announce } from "../alerts/announce.js";
import type { Moment } from "../core.js";
import { enqueue } from "../jobs/queue.js";
import { logActivity } from "../maintenance/activity.js";
import { json } from "../store/database.js";
import { clip, keyOf, oneLine } from "../text.js";
import { toDate } from "../time/clock.js";
import { loadTicket } from "./queries.js";
import { ticketLabel, ticketName, type Happening, type Ticket } from "./ticket.js";

const LONGEST_TEXT = 8000;
const MOST_LINKS = 10;

export const FOLLOW_JOB = "ticket-follow";
export const THREAD_JOB = "ticket-thread";

export interface FollowPayload {
  ticketId: number;
}

export interface ThreadPayload extends FollowPayload {
  fromEvent: number;
}

/** Has the server watch a ticket: for the end of its wait, and then for news at its desk. */
export function follow(at: Moment, { id, desk }: Ticket): Promise<void> {
  const payload: FollowPayload = { ticketId: id };
  return enqueue(at, [{ kind: FOLLOW_JOB, key: `${FOLLOW_JOB} ${id}`, lane: `desk ${desk}`, payload }]);
}

/** Every channel that has the maintenance's card; failing that, the one in which the ticket was asked for. */
async function channelsOf({ tx }: Moment, { maintenanceId, channel }: Ticket): Promise<string[]> {
  const posts = await tx.post.findMany({
    where: { maintenanceId, messageId: { not: null } },
    select: { channel: true },
  });
  const subscribed = await tx.subscription.findMany({
    where: { channel: { in: posts.map((post) => post.channel) } },
    select: { channel: true },
  });
  return subscribed.length > 0 ? subscribed.map((subscription) => subscription.channel) : [channel];
}

async function audit({ tx, now }: Moment, ticket: Ticket, { author, what, text = "" }: Happening): Promise<void> {
  const line = oneLine(`${ticketLabel(ticket)}: ${ticketName(ticket)} ${what}`);
  const callerId = `desk:${ticket.desk}`;
  await tx.audit.createMany({
    data: {
      at: toDate(now),
      callerId,
      callerName: author,
      channel: ticket.channel,
      via: "ticket",
      text: line,
      result: "ok",
      detail: clip(oneLine(text), 500),
      searchKey: keyOf([callerId, author, ticket.channel, line].join(" ")),
    },
  });
}

/** PostgreSQL holds neither NUL nor half a surrogate pair. */
export function storable(text: string): string {
  return text.replace(/[\0\p{Cs}]/gu, "");
}

function bounded({ author, what, text = "", links = [], ...rest }: Happening): Happening {
  return {
    ...rest,
    author: clip(oneLine(author), 200),
    what: clip(oneLine(what), 300),
    text: clip(storable(text).trim(), LONGEST_TEXT),
    links: links.slice(0, MOST_LINKS).map(({ name, url }) => ({ name: clip(oneLine(name), 100), url: oneLine(url) })),
  };
}

export async function hasEvent({ tx }: Moment, ticketId: number, key: string): Promise<boolean> {
  return (await tx.ticketEvent.count({ where: { ticketId, key } })) > 0;
}

/**
 * Needs a transaction. Gives the ticket as it then is.
 * @param key Makes it happen once, however often it is reported.
 */
export async function record(
  at: Moment,
  ticketId: number,
  happening: Happening,
  { key, stateText = "" }: { key?: string | undefined; stateText?: string } = {},
): Promise<Ticket> {
  const { tx, now } = at;
  if (key !== undefined && (await hasEvent(at, ticketId, key))) return loadTicket(tx, ticketId);
  const event = bounded(happening);
  if (event.state) await tx.ticket.update({ where: { id: ticketId }, data: { state: event.state, stateText } });
  const ticket = await loadTicket(tx, ticketId);
  const { id } = await tx.ticketEvent.create({ data: { ticketId, key, at: toDate(now), data: json(event) } });
  await audit(at, ticket, event);
  if (event.state) {
    const text = `${ticketName(ticket)} ${event.what}`;
    await logActivity(at, ticket.maintenanceId, { kind: "ticket", author: event.author, text });
    await announce(at, [ticket.maintenanceId]);
  }
  const payload: ThreadPayload = { ticketId, fromEvent: id };
  await enqueue(
    at,
    (await channelsOf(at, ticket)).map((lane) => ({
      kind: THREAD_JOB,
      key: `${THREAD_JOB} ${ticketId} ${lane}`,
      lane,
      payload,
    })),
  );
  return ticket;
}
