// Whether a notice writes the day or the month first.
import type { Document } from "../document/model.js";
import { compactOrder, isAmbiguous, nearerOrder, plausibleOrder, provenOrder, shownOrder } from "./calendar.js";
import type { DateOrder, WrittenDate } from "./dates.js";
import type { Circumstances } from "./habits.js";
import type { Mention } from "./mentions.js";
import { once } from "./once.js";
import { zoneOf } from "./pairs.js";
import type { Setting } from "./resolve.js";
import { isUtc } from "./zones.js";

/** The order that is usual where the notice's clocks are. UTC says nothing of that. */
function regionalOrder(mentions: Mention[]): DateOrder | undefined {
  const zone = mentions.map(zoneOf).find((each) => each && !isUtc(each) && !/^local/i.test(each.name));
  if (!zone) return mentions.some(({ clock }) => clock?.twelveHour) ? "month-first" : undefined;
  const isNorthAmerican = /^(?:America\/(?!Santiago|Sao|Argentina|Bogota|Lima|Mexico)|US\/)/.test(zone.region ?? "");
  if (isNorthAmerican || /^(?:HST|PHT|arizona)/i.test(zone.name)) return "month-first";
  return zone.name.includes("-") ? undefined : "day-first";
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
    const nearer = first && sentAt !== null ? nearerOrder(first, sentAt) : "day-first";
    return { order: regionalOrder(mentions) ?? nearer, isGuess: true };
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
