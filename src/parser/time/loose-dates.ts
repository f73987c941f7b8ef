import type { DateToken } from "./dates.js";
import type { Mention } from "./mentions.js";

/** How many lines may lie between a date and its clock time. */
const REACH = 8;

/** Whether a date has no label of its own, or one like that of the date above it ("Night 2" below "Night 1"). */
function isListItem({ labels: [own = ""] }: Mention, { labels: [above = ""] }: Mention): boolean {
  const words = (label: string): string => label.replace(/\d+(?:st|nd|rd|th)?/g, "").trim();
  return words(own) === "" || (own !== above && words(own) === words(above));
}

/** The dates that stand apart from any clock time, for the clock times near them to borrow. */
export class LooseDates {
  private datesTrail = false;
  private readonly byLine = new Map<number, Mention[]>();
  readonly borrowed = new Set<Mention>();

  constructor(mentions: Mention[]) {
    for (const mention of mentions) {
      if (!mention.days || mention.place === "aside") continue;
      const inLine = this.byLine.get(mention.line) ?? [];
      if (inLine.length < 20) this.byLine.set(mention.line, [...inLine, mention]);
    }
  }

  private inLine(line: number, fits: (mention: Mention) => boolean): Mention[] {
    return (this.byLine.get(line) ?? []).filter((mention) => !mention.clock && fits(mention));
  }

  /** A list with one date a line counts as one group; `step` leads away from the clock time. */
  private listFrom(nearest: Mention, step: number): Mention[] {
    const list = [nearest];
    for (let last = nearest; list.length < 60;) {
      const [next] = this.inLine(last.line + step, (date) => !this.borrowed.has(date) && date.kind === nearest.kind);
      if (!next || !isListItem(step < 0 ? last : next, step < 0 ? next : last)) break;
      list.push((last = next));
    }
    return list.sort((a, b) => a.line - b.line);
  }

  near(timed: Mention, edge: "start" | "end"): Mention[] {
    const fits = ({ role, kind }: Mention): boolean =>
      (edge === "end") === (role === "end") && (kind === timed.kind || kind === "planned" || timed.kind === "planned");
    const preferred = (found: Mention[]): Mention | undefined =>
      found.findLast(
        (date) => date.kind === timed.kind && (date.column - timed.column || date.from - timed.from) <= 0,
      ) ??
      found.find(({ kind }) => kind === timed.kind) ??
      found.findLast(({ kind }) => kind !== "backup");
    const reach = timed.place === "labelled" ? REACH : 1;
    const distances = [0, ...Array.from({ length: reach }, (_, index) => -1 - index), 1, 2];
    const found = distances.flatMap((distance) => preferred(this.inLine(timed.line + distance, fits)) ?? []);
    const nearest =
      found[0]?.line === timed.line ? found[0] : (found.find(({ kind }) => kind === timed.kind) ?? found[0]);
    // "Time: ... / Date: ..." pairs put the date below; the one above then belongs to the pair before.
    const below =
      nearest && nearest.line !== timed.line && this.borrowed.has(nearest)
        ? found.find(({ line }) => line === timed.line + 1)
        : undefined;
    const chosen = below && this.datesTrail ? below : nearest;
    if (!chosen) return [];
    if (chosen.line > timed.line) this.datesTrail = true;
    const list = this.listFrom(chosen, chosen.line > timed.line ? 1 : -1);
    for (const mention of list) this.borrowed.add(mention);
    return list;
  }
}

export function daysOf(list: Mention[]): DateToken | undefined {
  const first = list[0]?.days;
  return first && list.length > 1
    ? { ...first, through: false, dates: list.flatMap(({ days }) => days?.dates ?? []) }
    : first;
}
