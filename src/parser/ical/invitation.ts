import { checkReading, type MessageResult, readMessage, type ReadOptions } from "../engine/index.js";
import type { Message } from "../message.js";
import type { Reading } from "../reading.js";
import { type Verdict, withDoubts } from "../verdict.js";
import { type CalendarEvent, valueOf } from "./calendar.js";
import { organizerOf, stampOf } from "./maintnote.js";
import { timeConflict } from "./reconcile.js";
import { type Schedule, scheduleOf } from "./schedule.js";
import { spanText } from "./span-text.js";

const NOT_STANDARD = "The times come from a calendar that does not follow the X-MAINTNOTE standard.";

/** The event's own words as a mail, for the engine to find the ticket and circuits in. */
function asMessage(event: CalendarEvent, around: Message): Message {
  const organizer = organizerOf(event).replace(/^mailto:/i, "");
  return {
    ...around,
    subject: valueOf(event, "summary").slice(0, 2000) || around.subject,
    senders: organizer.includes("@") ? [organizer.toLowerCase(), ...around.senders] : around.senders,
    sentAt: stampOf(event) ?? around.sentAt,
    html: null,
    text: valueOf(event, "description"),
    calendars: [],
  };
}

function withSchedule(text: Verdict, reading: Reading, schedule: Schedule): Verdict {
  const status = schedule.status === "CANCELLED" ? schedule.status : reading.status;
  const isOver = status === "CANCELLED" || status === "COMPLETED";
  const doubts = status === reading.status ? [] : ["The calendar event is cancelled, but the text does not say so."];
  if (reading.windows.length > 0 || schedule.windows.length === 0) {
    // A calendar that had to be guessed at says nothing against a text.
    const comparable = !isOver && schedule.doubts.length === 0;
    if (comparable) doubts.push(...timeConflict(schedule.windows, reading.windows, true));
    return withDoubts({ ...text, readings: [{ ...reading, status }] }, doubts);
  }
  const announced = schedule.status === "NO-CHANGE" ? "CONFIRMED" : schedule.status;
  const timed = { ...reading, status: status === "NO-CHANGE" ? announced : status, windows: schedule.windows };
  const evidence = timed.windows.map((window) => ({ field: "window", value: spanText(window), source: "calendar" }));
  return withDoubts({ outcome: "review", readings: [timed], evidence: [...text.evidence, ...evidence] }, [
    NOT_STANDARD,
    ...doubts,
    ...schedule.doubts,
    ...checkReading(timed),
  ]);
}

/** An ordinary calendar invitation: the words say whether it is maintenance, and the event checks or gives the times. */
export function readInvitation(
  events: readonly CalendarEvent[],
  message: Message,
  body: MessageResult,
  options: ReadOptions,
): Verdict {
  const schedule = scheduleOf(events);
  const [first] = schedule.events;
  const inEvent = body.readings.length > 0 || !first ? body : readMessage(asMessage(first, message), options);
  const text = inEvent.readings.length > 0 || body.outcome === "ignored" ? inEvent : body;
  const [reading, ...others] = text.readings;
  if (!reading || others.length > 0) return text;
  const subjects = new Set(schedule.events.map((event) => valueOf(event, "summary")));
  const mixed = text !== body && subjects.size > 1;
  const doubts = mixed ? ["The calendar's events have different titles; they were read as one maintenance."] : [];
  return withDoubts(withSchedule(text, reading, schedule), doubts);
}
