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
  const dated = mentions
    .flatMap(({ days }) => days?.dates ?? [])
    .filter((date) => date.year !== undefined && !isAmbiguous(date));
  const days = dated
    .slice(0, 20)
    .flatMap((date) => dayOf(date, date.month > 12 ? "month-first" : "day-first", null) ?? []);
  return days.find((day) => sentAt === null || Math.abs(day - sentAt) < 500 * DAY) ?? sentAt;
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
