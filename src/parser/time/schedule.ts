// The windows of one mail, in UTC, with every guess that was made on the way.
import type { Document } from "../document/model.js";
import { MAX_WINDOWS } from "../limits.js";
import { withBareDates } from "./bare-dates.js";
import { chooseNights, isComplete, withNamedBackup } from "./choose.js";
import { contradictions, mayBeOldAndNew, oddDates, overlaps } from "./contradictions.js";
import { extend, lengthen } from "./extension.js";
import type { Circumstances } from "./habits.js";
import { withoutHistory } from "./history.js";
import { applyLabels, type TimeLabels } from "./labels.js";
import { lengthOfSpan } from "./lengths.js";
import { findMentions, type Mention } from "./mentions.js";
import { recursDaily } from "./recurrence.js";
import { dateRelativeSpans } from "./relative.js";
import { nightsOf, toUtc, type Night, type Setting } from "./resolve.js";
import { settingOf } from "./setting.js";
import { findSpans, type Span } from "./spans.js";
import { windowsOf, type FoundWindow } from "./windows.js";
import { zoneKey } from "./zones.js";

export interface ScheduleOptions extends Circumstances {
  labels: TimeLabels[];
  /** The notice announces work. One that reports on it needs no window, so none is made up from a lone start. */
  needsWindow: boolean;
  /** The first night of the mail that this one quotes. */
  earlier: () => Night | undefined;
}

export interface Schedule {
  windows: FoundWindow[];
  /** The planned windows stand under the carrier's own labels, or under any label if it has none. */
  isLabelled: boolean;
  /** The notice calls its planned times new, or gives old ones beside them. */
  hasNewTime: boolean;
  /** It gives both the planned times and some that they replace. */
  hasOldTime: boolean;
  /** The earliest plan's start, which later notices about the same work repeat. */
  firstStart: number | undefined;
  firstNight: Night | undefined;
  doubts: string[];
}

/** A table may repeat one window on thousands of rows. */
function distinctNights(spans: Span[], setting: Setting, unread: Map<Span, string[]>): Night[] {
  const nights = new Map<string, Night>();
  for (const span of spans) {
    const doubts = [...span.doubts];
    const found = nightsOf(span, setting, doubts);
    if (found.length === 0) unread.set(span, doubts);
    for (const night of found) {
      const key = [night.start, night.end, zoneKey(span.start.zone), span.kind, span.place].join();
      if (!nights.has(key)) nights.set(key, night);
    }
    if (nights.size > 3 * MAX_WINDOWS) break;
  }
  return [...nights.values()];
}

