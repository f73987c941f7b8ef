import type { Document } from "../document/model.js";
import type { Window } from "../reading.js";
import { DAY, readDuration } from "./clocks.js";
import { nightsOf, toUtc, type Setting } from "./resolve.js";
import type { Span } from "./spans.js";
import { isUtc } from "./zones.js";

/** "Extended until 06:30" names no date: it is the first such time after the window was to end. */
function nextTime(span: Span, after: number, setting: Setting, doubts: string[]): number | undefined {
  const midnight = after - (after % DAY);
  const times = [-1, 0, 1].map((days) =>
    toUtc(midnight + days * DAY + span.start.clock.seconds, span.start, setting, doubts),
  );
  return times.find((time) => time >= after);
}

/** Moves the end of the window that a notice says is extended. */
export function extend(
  windows: (Window & { source: string })[],
  spans: Span[],
  setting: Setting,
  doubts: string[],
): void {
  const extensions = spans.filter(({ isExtension }) => isExtension);
  const span = extensions.find(({ start }) => isUtc(start.zone)) ?? extensions[0];
  if (!span) return;
  const planned = windows.filter(({ backup }) => !backup);
  const [dated] = nightsOf(span, setting, doubts);
  const only = planned.length === 1 ? planned[0] : undefined;
  const end = dated
    ? toUtc(dated.start, span.start, setting, doubts)
    : only && nextTime(span, only.end, setting, doubts);
  const window = planned.findLast(({ start }) => end !== undefined && start < end);
  if (!window || end === undefined) doubts.push(`"${span.source}" extends a window that the notice does not give`);
  else if (end > window.end) Object.assign(window, { end, source: `${window.source} / ${span.source}` });
}

const EXTENDED_BY = /\b(?:(?:been|is|was|being|have) extended|are extending)\b[^.\n]{0,40}? (?:by|for) ([^.\n]{3,40})/i;

/** "Extended by 2 hours", said as a window runs out, adds to it. Said earlier, the window given may include them. */
export function lengthen(windows: Window[], { text }: Document, sentAt: number | null, doubts: string[]): void {
  const window = windows.findLast(({ start, backup }) => !backup && start < (sentAt ?? 0));
  const [words, length = ""] = (window && EXTENDED_BY.exec(text)) ?? [];
  const seconds = readDuration(length);
  if (!window || !seconds || window.end - seconds > (sentAt ?? 0)) return;
  window.end += seconds;
  doubts.push(`"${words}" was added to the end that the notice gives`);
}
