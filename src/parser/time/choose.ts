// Picks the nights of the work from all the times that a notice mentions.
import type { Document } from "../document/model.js";
import { DAY } from "./clocks.js";
import { PLACES, type Mention } from "./mentions.js";
import type { Night } from "./resolve.js";
import { withoutTwins } from "./twins.js";

export interface Choice {
  planned: Night[];
  backups: Night[];
}

export function isComplete(night: Night): boolean {
  return night.end !== undefined;
}

/** The nights from the most trusted place that has any with an end; else from the most trusted place. */
function mostTrusted(nights: Night[]): Night[] {
  const tiers = PLACES.map((place) => nights.filter(({ span }) => span.place === place));
  const tier = tiers.find((some) => some.some(isComplete)) ?? tiers.find((some) => some.length > 0) ?? [];
  const complete = tier.filter(isComplete);
  // A later night whose end is still open is a night all the same.
  const isLaterNight = ({ span, start }: Night): boolean =>
    span.place === "labelled" && span.origin.role === "start" && complete.every(({ end = 0 }) => start > end + DAY / 2);
  if (complete.length > 0) return tier.filter((night) => isComplete(night) || isLaterNight(night));
  // Prose has many lone times (an update's, a deadline); only the first is likely to be the start.
  return tier[0]?.span.place === "labelled" ? tier : tier.filter(({ span }) => span === tier[0]?.span);
}

function isInside(inner: Night, outer: Night): boolean {
  if (inner === outer || inner.end === undefined || outer.end === undefined) return false;
  return inner.start >= outer.start && inner.end <= outer.end && inner.end - inner.start < outer.end - outer.start;
}

/** A period of days gives way to the nights listed within it; any other window keeps its place over a part of it. */
function withoutNested(nights: Night[], backups: Night[] = []): Night[] {
  const isSummary = (outer: Night): boolean =>
    (outer.end ?? 0) - outer.start > DAY &&
    nights.some((inner) => isInside(inner, outer)) &&
    [...nights, ...backups].filter((inner) => isInside(inner, outer)).length > 1;
  const kept = nights.filter((night) => !isSummary(night));
  return kept.filter((inner) => !kept.some((outer) => isInside(inner, outer)));
}

function numberOf({ span }: Night): string | undefined {
  return /^(?:(?:night|window|day|phase|part) #?(?=\d\d?\b(?![-/.]\w| [a-z]{3,9} 20))|(?=\d\d? \|))(\d+)/i.exec(
    span.source,
  )?.[1];
}

/** A new time replaces those that are not called new, unless it only repeats one of them. */
function afterMove(nights: Night[]): Night[] {
  const unmarked = mostTrusted(nights.filter(({ span }) => span.kind === "planned"));
  const moved = mostTrusted(nights.filter(({ span }) => span.kind === "new"));
  const [first] = moved;
  if (!first) return unmarked;
  // A new "Night 2" leaves "Night 1" as it was.
  const numbers = moved.map(numberOf);
  const others = numbers.includes(undefined)
    ? []
    : unmarked.filter((night) => ![undefined, ...numbers].includes(numberOf(night)));
  if (others.length > 0) return [...others, ...moved];
  const repeats = unmarked.some((night) => isComplete(night) && Math.abs(night.start - first.start) < DAY / 2);
  if (repeats && !(isComplete(first) && first.span.place === "labelled")) return unmarked;
  if (!repeats && first.span.place === "subject" && unmarked.length > 0) return unmarked;
  // What a sentence replaces is old news; a labelled time that it overrules stays, to be reported as a contradiction.
  for (const { span } of unmarked) if (span.place !== "labelled" || first.span.place === "labelled") span.kind = "old";
  return moved;
}

export function chooseNights(nights: Night[], described: Set<Mention>, doubts: string[]): Choice {
  // A start under the carrier's own label outranks a range in a sentence, though it has no end.
  const hasOwn = nights.some(({ span }) => described.has(span.origin) && span.kind === "planned");
  const usable = nights.filter(
    ({ span }) => !span.isExtension && !(hasOwn && span.kind === "planned" && span.place !== "labelled"),
  );
  const planned = withoutTwins(afterMove(usable), doubts);
  const own = planned.filter(({ span }) => described.has(span.origin));
  const backups = mostTrusted(usable.filter(({ span }) => span.kind === "backup"));
  return {
    planned: withoutNested(own.length > 0 ? own : planned, backups),
    backups: withoutNested(withoutTwins(backups, doubts)),
  };
}

const IS_BACKUP =
  /\b(?:(?:night|window|day) (\d)|(second|third|last|final) (?:night|window|date|day)) (?:is|will be|serves) (?:[a-z]+ ){0,4}(?:back-?up|contingency|fall-?back|reserve)\b/i;

/** "The second night is a backup." */
export function withNamedBackup(choice: Choice, { text }: Document): Choice {
  const [said, figure, word = ""] =
    (choice.planned.length > 1 && choice.backups.length === 0 && IS_BACKUP.exec(text)) || [];
  if (!said || /\bnot\b/.test(said)) return choice;
  const index = figure ? Number(figure) - 1 : ["second", "third"].indexOf(word.toLowerCase()) + 1 || -1;
  const night = choice.planned.at(index);
  if (!night) return choice;
  return {
    planned: choice.planned.filter((other) => other !== night),
    backups: [{ ...night, span: { ...night.span, kind: "backup" } }],
  };
}
