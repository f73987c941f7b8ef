import { describeFilter } from "../alerts/filter.js";
import { findSubscription } from "../alerts/subscriptions.js";
import { createFeed, feedsOf, revokeFeeds, type Feed } from "../calendar/feeds.js";
import { code, joined, link, paragraph, simpleCard, type Card } from "../cards/card.js";
import { short, time } from "../cards/wording.js";
import { transact } from "../core.js";
import { UserError } from "../errors.js";
import { clip, count } from "../text.js";
import { allows } from "./access.js";
import { refuseExtraWords, toCaller, type Call, type Command } from "./command.js";
import { commandLine } from "./line.js";
import { itemsOn, pagedCard, pageOf } from "./paging.js";
import { channelOf } from "./subscribe.js";

const MOST_PER_PERSON = 10;

/** Where calendars reach this server, without a closing slash. */
export type FeedBase = () => { url: string; isPublic: boolean };

function madeBy({ request }: Call): (feed: Feed) => boolean {
  return ({ createdBy }) => createdBy.id === request.caller.id;
}

function revokeLine({ input }: Call, { label, channel }: Feed): string {
  return commandLine("calendar", "revoke", label, ...(input.has("channel") ? [`channel:${channel}`] : []));
}

async function create(call: Call, channel: string, base: FeedBase): Promise<Card> {
  const { core, request } = call;
  const feed = await transact(core, async (at) => {
    if ((await feedsOf(at.tx, channel)).filter(madeBy(call)).length >= MOST_PER_PERSON)
      throw new UserError(`You have ${MOST_PER_PERSON} addresses here, which is the limit. See "calendar list".`);
    return createFeed(at, channel, request.caller);
  });
  const subscription = await findSubscription(core.db, channel);
  const filter = subscription && describeFilter(subscription.filter);
  const { url, isPublic } = base();
  const address = `${url}/calendar/${feed.token}.ics`;
  const lines = [
    [link(address, address)],
    [`Add it to your calendar as a subscription. It shows ${filter ? `work for ${filter}` : "all work"}.`],
    ["Anyone who has the address can read it, and it is shown only this once."],
    ...(isPublic ? [] : [["Other machines may not reach it until an admin sets http.publicUrl."]]),
  ];
  return simpleCard("good", `Calendar address ${feed.label}`, lines, [
    { label: "Revoke", command: revokeLine(call, feed), style: "danger" },
  ]);
}

async function list(call: Call, channel: string): Promise<Card> {
  const feeds = await feedsOf(call.core.db, channel);
  const page = pageOf(call, feeds.length);
  const blocks = itemsOn(page, feeds).flatMap((feed) =>
    paragraph([joined([code(feed.label), short(feed.createdBy.name), time(feed.createdAt, null, call.viewpoint)])], {
      label: "Revoke",
      command: revokeLine(call, feed),
    }),
  );
  return pagedCard(page, {
    tone: "info",
    title: count(feeds.length, "calendar address", "calendar addresses"),
    blocks,
  });
}

async function revoke(call: Call, channel: string, which: string | undefined): Promise<Card> {
  const feeds = await feedsOf(call.core.db, channel);
  const chosen = feeds.filter(which ? ({ label }) => which === "all" || which === label : madeBy(call));
  if (which && which !== "all" && chosen.length === 0)
    throw new UserError(`There is no calendar address "${clip(which, 6)}" here. See "calendar list".`);
  if (!chosen.every(madeBy(call)) && !allows(call.role, "operator"))
    throw new UserError("Revoking another person's address needs the operator role.");
  await revokeFeeds(call.core.db, chosen);
  return chosen.length > 0
    ? simpleCard("good", `Revoked ${count(chosen.length, "calendar address", "calendar addresses")}`)
    : simpleCard("muted", "There is no calendar address to revoke here");
}

export function calendarCommand(base: FeedBase): Command {
  return {
    name: "calendar",
    aliases: ["ical"],
    topic: "Channels",
    summary: "gives you a secret calendar address for the work that this channel follows",
    usage: "[list | revoke [LABEL|all]]",
    examples: ["calendar", "calendar list", "calendar revoke"],
    options: ["channel", "page"],
    role: "viewer",
    once: true,
    roleFor: (input) => (input.has("channel") ? "admin" : "viewer"),
    async run(call) {
      const [verb, which] = call.input.words.map((word) => word.toLowerCase());
      refuseExtraWords(call, verb === "revoke" ? 2 : Number(verb === "list"));
      const channel = channelOf(call);
      if (verb === "revoke") return toCaller(await revoke(call, channel, which));
      return toCaller(await (verb === "list" ? list(call, channel) : create(call, channel, base)));
    },
  };
}
