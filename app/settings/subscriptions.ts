import { z } from "zod";
import { chatId, duration, listOf, names, text, through, zone } from "../../adapters/settings-fields.js";
import { parseImpact } from "../../src/alerts/filter.js";
import { parseLeads } from "../../src/alerts/reminders.js";
import { parseSchedule } from "../../src/alerts/schedule.js";
import { defaultOptions, type SubscriptionOptions } from "../../src/alerts/subscriptions.js";

/** `digest: false` is how many people write "off" in YAML. */
const offOr = (value: unknown): unknown => (value === false ? "off" : value);

const subscription = z.strictObject({
  channel: chatId,
  providers: names,
  sites: names,
  tags: names,
  impact: text.transform(through((value) => parseImpact(value))).optional(),
  zone: zone.optional(),
  digest: z.preprocess(offOr, text.transform(through((value) => parseSchedule(value)))).optional(),
  ahead: duration.optional(),
  reminders: z.preprocess(offOr, listOf(text).transform(through(parseLeads))).optional(),
  mention: chatId.optional(),
});

export const subscriptionSettings = listOf(subscription).superRefine((subscriptions, context) => {
  subscriptions.forEach(({ channel }, index) => {
    if (subscriptions.findIndex((other) => other.channel === channel) === index) return;
    const message = "is listed twice. A channel has one subscription; its filters take lists";
    context.addIssue({ code: "custom", path: [index, "channel"], message });
  });
});

/** By channel. */
export function configuredSubscriptions(
  settings: z.output<typeof subscriptionSettings>,
  defaultZone: string,
): Map<string, SubscriptionOptions> {
  return new Map(
    settings.map(({ channel, providers, sites, tags, impact = null, ...given }) => {
      const usual = defaultOptions(given.zone ?? defaultZone);
      const { digest = usual.digest, ahead = usual.ahead, reminders = usual.reminders, mention = null } = given;
      return [
        channel,
        { filter: { providers, sites, tags, impact }, zone: usual.zone, digest, ahead, reminders, mention },
      ];
    }),
  );
}
