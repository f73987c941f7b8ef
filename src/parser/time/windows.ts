import type { Document } from "../document/model.js";
import type { Window } from "../reading.js";
import { DAY, HOUR } from "./clocks.js";
import { lengthOfSpan } from "./lengths.js";
import { toUtc, type Night, type Setting } from "./resolve.js";

const ASSUMED_LENGTH = 4 * HOUR;

export interface FoundWindow extends Window {
  source: string;
  /** The position in the document's lines. */
  line: number;
}

function windowOf(night: Night, model: Night | undefined, document: Document, setting: Setting): FoundWindow {
  const { span, doubts } = night;
  const start = toUtc(night.start, span.start, setting, doubts);
  const found = { start, backup: span.kind === "backup", source: span.source, line: span.origin.line };
  if (night.end !== undefined) {
    const end = toUtc(night.end, span.end ?? span.start, setting, doubts);
    // A wrong date, or am for pm, leaves a window that is too long by half a day or several.
    const stated = night.end - night.start > DAY / 2 ? lengthOfSpan(span, document) : undefined;
    const excess = stated && !stated.ofOutage ? night.end - night.start - stated.seconds : 0;
    if (excess > 0 && excess <= DAY && excess % (DAY / 2) === 0)
      doubts.push(`"${span.source}" is longer than the duration that the notice states`);
    return { end, ...found, ...(night.endAssumed && { endAssumed: true }) };
  }
  const length = lengthOfSpan(span, document);
  if (length && !length.ofOutage) return { ...found, end: start + length.seconds };
  const seconds = model?.end === undefined ? length?.seconds : model.end - model.start;
  // A carrier whose description names no end never gives one, so the outage's length is all there is to know.
  if (!setting.givesNoEnd || (seconds === undefined && setting.needsWindow))
    doubts.push(`"${span.source}" gives no end, so the end is an estimate`);
  return { ...found, end: start + (seconds ?? ASSUMED_LENGTH), endAssumed: true };
}

/** In order, each once. @param model A night whose length stands in for a missing end. */
export function windowsOf(
  nights: Night[],
  model: Night | undefined,
  document: Document,
  setting: Setting,
): FoundWindow[] {
  return nights
    .map((night) => windowOf(night, model, document, setting))
    .sort((a, b) => a.start - b.start || Number(a.backup) - Number(b.backup))
    .filter((window, index, all) => window.start !== all[index - 1]?.start || window.end !== all[index - 1]?.end);
}
