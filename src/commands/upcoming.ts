import { describeFilter } from "../alerts/filter.js";
import { moment } from "../core.js";
import { openMaintenances } from "../maintenance/queries.js";
import { count } from "../text.js";
import { DAY } from "../time/clock.js";
import { formatDuration, parseDuration } from "../time/duration.js";
import { toCaller, type Command } from "./command.js";
import { FILTER_OPTIONS, FILTER_USAGE, filtered, filterFrom, listCard, withListCaveats } from "./listing.js";

/** A bare number means days. */
export function horizonFrom(words: readonly string[], fallback: number): number {
  const text = words.join(" ");
  if (text.toLowerCase() === "all") return Infinity;
  return text ? parseDuration(/^\d+$/.test(text) ? `${text}d` : text) : fallback;
}

export const upcoming: Command = {
  name: "upcoming",
  aliases: ["list"],
  topic: "Look",
  summary: "lists the work that is under way or coming",
  usage: `[7d|all] ${FILTER_USAGE}`,
  examples: ["upcoming 14d provider:zayo impact:outage", 'upcoming all site:"New York"'],
  options: [...FILTER_OPTIONS, "page"],
  role: "viewer",
  async run(call) {
    const horizon = horizonFrom(call.input.words, 7 * DAY);
    const filter = filterFrom(call.input);
    const found = await filtered(call, await openMaintenances(moment(call.core), horizon), filter);
    const total = found.length > 0 ? count(found.length, "maintenance") : "No maintenance";
    const scope = describeFilter(filter);
    const title = `${total} ${horizon < Infinity ? `in the next ${formatDuration(horizon)}` : "to come"}${scope && ` (${scope})`}`;
    return toCaller(await withListCaveats(call, await listCard(call, title, found)));
  },
};
