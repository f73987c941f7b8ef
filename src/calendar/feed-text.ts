import ICAL from "ical.js";
import { describeFilter, EVERYTHING, passes } from "../alerts/filter.js";
import { findSubscription } from "../alerts/subscriptions.js";
import type { Moment } from "../core.js";
import { toMaintenances } from "../maintenance/record.js";
import { situationsOf } from "../maintenance/situation.js";
import { inTurns } from "../store/batches.js";
import { oneLine } from "../text.js";
import { DAY, toDate, toSeconds } from "../time/clock.js";
import { eventsOf, extension, text, type Component, type Property } from "./events.js";

const LOOKS_BACK = 30 * DAY;
const BATCH = 50;
const CLOSING = "END:VCALENDAR\r\n";

// A line may have 75 octets, and ical.js does not count the space that starts a continued one.
ICAL.foldLength = 74;

function opening(filterWords: string): string {
  const name = oneLine(`Maintenance${filterWords && `: ${filterWords}`}`);
  const properties: Property[] = [
    text("version", "2.0"),
    text("prodid", "-//maintbot//Maintenance feed//EN"),
    extension("name", name),
    extension("x-wr-calname", name),
    ["refresh-interval", {}, "duration", "PT15M"],
    extension("x-published-ttl", "PT15M"),
  ];
  return ICAL.stringify(["vcalendar", properties, []] satisfies Component).slice(0, -CLOSING.length);
}

/** The work that a channel's subscription covers. The text is the same until that work changes or ages out. */
export async function feedText(at: Moment, channel: string): Promise<string> {
  const { tx, now } = at;
  const filter = (await findSubscription(tx, channel))?.filter ?? EVERYTHING;
  const recent = await tx.maintenance.findMany({
    where: { until: { gt: toDate(now - LOOKS_BACK) } },
    select: { id: true },
  });
  const ids = recent.map(({ id }) => id).sort((a, b) => a - b);
  const parts = [opening(describeFilter(filter))];
  for await (const batch of inTurns(ids, BATCH)) {
    const rows = await tx.maintenance.findMany({ where: { id: { in: batch } }, orderBy: { id: "asc" } });
    const situations = new Map(
      (await situationsOf(at, toMaintenances(rows), { withRisks: false })).map((one) => [one.id, one]),
    );
    for (const { id, revision, changedAt } of rows) {
      const situation = situations.get(id);
      if (!situation || !passes(situation, filter)) continue;
      const events = eventsOf(situation, { revision, changedAt: toSeconds(changedAt) });
      parts.push(...events.map((event) => ICAL.stringify(event)));
    }
  }
  return [...parts, CLOSING].join("");
}
