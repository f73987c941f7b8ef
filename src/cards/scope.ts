// How a list says which work it is about.
import { describeFilter, type Filter } from "../alerts/filter.js";
import { commandLine } from "../commands/line.js";
import { DAY, MINUTE } from "../time/clock.js";
import { formatDuration } from "../time/duration.js";
import { formatTime, type Viewpoint } from "../time/format.js";
import type { Button } from "./card.js";

export interface Scope {
  /** Seconds that it looks ahead. */
  ahead: number;
  filter: Filter;
}

/** A horizon that is no round length was given as a day. */
export function horizonWords(ahead: number, viewpoint: Viewpoint): string {
  if (ahead === Infinity) return "ahead";
  if (ahead % MINUTE === 0) return `in the next ${formatDuration(ahead)}`;
  return `until ${formatTime(Math.round(viewpoint.now + ahead), null, viewpoint)}`;
}

export function scopeWords({ ahead, filter }: Scope, viewpoint: Viewpoint): string {
  const described = describeFilter(filter);
  return `${horizonWords(ahead, viewpoint)}${described && ` (${described})`}`;
}

/** @param zone For a card whose zone need not be its channel's. */
export function listAllButton({ ahead, filter: { providers, sites, tags, impact } }: Scope, zone?: string): Button {
  const options = Object.entries({ provider: providers, site: sites, tag: tags, impact: impact ? [impact] : [] });
  const words = options.flatMap(([option, names]) => names.map((name) => `${option}:${name}`));
  const horizon = ahead === Infinity ? "all" : `${Math.ceil(ahead / DAY)}d`;
  return { label: "List all", command: commandLine("upcoming", horizon, ...words, ...(zone ? [`tz:${zone}`] : [])) };
}
