// Which work a list is about: how far it looks ahead, and its filter.
import { isKnownProvider, isKnownSite } from "../alerts/filter-check.js";
import { EVERYTHING, parseImpact, type Filter } from "../alerts/filter.js";
import type { Scope } from "../cards/scope.js";
import { UserError } from "../errors.js";
import { severity } from "../parser/reading.js";
import { clip } from "../text.js";
import { DAY } from "../time/clock.js";
import { dayIn } from "../time/day.js";
import { durationIn, parseDuration } from "../time/duration.js";
import type { Viewpoint } from "../time/format.js";
import { parseWhen } from "../time/when.js";
import type { Call } from "./command.js";
import type { Input } from "./input.js";

export const FILTER_OPTIONS = ["provider", "site", "tag", "impact"];
export const FILTER_USAGE = "[provider:NAME] [site:NAME] [tag:NAME] [impact:LEAST]";

const MOST_HORIZON_WORDS = 4;
/** Each reaches at least as far as anyone could mean by it, and the answer says how far that is. */
const PERIOD_DAYS = new Map([
  ["all", Infinity],
  ["week", 7],
  ["this week", 7],
  ["weekend", 7],
  ["this weekend", 7],
  ["next week", 14],
  ["month", 31],
  ["this month", 31],
  ["next month", 62],
]);

/** `base` with whichever parts the input gives; "any" empties a part. */
export function filterFrom(input: Input, base: Filter = EVERYTHING): Filter {
  const list = (name: string, old: string[]): string[] =>
    input.has(name) ? input.list(name).filter((value) => !/^(any|all)$/i.test(value)) : old;
  const [least = null] = list("impact", base.impact ? [base.impact] : [])
    .map((text) => parseImpact(text, "impact"))
    .sort((a, b) => severity(a) - severity(b));
  return {
    providers: list("provider", base.providers),
    sites: list("site", base.sites),
    tags: list("tag", base.tags),
    impact: least,
  };
}

/** Null when the text is no horizon. A bare number means days. */
function horizonIn(text: string, viewpoint: Viewpoint): number | null {
  const days = PERIOD_DAYS.get(text);
  if (days) return days * DAY;
  const length = text
    .replace(/^(?:next|in) /, "")
    .replace(/^\d+$/, "$&d")
    .replace(/^(\d{1,2}) ?mo(?:nths?)?$/, (_, months: string) => `${31 * Number(months)}d`);
  if (durationIn(length) !== null) return parseDuration(length);
  const day = dayIn(text);
  if (!day) return null;
  const until = parseWhen(day.kind === "tonight" ? "tomorrow 08:00" : `${text} 23:59:59`, viewpoint);
  if (until < viewpoint.now) throw new UserError(`"${text}" is over. "search" also finds past work.`);
  return until - viewpoint.now;
}

/** The input's filter, with the site or provider that these words name without its option. */
export async function namedFilter({ core, input }: Call, words: readonly string[], base?: Filter): Promise<Filter> {
  const [filter, name] = [filterFrom(input, base), words.join(" ")];
  if (!name) return filter;
  if (await isKnownSite(core.db, name)) return { ...filter, sites: [...input.list("site"), name] };
  if (await isKnownProvider(core.db, name)) return { ...filter, providers: [...input.list("provider"), name] };
  throw new UserError(`"${clip(name, 40)}" is not a duration such as 14d, nor a day, a known site or a provider.`);
}

export async function scopeFrom(call: Call, ahead: number, base?: Filter): Promise<Scope> {
  const { input, viewpoint } = call;
  const { words } = input;
  for (let size = Math.min(words.length, MOST_HORIZON_WORDS); size > 0; size--) {
    for (const at of [0, words.length - size]) {
      const text = words.slice(at, at + size).join(" ");
      const horizon = horizonIn(text.toLowerCase(), viewpoint);
      if (horizon === null) continue;
      return { ahead: horizon, filter: await namedFilter(call, words.toSpliced(at, size), base) };
    }
  }
  return { ahead, filter: await namedFilter(call, words, base) };
}
