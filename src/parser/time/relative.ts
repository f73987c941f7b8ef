// "Tonight from 23:00" and "tomorrow at 02:00", counted from when the mail was sent.
import { DAY } from "./clocks.js";
import { toUtc, type Setting } from "./resolve.js";
import type { Span } from "./spans.js";

export function dateRelativeSpans(spans: Span[], sentAt: number, setting: Setting): void {
  for (const { start, origin, doubts } of spans) {
    const word = start.days
      ? undefined
      : /\b(?:today|tonight|tomorrow)\b/.exec(`${origin.labels[0]} ${origin.glue ?? ""} ${origin.trail}`)?.[0];
    if (!word) continue;
    const wall = 2 * sentAt - toUtc(sentAt, start, setting, []);
    const isAfterMidnight = word === "tonight" && start.clock.seconds < DAY / 4 && wall % DAY > DAY / 4;
    const day = new Date((wall + (word === "tomorrow" || isAfterMidnight ? DAY : 0)) * 1000);
    const date = { year: day.getUTCFullYear(), month: day.getUTCMonth() + 1, day: day.getUTCDate(), text: word };
    start.days = { dates: [date], through: false, from: 0, to: 0 };
    doubts.push(`"${word}" was counted from the mail's date`);
  }
}
