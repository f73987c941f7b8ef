// Whether a notice writes the day or the month first.
import type { Document } from "../document/model.js";
import { compactOrder, isAmbiguous, nearerOrder, plausibleOrder, provenOrder, shownOrder } from "./calendar.js";
import type { DateOrder, WrittenDate } from "./dates.js";
import type { Circumstances } from "./habits.js";
import type { Mention } from "./mentions.js";
import { once } from "./once.js";
import type { Setting } from "./resolve.js";

function looksAmerican(mentions: Mention[]): boolean {
  return mentions.some(
    ({ zone, labelZone, clock }) => (zone ?? labelZone)?.region?.startsWith("America/") ?? clock?.twelveHour,
  );
}

export function orderChooser(
  document: Document,
  mentions: Mention[],
  { habits, sentAt }: Circumstances,
  anchor: number | null,
): Setting["orderOf"] {
  const datesOf = (some: Mention[]): WrittenDate[] => some.flatMap(({ days }) => days?.dates ?? []);
  const decide = once((): { order: DateOrder; isGuess: boolean } => {
    const all = datesOf(mentions);
    const labelled = mentions.filter(({ place }) => place === "labelled");
    const surestFirst = [
      labelled.filter(({ clock }) => clock),
      labelled,
      mentions.filter(({ place }) => place !== "aside"),
    ];
    const ofWork = surestFirst.map(datesOf).find((dates) => dates.some(isAmbiguous)) ?? [];
    const first = ofWork.find(isAmbiguous) ?? all.find(isAmbiguous);
    const proven = provenOrder(ofWork, anchor);
    if (habits?.order) {
      const stated = shownOrder(document.text, [], anchor);
      // A date typed into a description by hand says little about the template's own.
      const timed = provenOrder(datesOf(mentions.filter(({ clock, place }) => clock && place === "labelled")), anchor);
      const shown = timed ?? stated;
      if (shown) return { order: shown, isGuess: !stated && shown !== habits.order };
      // Carriers' regional offices, and the suppliers whose dates they paste, do not all keep the habit.
      const compact = compactOrder(ofWork, anchor);
      const isOdd = ![compact, plausibleOrder(ofWork, sentAt, anchor) ?? habits.order].includes(habits.order);
      return { order: isOdd && compact ? compact : habits.order, isGuess: isOdd };
    }
    const shown =
      proven ?? shownOrder(document.text, all, anchor) ?? compactOrder(ofWork, anchor) ?? provenOrder(all, anchor);
    if (shown) return { order: shown, isGuess: false };
    // No country writes the month first with dots.
    if (first?.separator === ".") return { order: "day-first", isGuess: false };
    const plausible = plausibleOrder(ofWork, sentAt, anchor);
    if (plausible) return { order: plausible, isGuess: false };
    if (looksAmerican(mentions)) return { order: "month-first", isGuess: true };
    return { order: first && sentAt !== null ? nearerOrder(first, sentAt) : "day-first", isGuess: true };
  });
  return (date) => {
    if (!isAmbiguous(date)) return { value: date.month > 12 ? "month-first" : "day-first" };
    const { order, isGuess } = decide();
    return {
      value: order,
      ...(isGuess && { doubt: `"${date.text}" could be day-first or month-first; it was read ${order}` }),
    };
  };
}
