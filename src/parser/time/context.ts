// Corrects the role or kind of a time where its neighbours say more than its own label does.
import { wordCount } from "../document/text.js";
import { kindOf } from "./cues.js";
import type { Mention } from "./mentions.js";
import { zoneKey } from "./zones.js";

export function movesAway(mention: Mention): boolean {
  return (
    mention.kind === "old" &&
    /\b(?:scheduled|rescheduled|moved|postponed|changed|shifted) from$/.test(mention.labels[0] ?? "") &&
    !/(?:was|ly) scheduled from$/.test(mention.labels[0] ?? "")
  );
}

/** "From A to B" after "moved" names the old time and then the new, and what follows the new one is new as well. */
function markMoves(mentions: Mention[]): void {
  let movedFrom: Mention | undefined;
  mentions.forEach((mention, index) => {
    const { glue, line } = mention;
    const followsNew = glue !== undefined && mentions[index - 1]?.kind === "new";
    if (movedFrom?.line === line && /\bto\b/.test(glue ?? "") && !closesOldRange(movedFrom, mention)) {
      [mention.kind, mention.role] = ["new", movedFrom.role];
      movedFrom = undefined;
    } else if (movesAway(mention) && (!followsNew || glue.endsWith("changed from "))) movedFrom = mention;
    else if (followsNew && mention.kind === "old" && !/was|instead|previous|original/.test(glue)) mention.kind = "new";
  });
}

/** The first "to" in "moved from 9 May 22:00 to 04:00 to 16 May" ends the old window. */
function closesOldRange(from: Mention, mention: Mention): boolean {
  return from.clock !== undefined && mention.days === undefined && /^ ?to\b/.test(mention.trail);
}

/** Plain text loses the stroke through an old time, which leaves two side by side after one label. */
function markStruckOut(mentions: Mention[]): void {
  mentions.forEach((mention, index) => {
    const next = mentions[index + 1];
    if (next?.glue?.trim() !== "" || !mention.role || mention.role !== next.role || mention.place !== "labelled")
      return;
    if (!mention.clock || !mention.days || !next.clock || !next.days || zoneKey(mention.zone) !== zoneKey(next.zone))
      return;
    mention.kind = "old";
    next.doubt = `"${mention.source}" gives two times; the first was taken to be struck out`;
  });
}

const ARROW = /^ ?(?:[-=]{1,2}>|→|(?:changed |moved )?to) ?$/;
const AND = /^ ?(?:,? ?and|[&,;]) ?$/;

/**
 * Several times after "Start" and as many after "End" are no ranges: "A -> B" gives the old and the new time of each
 * edge, and "A and B" gives two nights.
 */
function markEdgeLists(mentions: Mention[]): void {
  const listAt = (index: number, glue: RegExp): Mention[] => {
    let next = index + 1;
    while (mentions[next]?.clock && mentions[next]?.days && glue.test(mentions[next]?.glue ?? "")) next++;
    return mentions.slice(index, next);
  };
  mentions.forEach(({ role, glue: before }, index) => {
    if (role !== "start" || before !== undefined) return;
    for (const glue of [ARROW, AND]) {
      const starts = listAt(index, glue);
      const ends = mentions[index + starts.length]?.role === "end" ? listAt(index + starts.length, glue) : [];
      if (starts.length < 2 || starts.length !== ends.length) continue;
      for (const [edge, list] of [
        ["start", starts],
        ["end", ends],
      ] as const)
        list.forEach((mention, at) => {
          Object.assign(mention, { role: edge, glue: at === 0 ? mention.glue : "|" });
          if (glue === ARROW) mention.kind = at === list.length - 1 ? "new" : "old";
        });
    }
  });
}

/** "Initial date" is the old one, unless "Final date" follows: then it is the start. */
function markInitialAndFinal(mentions: Mention[]): void {
  const finals = mentions.filter(({ labels: [own = ""] }) => /^final\b/.test(own)).slice(0, 20);
  for (const mention of mentions) {
    const isStart = finals.some(({ line }) => line >= mention.line && line <= mention.line + 2);
    if (isStart && !mention.role && /^initial\b/.test(mention.labels[0] ?? ""))
      [mention.role, mention.kind] = ["start", "planned"];
  }
}

/** A sentence about the backup night may head all the times. Those that say so are it, and the others the plan. */
function markOwnBackups(mentions: Mention[]): void {
  const labelled = mentions.filter(({ place, clock }) => place === "labelled" && clock);
  if (!labelled.every(({ kind }) => kind === "backup")) return;
  const inheriting = labelled.filter(({ labels: [own = "", heading = ""] }) => !kindOf(own) && wordCount(heading) > 5);
  if (labelled.some(({ labels: [own = ""] }) => kindOf(own) === "backup"))
    for (const mention of inheriting) mention.kind = "planned";
}

/** In "extended from 04:00 to 07:00" only the second time counts. */
function withoutOldEnds(mentions: Mention[]): Mention[] {
  return mentions.filter(({ labels: [own = ""], glue: before }, index) => {
    const next = mentions[index + 1];
    if (next?.glue !== " to " || !/\bextended from ?$/.test(before ?? own)) return true;
    Object.assign(next, { role: "extension", glue: undefined, place: "prose" });
    return false;
  });
}

export function inContext(all: Mention[]): Mention[] {
  const mentions = withoutOldEnds(all);
  for (const mark of [markInitialAndFinal, markOwnBackups, markEdgeLists, markMoves, markStruckOut]) mark(mentions);
  return mentions;
}
