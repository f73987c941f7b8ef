import { dayOf, isAmbiguous } from "./calendar.js";
import type { DateOrder } from "./dates.js";
import { findMoments } from "./moments.js";
import { offsetIn } from "./wall-clock.js";

/**
 * The first date in a text such as a quoted Date line, in Unix seconds. Such lines seldom name their zone, so this
 * can be hours off: good for putting notices in order, never for a window.
 */
export function instantIn(text: string, order?: DateOrder): number | undefined {
  const moment = findMoments(text.slice(0, 200)).find(({ days }) => days);
  const date = moment?.days?.dates[0];
  if (!moment || !date || (isAmbiguous(date) && !order)) return undefined;
  const day = dayOf(date, date.month > 12 ? "month-first" : isAmbiguous(date) && order ? order : "day-first", null);
  if (day === undefined) return undefined;
  const wall = day + (moment.clock?.seconds ?? 0);
  const { literal, region, offsets = [] } = moment.zone ?? {};
  return wall - 60 * (literal ?? (region && offsets.length > 0 ? offsetIn(region, wall).offset : (offsets[0] ?? 0)));
}
