import { describeFilter } from "../alerts/filter.js";
import type { Subscription } from "../alerts/subscriptions.js";
import { formatDuration } from "../time/duration.js";
import { strong, type Line } from "./card.js";
import { time } from "./wording.js";

export function subscriptionLines(subscription: Subscription, now: number): Line[] {
  const { filter, zone, digest, ahead, nextDigestAt, reminders, mention, paused } = subscription;
  return [
    [`Alerts: ${describeFilter(filter) || "all work"} · times in ${zone}`],
    [`Reminders: ${reminders.length > 0 ? `${reminders.map(formatDuration).join(" and ")} before the start` : "off"}`],
    digest && nextDigestAt
      ? [`Digest: ${digest}, looking ${formatDuration(ahead)} ahead · next `, time(nextDigestAt, null, { zone, now })]
      : ["Digest: off"],
    ...(mention ? [[`Mentions ${mention} when a site or group would be cut off`]] : []),
    ...(paused ? [[strong("Paused:"), ` ${paused.reason}`]] : []),
  ];
}
