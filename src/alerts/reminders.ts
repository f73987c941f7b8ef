import { unique } from "../collections.js";
import { UserError } from "../errors.js";
import { planned, remainingWindows, type Facts, type WindowState } from "../maintenance/state.js";
import { parseDuration } from "../time/duration.js";

const MOST_REMINDERS = 5;

/** Lead times in seconds, longest first; none for "off". */
export function parseLeads(texts: readonly string[]): number[] {
  if (texts.length > MOST_REMINDERS) throw new UserError(`Give at most ${MOST_REMINDERS} reminders.`);
  const leads = texts.filter((text) => !/^(off|none|never)$/i.test(text)).map((text) => parseDuration(text));
  return unique(leads).sort((a, b) => b - a);
}

export interface Reminder {
  at: number;
  window: WindowState;
}

/** Soonest first. A reminder of one night is not sent before the night before it is over. */
function remindersOf(facts: Facts, leads: readonly number[], now: number): Reminder[] {
  if (facts.postponed) return [];
  const nights = planned(facts.windows);
  return planned(remainingWindows(facts, now))
    .filter(({ start }) => start > now)
    .flatMap((window) => {
      const earlierEnd = Math.max(...nights.filter(({ start }) => start < window.start).map(({ end }) => end));
      return leads.map((lead) => ({ at: window.start - lead, window })).filter(({ at }) => at >= earlierEnd);
    })
    .sort((a, b) => a.at - b.at);
}

/** The reminder to send, of those that fell due since the channel last heard: several missed ones make one. */
export function dueReminder(facts: Facts, leads: readonly number[], since: number, now: number): Reminder | null {
  return remindersOf(facts, leads, now).findLast(({ at }) => since < at && at <= now) ?? null;
}

export function nextReminderAt(facts: Facts, leads: readonly number[], now: number): number {
  return remindersOf(facts, leads, now).find(({ at }) => at > now)?.at ?? Infinity;
}
