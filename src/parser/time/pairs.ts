// Decides which clock time ends the window that another starts.
import type { Clock } from "./clocks.js";
import { inContext, movesAway } from "./context.js";
import type { Mention } from "./mentions.js";
import { WEEKDAY_NUMBERS } from "./names.js";
import { zoneKey, type Zone } from "./zones.js";

export type Timed = Mention & { clock: Clock };

const RANGE =
  /^[ ,)*]*(?:-{1,2}>?|=?>|~|→|to|until|till?|through(?: to)?|thru|and|bis(?: zum)?|und|a|au|al|et|jusqu'au?|y|hasta|ate|as|e|alle|tot|en|do|til|ile|s\/d|sampai|до|по|至|到|から|부터)(?: (?:approx\w*\.?|about|las|el|ore|on|the|as|godz\.|klo?\.?))?(?: ([a-z-]+),?(?: at)?)? ?$/;
/** How many lines may lie between a start and its end. */
const REACH = 8;

function isTimed(mention: Mention | undefined): mention is Timed {
  return mention?.clock !== undefined;
}

export function zoneOf(mention: Mention): Zone | undefined {
  return mention.zone ?? mention.labelZone;
}

function closesRange(start: Timed, end: Timed): boolean {
  if (end.glue === undefined) return false;
  if (/^ ?[|/] ?$/.test(end.glue) || (end.glue === " " && (start.days || !end.days))) {
    const namesOneEdge = start.role !== undefined;
    return (
      !namesOneEdge &&
      zoneKey(start.zone ?? (end.glue === " " ? end.zone : undefined)) === zoneKey(end.zone) &&
      start.clock.seconds !== end.clock.seconds
    );
  }
  const [range, weekday] = RANGE.exec(end.glue) ?? [];
  if (range === undefined || (weekday !== undefined && !WEEKDAY_NUMBERS.has(weekday))) return false;
  // "Moved from Monday 22:00 to Friday 22:00" gives two starts.
  return !(movesAway(start) && /\bto\b/.test(end.glue) && start.days && end.days);
}

/** The waiting start that an end belongs to: tables give all starts first, and local and UTC lines interleave. */
function takeStart(waiting: Timed[], end: Timed): Timed | undefined {
  const near = waiting.filter(
    (start) =>
      end.line >= start.line &&
      end.line - start.line <= REACH &&
      (start.role === "start" || end.line - start.line <= 1),
  );
  const scoreOf = (start: Timed): number =>
    16 * Number(start.column > 0 && start.column === end.column && start.line !== end.line) +
    8 * Number(start.place === end.place) +
    4 * Number(start.role === "start") +
    2 * Number(start.kind === end.kind) +
    Number(zoneKey(zoneOf(start)) === zoneKey(zoneOf(end)));
  let [best] = near.sort((a, b) => scoreOf(b) - scoreOf(a) || b.line - a.line);
  // Starts that are listed under one label take their ends in order.
  for (const above of near)
    if (best && above.line === best.line - 1 && above.labels[0] === best.labels[0] && scoreOf(above) === scoreOf(best))
      best = above;
  if (best) waiting.splice(waiting.indexOf(best), 1);
  return best;
}

/** A "new end" that has no start of its own ends the window above it. */
function replacesEnd(ends: Map<Timed, Timed | undefined>, end: Timed): boolean {
  const near = [...ends.keys()].filter(({ kind, line }) => kind === "planned" && Math.abs(end.line - line) <= REACH);
  const start = near.findLast((each) => zoneKey(zoneOf(each)) === zoneKey(zoneOf(end))) ?? near.at(-1);
  if (!start || !ends.get(start)) return false;
  ends.set(start, end);
  return true;
}

/** Where nothing else has an end, the time on the line below a start is likely to be it, whatever its label. */
function guessEnd(ends: Map<Timed, Timed | undefined>): void {
  const starts = [...ends.keys()].filter(({ days, place, glue }) => days && place !== "subject" && glue === undefined);
  const [start, next] = starts;
  if (!start || !next || starts.length > 2 || [...ends.values()].some(Boolean)) return;
  const [above, own] = [start, next].map(({ labels: [label = ""] }) => label.replace(/\d+/g, ""));
  if (next.line !== start.line + 1 || next.role || next.kind !== start.kind || !above || !own || above === own) return;
  if (zoneKey(zoneOf(start)) !== zoneKey(zoneOf(next))) return;
  ends.set(start, { ...next, doubt: `"${next.source}" was taken to be the end` });
  ends.delete(next);
}

export function pairUp(all: Mention[]): [Timed, Timed | undefined][] {
  const mentions = inContext(all.filter(({ place }) => place !== "aside"));
  const ends = new Map<Timed, Timed | undefined>();
  const waiting: Timed[] = [];
  const unclaimed: Timed[] = [];
  for (let index = 0; index < mentions.length; index++) {
    const [mention, next] = [mentions[index], mentions[index + 1]];
    if (!isTimed(mention)) continue;
    if (isTimed(next) && closesRange(mention, next)) {
      if (mention.kind === "new") next.kind = "new";
      ends.set(mention, next);
      index++;
    } else if (mention.role === "end") {
      const start = takeStart(waiting, mention);
      if (start) ends.set(start, mention);
      else if (mention.kind === "new" && mention.place === "prose")
        ends.set({ ...mention, role: "extension" }, undefined);
      else if (mention.kind === "new" && replacesEnd(ends, mention)) continue;
      else if (mention.place === "labelled") unclaimed.push(mention);
    } else {
      const earlier = mention.role === "start" && mention.place === "labelled" ? unclaimed.pop() : undefined;
      const end = earlier && mention.line - earlier.line <= REACH ? earlier : undefined;
      ends.set(mention, end);
      if (!end && waiting.push(mention) > 20) waiting.shift();
    }
  }
  guessEnd(ends);
  return [...ends];
}
