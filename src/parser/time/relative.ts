// "Tonight from 23:00", "tomorrow at 02:00" and "this Saturday", counted from when the mail was sent.
import { DAY } from "./clocks.js";
import { WEEKDAY_NUMBERS } from "./names.js";
import { toUtc, type Setting } from "./resolve.js";
import type { Span } from "./spans.js";

export function dateRelativeSpans(spans: Span[], sentAt: number, setting: Setting): void {
  for (const { start, origin, doubts } of spans) {
    const said = start.days
      ? undefined
      : /\b(?:today|tonight|tomorrow|this (?:coming )?([a-z]{3,6}day))\b/.exec(
          `${origin.labels[0]} ${origin.glue ?? ""} ${origin.trail}`,
        );
    if (!said) continue;
    const [word, weekday = ""] = said;
    const wall = 2 * sentAt - toUtc(sentAt, start, setting, []);
    const isAfterMidnight = word === "tonight" && start.clock.seconds < DAY / 4 && wall % DAY > DAY / 4;
    const today = new Date(wall * 1000).getUTCDay();
    const ahead =
      word === "tomorrow" || isAfterMidnight ? 1 : ((WEEKDAY_NUMBERS.get(weekday) ?? today) - today + 7) % 7;
    const day = new Date((wall + ahead * DAY) * 1000);
    const date = { year: day.getUTCFullYear(), month: day.getUTCMonth() + 1, day: day.getUTCDate(), text: word };
    start.days = { dates: [date], through: false, from: 0, to: 0 };
    doubts.push(`"${word}" was counted from the mail's date`);
  }
}
