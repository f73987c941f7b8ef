import { findCarrier } from "../carriers/index.js";
import type { MessageResult, ReadOptions } from "../engine/index.js";
import type { Message } from "../message.js";
import type { Reading } from "../reading.js";
import { failure, type Verdict, withDoubts, withWarnings } from "../verdict.js";
import { type CalendarEvent, eventsOf, valueOf } from "./calendar.js";
import { readInvitation } from "./invitation.js";
import { domainOf, evidenceOf, isMaintnote, readMaintnotes } from "./maintnote.js";
import { completedFrom, conflicts, isSameTicket } from "./reconcile.js";
import { spanText } from "./span-text.js";

/** A lone calendar entry and a lone text are about the same work, even where they number it differently. */
function counterpartOf(reading: Reading, calendar: readonly Reading[], body: readonly Reading[]): Reading | undefined {
  const lone = calendar.length === 1 && body.length === 1 ? body[0] : undefined;
  return body.find((other) => isSameTicket(reading, other)) ?? lone;
}

function doubtingMissingTimes(reading: Reading): Reading {
  const isPlanned = ["CONFIRMED", "TENTATIVE", "RE-SCHEDULED"].includes(reading.status);
  return isPlanned && reading.windows.length === 0 ? withWarnings(reading, ["The calendar gives no start."]) : reading;
}

function readStandard(events: CalendarEvent[], message: Message, body: MessageResult, options: ReadOptions): Verdict {
  const { carriers, providerType } = options;
  const sender = message.senders[0] ?? "";
  const carrier = body.carrier ?? findCarrier(providerType ?? domainOf(sender), carriers) ?? null;
  const calendar = readMaintnotes(events, { carriers, carrier, sender });
  if (calendar.length === 0) return withDoubts(body, ["The calendar gives neither a maintenance id nor a UID."]);

  const textIsSure = body.outcome === "parsed";
  const counterparts = calendar.map((reading) => counterpartOf(reading, calendar, body.readings));
  const readings = calendar
    .map((own, index) => {
      const reading = { ...own, stamp: own.stamp ?? message.sentAt };
      const text = counterparts[index];
      if (!text) return reading;
      const ownsAllNights = reading.maintenanceId.toLowerCase() === text.maintenanceId.toLowerCase();
      const whole = textIsSure ? completedFrom(reading, text, ownsAllNights) : reading;
      return withWarnings(whole, conflicts(reading, text, textIsSure));
    })
    .map(doubtingMissingTimes);
  const onlyInText = textIsSure ? body.readings.filter((reading) => !counterparts.includes(reading)) : [];
  const verdict: Verdict = {
    outcome: "parsed",
    readings: [...readings, ...onlyInText],
    evidence: [...calendar.flatMap(evidenceOf), ...(textIsSure ? body.evidence : [])],
  };
  const doubts = readings.flatMap(({ metadata }) => metadata.warnings);
  return { ...withDoubts(verdict, doubts), readings: verdict.readings };
}

function textOf(events: readonly CalendarEvent[], readings: readonly Reading[]): string {
  const prose = events.flatMap((event) => [valueOf(event, "summary"), valueOf(event, "description")]);
  const facts = readings.flatMap(({ maintenanceId, status, windows, circuits }) => [
    `${maintenanceId}: ${status}`,
    ...windows.map(spanText),
    ...circuits.map(({ id, impact }) => `${id}: ${impact}`),
  ]);
  return [...new Set(prose), ...facts].filter(Boolean).join("\n");
}

/** @param body What the engine made of the message's subject and text. */
export function readWithCalendars(
  message: Message,
  body: MessageResult,
  options: ReadOptions,
): Verdict & { text: string } {
  // Outlook sends the same calendar twice, as an alternative part and as an attachment.
  const events = [...new Set(message.calendars)].flatMap(eventsOf);
  if (events.length === 0) {
    const isAlone = body.outcome === "ignored" && body.text.trim() === "";
    return isAlone ? { ...failure("The calendar holds no event."), text: "" } : body;
  }
  const standard = events.filter(isMaintnote);
  const verdict =
    standard.length > 0
      ? readStandard(standard, message, body, options)
      : readInvitation(events, message, body, options);
  return { ...verdict, text: body.text.trim() ? body.text : textOf(events, verdict.readings) };
}
