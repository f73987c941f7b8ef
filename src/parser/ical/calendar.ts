import ICAL from "ical.js";
import { MAX_EVENTS, overLimit } from "../limits.js";
import { contentLines } from "./lines.js";

export interface Property {
  /** In lower case, as are the names of parameters. */
  name: string;
  parameters: Record<string, string | string[] | undefined>;
  value: string;
}

export interface CalendarEvent {
  properties: Property[];
  /** Lines that could not be read. */
  damaged: string[];
  /** The event's END line was seen. */
  complete: boolean;
  calendar: Calendar;
}

export interface Calendar {
  properties: Property[];
  /** The lines of each VTIMEZONE. */
  zones: string[][];
}

// With no value types, ical.js hands each value over as written; its own decoding turns a bad time into a wrong one.
const UNTYPED = { ...ICAL.design.icalendar, value: {}, property: {} };

function unescaped(value: string): string {
  return value.replace(/\\([\\;,nN])/g, (_, mark: string) => (/n/i.test(mark) ? "\n" : mark)).trim();
}

function parseProperty(line: string): Property | undefined {
  const bare = /^[\w-]+(?=:)/.exec(line)?.[0];
  if (bare) return { name: bare.toLowerCase(), parameters: {}, value: unescaped(line.slice(bare.length + 1)) };
  try {
    const [name, parameters, , value] = ICAL.parse.property(line, UNTYPED) as [string, object, string, unknown];
    return { name, parameters: { ...parameters }, value: unescaped(String(value)) };
  } catch {
    return undefined;
  }
}

/** Reads line by line, so that one damaged line costs only itself. */
export function eventsOf(text: string): CalendarEvent[] {
  const events: CalendarEvent[] = [];
  let calendar: Calendar = { properties: [], zones: [] };
  let event: CalendarEvent | undefined;
  let zone: string[] | undefined;
  let inAlarm = false;
  for (const line of contentLines(text)) {
    const marker = line.slice(0, 20).toUpperCase();
    if (marker === "BEGIN:VCALENDAR") {
      calendar = { properties: [], zones: [] };
      event = zone = undefined;
    } else if (marker === "BEGIN:VEVENT") {
      event = { properties: [], damaged: [], complete: false, calendar };
      [zone, inAlarm] = [undefined, false];
      if (events.push(event) > MAX_EVENTS) throw overLimit("The calendar", MAX_EVENTS, "events");
    } else if (marker === "END:VEVENT") {
      if (event) event.complete = true;
      event = undefined;
    } else if (marker === "BEGIN:VTIMEZONE") {
      zone = [line];
      calendar.zones.push(zone);
    } else if (zone) {
      zone.push(line);
      if (marker === "END:VTIMEZONE") zone = undefined;
    } else if (marker.endsWith(":VALARM")) {
      inAlarm = marker.startsWith("BEGIN");
    } else if (!inAlarm) {
      const property = parseProperty(line);
      if (property) (event ?? calendar).properties.push(property);
      else event?.damaged.push(line);
    }
  }
  return events;
}

export function propertiesOf(holder: { properties: Property[] }, name: string): Property[] {
  return holder.properties.filter((property) => property.name === name && property.value !== "");
}

export function valueOf(holder: { properties: Property[] }, name: string): string {
  return propertiesOf(holder, name)[0]?.value ?? "";
}

export function parameterOf(property: Property, name: string): string {
  return String(property.parameters[name] ?? "").trim();
}
