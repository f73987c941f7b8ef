import type { Document } from "../document/model.js";
import { dayOf, isAmbiguous } from "./calendar.js";
import { orderChooser } from "./choose-order.js";
import { zoneChooser } from "./choose-zone.js";
import { DAY } from "./clocks.js";
import type { Circumstances } from "./habits.js";
import type { Mention } from "./mentions.js";
import type { Setting } from "./resolve.js";

/** A date with a year in the notice is a better guide than the mail's own, which may be that of a late forward. */
function anchorOf(mentions: Mention[], sentAt: number | null): number | null {
  for (const { days, place } of mentions.slice(0, 100)) {
    const date = days?.dates.find((each) => each.year !== undefined && !isAmbiguous(each));
    const day = date && dayOf(date, date.month > 12 ? "month-first" : "day-first", null);
    if (day === undefined) continue;
    // A sentence may look far back, as to the day on which a cable was laid.
    const earliest = place === "prose" ? -60 * DAY : -500 * DAY;
    if (sentAt === null || (day - sentAt > earliest && day - sentAt < 500 * DAY)) return day;
  }
  return sentAt;
}

export function settingOf(document: Document, mentions: Mention[], circumstances: Circumstances): Setting {
  const anchor = anchorOf(mentions, circumstances.sentAt);
  return {
    anchor,
    orderOf: orderChooser(document, mentions, circumstances, anchor),
    zoneFor: zoneChooser(document, mentions, circumstances),
    trustsRegion: circumstances.habits !== undefined,
  };
}
