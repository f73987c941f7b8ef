import { unknownNamesIn } from "../alerts/filter-check.js";
import { parseLeads } from "../alerts/reminders.js";
import { parseSchedule } from "../alerts/schedule.js";
import {
  defaultOptions,
  findSubscription,
  sameOptions,
  saveSubscription,
  type Subscription,
  type SubscriptionOptions,
} from "../alerts/subscriptions.js";
import { simpleCard } from "../cards/card.js";
import { subscriptionLines } from "../cards/subscription.js";
import { isChatId, splitId } from "../chat/person.js";
import { transact, type Role } from "../core.js";
import { UserError } from "../errors.js";
import { clip } from "../text.js";
import { parseDuration } from "../time/duration.js";
import { parseZone } from "../time/zone.js";
import { refuseExtraWords, toCaller, toChannel, type Call, type Command } from "./command.js";
import type { Input } from "./input.js";
import { FILTER_OPTIONS, FILTER_USAGE, filterFrom } from "./scope.js";

const SETTINGS = [...FILTER_OPTIONS, "digest", "ahead", "remind", "mention"];

/** Acting on a channel that one is not in is for admins. */
export function roleForChannel(input: Input): Role {
  return input.has("channel") ? "admin" : "operator";
}

export function channelOf({ input, request }: Call): string {
  const channel = input.option("channel") ?? request.channel;
  if (!isChatId(channel))
    throw new UserError(`"${clip(channel, 40)}" is not a channel's id. Write it like slack:C0123.`);
  return channel;
}

export function refuseConfigured(subscription: Subscription | null): void {
  if (subscription?.origin === "settings") {
    throw new UserError(`The subscription of ${subscription.channel} comes from the settings file. Change it there.`);
  }
}

function mentionFrom({ input, request }: Call, channel: string): string | null {
  const text = input.option("mention");
  if (!text || /^(off|none|nobody)$/i.test(text)) return null;
  return (
    request.mentioned?.[0]?.id ?? (isChatId(text) ? text : `${splitId(channel).platform}:${text.replace(/^@/, "")}`)
  );
}

/** What is not given stays as it was. */
function optionsFrom(call: Call, channel: string, old: SubscriptionOptions): SubscriptionOptions {
  const { input } = call;
  const zone = input.option("tz");
  const [digest, ahead] = [input.option("digest"), input.option("ahead")];
  const leads = input.list("remind");
  return {
    filter: filterFrom(input, old.filter),
    zone: zone ? parseZone(zone) : old.zone,
    digest: digest ? parseSchedule([digest, ...input.words].join(" ")) : old.digest,
    ahead: ahead ? parseDuration(ahead) : old.ahead,
    reminders: leads.length > 0 ? parseLeads(leads) : old.reminders,
    mention: input.has("mention") ? mentionFrom(call, channel) : old.mention,
  };
}

/** Null when the subscription is as it was. */
function deedOf(old: Subscription | null, saved: Subscription): string | null {
  if (!old) return "subscribed";
  if (!sameOptions(old, saved)) return "updated the subscription of";
  return old.paused ? "resumed the subscription of" : null;
}

export const subscribe: Command = {
  name: "subscribe",
  topic: "Channels",
  summary: "sends alerts, reminders and digests to this channel, or changes how",
  usage: `${FILTER_USAGE} [tz:ZONE] [digest:"weekdays 08:00"|off] [ahead:7d] [remind:1d,1h|off] [mention:@GROUP]`,
  examples: [
    "subscribe",
    'subscribe site:Frankfurt impact:outage tz:Europe/Berlin digest:"weekdays 08:00" remind:2h',
    "subscribe site:any",
  ],
  options: [...SETTINGS, "channel"],
  role: "operator",
  roleFor: roleForChannel,
  async run(call) {
    const { core, input, request } = call;
    // A schedule has spaces, and its quotes are often forgotten.
    if (!input.option("digest")) refuseExtraWords(call);
    const channel = channelOf(call);
    return transact(core, async (at) => {
      const old = await findSubscription(at.tx, channel);
      if ([...SETTINGS, "tz"].some((name) => input.has(name))) refuseConfigured(old);
      const options = optionsFrom(call, channel, old ?? defaultOptions(core.policy.zone));
      const saved = await saveSubscription(at, channel, old?.origin ?? "chat", options);
      const unknown = (await unknownNamesIn(at.tx, saved.filter)).map((sentence) => [`⚠️ ${sentence}`]);
      const here = channel === request.channel;
      const deed = deedOf(old, saved);
      const title = deed
        ? `${request.caller.name} ${deed} ${here ? "this channel" : channel}`
        : `Nothing changed: ${here ? "this channel" : channel} is already subscribed`;
      return (here && deed ? toChannel : toCaller)(
        simpleCard(unknown.length > 0 ? "warning" : "good", title, [...subscriptionLines(saved, at.now), ...unknown]),
      );
    });
  },
};
