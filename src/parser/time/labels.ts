// Applies what a carrier's description says about its labels, which the shared cues may not know.
import { matchesLabel, type Label } from "../document/text.js";
import type { Mention } from "./mentions.js";

/** The labels, column headers or headings under which a carrier gives its times. */
export interface TimeLabels {
  start: Label[];
  end: Label[];
  /** Of a start and an end together. */
  range: Label[];
  backup: Label[];
}

function standsUnder({ labels: [own = "", heading = ""] }: Mention, labels: Label[]): boolean {
  const key = /[a-z]/.test(own) ? own : heading;
  return labels.some((label) => matchesLabel(key, label, "prefix"));
}

function isFurtherNight({ labels: [own = ""], place }: Mention): boolean {
  return (
    place === "labelled" && /^(?:(?:second|third|2nd|3rd) (?:window|night)|(?:window|night|day) [2-9])\b/.test(own)
  );
}

/** Marks the mentions under these labels as labelled times, and returns them. */
export function applyLabels(mentions: Mention[], labels: TimeLabels): Mention[] {
  const described: Mention[] = [];
  for (const mention of mentions) {
    if (mention.place === "subject") continue;
    const under = (["start", "end", "range", "backup"] as const).filter((name) => standsUnder(mention, labels[name]));
    if (under.length === 0 && !(described.length > 0 && isFurtherNight(mention))) continue;
    const namesBoth = /\bstart\b.*\bend\b/.test(mention.labels.join(" ")) && mention.role === undefined;
    if (!namesBoth && (mention.clock || mention.glue === undefined) && (under[0] === "start" || under[0] === "end"))
      mention.role = under[0];
    if (under.includes("backup")) mention.kind = "backup";
    mention.place = "labelled";
    described.push(mention);
  }
  return described;
}
