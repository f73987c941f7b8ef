import { MAX_WINDOWS, overLimit } from "../limits.js";
import type { Status, Window } from "../reading.js";
import { type CalendarEvent, propertiesOf, valueOf } from "./calendar.js";
import { momentOf } from "./moment.js";
import { statusOf } from "./status.js";
import { timesOf } from "./windows.js";

/** What the events of one maintenance say together. */
export interface Schedule {
  /** The events that count: newest version only, and not the cancelled ones if any goes ahead. */
  events: CalendarEvent[];
  status: Status;
  oneWindowOnly: boolean;
  windows: Window[];
  /** Each window, with the events that fall in it. */
  nights: { window: Window; events: CalendarEvent[] }[];
  doubts: string[];
}

/** When nights differ, the whole takes the first of these that any night has. */
const PRECEDENCE: readonly Status[] = [
  "IN-PROCESS",
  "RE-SCHEDULED",
  "CONFIRMED",
  "TENTATIVE",
  "NO-CHANGE",
  "COMPLETED",
];

export function sequenceOf(event: CalendarEvent): number | null {
  const sequence = valueOf(event, "sequence");
  return /^\d{1,15}$/.test(sequence) ? Number(sequence) : null;
}

function newestVersions(events: readonly CalendarEvent[]): CalendarEvent[] {
  const identity = (event: CalendarEvent): string => `${valueOf(event, "uid")} ${valueOf(event, "recurrence-id")}`;
  const newest = new Map<string, number>();
  for (const event of events) {
    newest.set(identity(event), Math.max(newest.get(identity(event)) ?? 0, sequenceOf(event) ?? 0));
  }
  return events.filter((event) => (sequenceOf(event) ?? 0) === newest.get(identity(event)));
}

/** An event with a RECURRENCE-ID stands in for the occurrence that would have begun then. */
function replacedStart(event: CalendarEvent): number | undefined {
  const [property] = propertiesOf(event, "recurrence-id");
  return property && momentOf(property, event.calendar)?.instant;
}

export function scheduleOf(all: readonly CalendarEvent[]): Schedule {
  const current = newestVersions(all).map((event) => ({ event, replaces: replacedStart(event), ...statusOf(event) }));
  const status = PRECEDENCE.find((wanted) => current.some((entry) => entry.status === wanted)) ?? "CANCELLED";
  const counted = current.filter((entry) => status === "CANCELLED" || entry.status !== "CANCELLED");
  const replaced = new Set(current.map(({ replaces }) => replaces));
  const oneWindowOnly = current.every(({ replaces }) => replaces !== undefined);

  const doubts = current.flatMap(({ doubt }) => doubt ?? []);
  if (oneWindowOnly) doubts.push("The calendar changes one night of a series and does not list the others.");
  if (current.some(({ event }) => !event.complete))
    doubts.push("The calendar is cut off, so part of it may be missing.");
  const byTime = new Map<string, Schedule["nights"][number]>();
  for (const { event, replaces } of counted) {
    const times = timesOf(event);
    doubts.push(...times.doubts);
    for (const window of times.windows) {
      if (replaces === undefined && replaced.has(window.start)) continue;
      const key = `${window.start} ${window.end}`;
      byTime.set(key, { window, events: [...(byTime.get(key)?.events ?? []), event] });
    }
    if (byTime.size > MAX_WINDOWS) throw overLimit("The maintenance", MAX_WINDOWS, "windows");
  }
  const nights = [...byTime.values()].sort((a, b) => a.window.start - b.window.start || a.window.end - b.window.end);
  return {
    events: counted.map(({ event }) => event),
    status,
    oneWindowOnly,
    windows: nights.map(({ window }) => window),
    nights,
    doubts,
  };
}