export function readSchedule(document: Document, options: ScheduleOptions): Schedule {
  const mentions = findMentions(document);
  const described = new Set(options.labels.flatMap((labels) => applyLabels(mentions, labels)));
  const { spans, datesAlone } = findSpans(mentions);
  const recurs = recursDaily(document);
  if (recurs) for (const span of spans) span.repeats ??= {};
  const givesNoEnd = options.labels.some(({ end, range }) => end.length + range.length === 0);
  const setting = { givesNoEnd, needsWindow: options.needsWindow, ...settingOf(document, mentions, options) };
  if (options.sentAt !== null) dateRelativeSpans(spans, options.sentAt, setting);
  const unread = new Map<Span, string[]>();
  const nights = withoutHistory(distinctNights(spans, setting, unread), document, options);

  const doubts: string[] = [];
  const chosen = withNamedBackup(chooseNights(withRestatedPlan(nights, setting), described, doubts), document);
  const old = nights.filter(({ span }) => span.kind === "old");
  const { planned, backups } = withBareDates(
    chosen,
    { document, dates: datesAlone, earlier: () => old[0] ?? options.earlier(), needsWindow: options.needsWindow },
    setting,
  );
  const keptOld =
    planned.length === 0 && !options.needsWindow ? chooseNights(asPlanned(old), described, doubts).planned : [];
  const kept = [...planned, ...keptOld].filter(
    (night) =>
      options.needsWindow ||
      (givesNoEnd && described.has(night.span.origin)) ||
      isComplete(night) ||
      hasLength(night, document),
  );
  const model = [...planned, ...old].find(isComplete);
  const windows = windowsOf([...kept, ...backups], model, document, setting);
  if (kept.length === 0 && backups.length > 0 && options.needsWindow) doubts.push("only a backup window was found");
  extend(windows, spans, setting, doubts);
  if (!spans.some(({ isExtension, kind }) => isExtension || kind === "new"))
    lengthen(windows, document, options.sentAt, doubts);

  for (const own of new Set([...kept, ...backups].map((night) => night.doubts))) doubts.push(...new Set(own));
  for (const [span, reasons] of unread) {
    if (span.end && span.place === "labelled") doubts.push(...reasons);
    if (
      span.end &&
      span.origin.glue === undefined &&
      span.place === "labelled" &&
      !span.start.days &&
      /\b20\d\d\b.* \d\d?:\d\d/.test(span.source)
    )
      doubts.push(`the date in "${span.source}" could not be read`);
    if (span.kind === "new" && !span.isExtension && !planned.some((night) => night.span.kind === "new"))
      doubts.push(`"${span.source}" names a new time without its date, which was not applied`);
  }
  doubts.push(
    ...contradictions(
      windows,
      nights.filter((night) => !kept.includes(night)),
      setting,
    ),
  );
  doubts.push(...overlaps(windows.filter(({ backup, line }) => !backup && !document.lines[line]?.table)));
  const isMove =
    old.length > 0 ||
    /resched|postpon|moved|verschie|verschob|reprogram|reagend|report(?:é| de)/i.test(document.subject);
  if (options.needsWindow && !isMove) doubts.push(...oddDates(windows, datesAlone, options.sentAt, setting));
  if (options.needsWindow && isMove && !nights.some(({ span }) => span.kind === "old" || span.kind === "new"))
    doubts.push(...mayBeOldAndNew(planned));
  if (planned.length === 1 && recurs) doubts.push("the work is said to recur, but only one day is given");
  const first = old[0] ?? planned[0];
  return {
    windows,
    isLabelled: kept.every(({ span }) =>
      options.labels.length > 0 ? described.has(span.origin) : span.place === "labelled",
    ),
    hasNewTime:
      planned.length > 0 &&
      (old.length > 0 || mentions.some(({ kind, place }) => kind === "new" && place !== "subject")),
    hasOldTime: planned.length > 0 && (old.length > 0 || datesAlone.some((date) => isReplaced(date, planned))),
    firstStart: first && toUtc(first.start, first.span.start, setting, []),
    firstNight: planned[0],
    doubts: [...new Set(doubts)],
  };
}

/** A time that "was scheduled", or is marked as cancelled, was not replaced if it is also the only plan that is given. */
function withRestatedPlan(nights: Night[], setting: Setting): Night[] {
  const ofKind = (kind: string): Night[] => nights.filter(({ span }) => span.kind === kind);
  const [old, planned] = [ofKind("old"), ofKind("planned")];
  if (old.length === 0 || old.length > 10 || planned.length > 10 || ofKind("new").length > 0) return nights;
  const utc = ({ start, span }: Night): number => toUtc(start, span.start, setting, []);
  const isSame = (a: Night, b: Night): boolean =>
    utc(a) === utc(b) && (a.end === undefined || b.end === undefined || a.end - a.start === b.end - b.start);
  const restates = (some: Night[], others: Night[]): boolean =>
    some.every((night) => others.some((other) => isSame(night, other)));
  if (restates(old, planned) && restates(planned.filter(isComplete), old))
    for (const { span } of old) span.kind = "planned";
  return nights;
}

/** In a cancellation, the time that the work "was scheduled for" is its window. */
function asPlanned(nights: Night[]): Night[] {
  return nights.map((night) => ({ ...night, span: { ...night.span, kind: "planned" } }));
}

function hasLength({ span }: Night, document: Document): boolean {
  return span.place === "labelled" && lengthOfSpan(span, document)?.ofOutage === false;
}

/** A date that the notice calls old, or that a sentence names before it gives new times. */
function isReplaced({ kind, place, line, trail, labels: [lead = ""] }: Mention, planned: Night[]): boolean {
  const isNew = ({ span }: Night): boolean => span.kind === "new" && span.origin.line >= line;
  return (
    place !== "subject" &&
    !/\battempt\b/.test(lead) &&
    (kind === "old" ||
      (kind === "planned" && (place === "prose" || /cancel|postpon/.test(trail)) && planned.some(isNew)))
  );
}
