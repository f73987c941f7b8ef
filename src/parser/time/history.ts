// Leaves out the times that a notice only looks back on.
import type { Document } from "../document/model.js";
import { DAY } from "./clocks.js";
import type { Night } from "./resolve.js";

const EARLIER_NOTICE =
  /^.{0,40}\b(?:original|previous|earlier|initial) (?:maintenance )?(?:notification|notice|announcement|message|details)\b(?:.{0,30}\b(?:follows|below))?[^\w]{0,20}$/i;

function lineOf({ span }: Night): number {
  return span.origin.line;
}

function isWindow({ end, span }: Night): boolean {
  return end !== undefined && span.place !== "subject";
}

/** A sentence may give the fault that led to the work, or an attempt that failed, beside the time that is ahead. */
function withoutPast(nights: Night[], sentAt: number): Night[] {
  const ahead = new Set(nights.filter(({ start }) => start > sentAt).map(({ span }) => span));
  if (ahead.size === 0) return nights;
  return nights.filter(
    ({ span, start, end = start }) =>
      span.place === "labelled" || span.kind !== "planned" || end > sentAt - DAY || ahead.has(span),
  );
}

/** An entry of an update log begins with its own time. What it says gives way to a later entry or the fields. */
function withoutOlderEntries(nights: Night[], sentAt: number): Night[] {
  const stamps = new Map<number, number>();
  for (const { span, start, end } of nights)
    if (end === undefined && span.place === "prose" && span.origin.from < 3 && start < sentAt + DAY)
      stamps.set(span.origin.line, start);
  if (stamps.size < 2) return nights;
  const windows = nights.filter(isWindow);
  const newest = windows.some(({ span }) => span.place === "labelled")
    ? Math.max(...stamps.values())
    : Math.max(...windows.map((night) => stamps.get(lineOf(night)) ?? 0));
  return nights.filter((night) => night.span.isExtension || (stamps.get(lineOf(night)) ?? newest) >= newest);
}

/** An update may go on with the text of the notice that it replaces. */
function withoutEarlierNotice(nights: Night[], { lines }: Document): Night[] {
  const windows = nights.filter(isWindow).map(lineOf);
  const [first, last] = [Math.min(...windows), Math.max(...windows)];
  const marker = lines.findIndex(({ text }, line) => line > first && line < last && EARLIER_NOTICE.test(text));
  return marker < 0 ? nights : nights.filter((night) => lineOf(night) < marker || night.span.kind === "old");
}

export function withoutHistory(
  nights: Night[],
  document: Document,
  { sentAt, needsWindow }: { sentAt: number | null; needsWindow: boolean },
): Night[] {
  if (nights.length < 2) return nights;
  const present = withoutOlderEntries(withoutEarlierNotice(nights, document), sentAt ?? Infinity);
  return needsWindow && sentAt !== null ? withoutPast(present, sentAt) : present;
}
