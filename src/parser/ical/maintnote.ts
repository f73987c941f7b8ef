import { findCarrier } from "../carriers/index.js";
import { CALENDAR_PARSER } from "../contract.js";
import { GENERIC_KEY } from "../engine/carrier.js";
import { type Carrier, checkReading, type Evidence } from "../engine/index.js";
import { checkReadingSize } from "../limits.js";
import { byNight } from "../nights.js";
import { type AffectedCircuit, IMPACTS, type Reading, severity } from "../reading.js";
import { type CalendarEvent, parameterOf, propertiesOf, valueOf } from "./calendar.js";
import { momentOf } from "./moment.js";
import { type Schedule, scheduleOf, sequenceOf } from "./schedule.js";
import { spanText } from "./span-text.js";
import { standardWord } from "./status.js";

/** What the mail around a calendar tells about its sender. */
export interface Surroundings {
  carriers: readonly Carrier[];
  carrier: Carrier | null;
  sender: string;
}

export function isMaintnote(event: CalendarEvent): boolean {
  return event.properties.some(({ name }) => name.startsWith("x-maintnote-"));
}

export function organizerOf(event: CalendarEvent): string {
  return valueOf(event, "organizer");
}

export function domainOf(address: string): string {
  return /@([\w.-]+)/.exec(address)?.[1]?.toLowerCase() ?? "";
}

export function stampOf(event: CalendarEvent): number | null {
  const [property] = propertiesOf(event, "dtstamp");
  return (property && momentOf(property, event.calendar)?.instant) ?? null;
}

function statedId(event: CalendarEvent): string {
  const ids = propertiesOf(event, "x-maintnote-maintenance-id");
  const primary = ids.find((id) => parameterOf(id, "x-maintnote-precedence").toUpperCase() === "PRIMARY");
  return (primary ?? ids[0])?.value ?? "";
}

function idOf(event: CalendarEvent): string {
  return statedId(event) || valueOf(event, "uid");
}

/** The standard counts an impact that is missing or not understood as an outage. */
function circuitsOf(events: readonly CalendarEvent[]): AffectedCircuit[] {
  const circuits = new Map<string, AffectedCircuit>();
  for (const event of events) {
    const common = valueOf(event, "x-maintnote-impact");
    for (const object of propertiesOf(event, "x-maintnote-object-id")) {
      const stated = parameterOf(object, "x-maintnote-object-impact") || common;
      const impact = standardWord(IMPACTS, stated) ?? "OUTAGE";
      const id = object.value.replace(/\s+/g, " ");
      const known = circuits.get(id);
      if (known && severity(known.impact) >= severity(impact)) continue;
      circuits.set(id, { id, impact, ...(stated === "" && { impactAssumed: true }) });
    }
  }
  return [...circuits.values()];
}

function circuitsByNight({ events, nights }: Schedule): AffectedCircuit[] {
  const circuits = circuitsOf(events);
  if (events.length < 2) return circuits;
  const all = new Set(circuits.map(({ id }) => id));
  const listed = new Map(events.map((event) => [event, circuitsOf([event]).map(({ id }) => id)]));
  return byNight(
    circuits,
    nights.map(({ window, events: own }) => {
      const lists = own.map((event) => listed.get(event) ?? []);
      return { ...window, circuitIds: lists.some((ids) => ids.length === 0) ? all : new Set(lists.flat()) };
    }),
  );
}

function faultsOf(event: CalendarEvent): string[] {
  const damaged = event.damaged.filter((line) =>
    /^(?:X-MAINTNOTE|DT|DURATION|R(?:RULE|DATE)|EXDATE|STATUS)/i.test(line),
  );
  return [
    ...damaged.slice(0, 3).map((line) => `The calendar has a damaged line: "${line.slice(0, 60)}".`),
    ...(statedId(event) ? [] : ["The calendar gives no maintenance id, so its UID was used."]),
  ];
}

function readingOf(all: CalendarEvent[], around: Surroundings): Reading {
  const schedule = scheduleOf(all);
  const { events, status, oneWindowOnly, windows, doubts } = schedule;
  const first = (read: (event: CalendarEvent) => string): string => events.map(read).find(Boolean) ?? "";
  const value = (name: string): string => first((event) => valueOf(event, name) || valueOf(event.calendar, name));
  const highest = (read: (event: CalendarEvent) => number | null): number | null => {
    const numbers = all.flatMap((event) => read(event) ?? []);
    return numbers.length > 0 ? Math.max(...numbers) : null;
  };
  const [provider, organizer] = [value("x-maintnote-provider").slice(0, 200), first(organizerOf)];
  const known =
    [provider, domainOf(organizer)].flatMap((name) => (name && findCarrier(name, around.carriers)) || [])[0] ??
    around.carrier;
  const name = provider || domainOf(organizer) || domainOf(around.sender);
  if (!known && !name) doubts.push("The calendar does not say which carrier sent it.");
  const location = value("location");
  const reading: Reading = {
    carrier: known?.key ?? (name.toLowerCase() || GENERIC_KEY),
    carrierName: known?.name ?? (name || "Unknown carrier"),
    provider: provider || (known?.key ?? name),
    maintenanceId: first(idOf),
    account: value("x-maintnote-account"),
    status,
    ...(oneWindowOnly && { oneWindowOnly }),
    windows,
    circuits: circuitsByNight(schedule),
    stamp: highest(stampOf),
    sequence: highest(sequenceOf),
    uid: value("uid") || null,
    organizer: organizer || around.sender,
    summary: value("summary"),
    ...(location && { location }),
    metadata: {
      provider: known?.key ?? GENERIC_KEY,
      parsers: [CALENDAR_PARSER],
      generatedByLlm: false,
      warnings: [],
    },
  };
  checkReadingSize(reading);
  const implausible = checkReading(reading, { statusIsStated: true });
  reading.metadata.warnings = [...new Set([...events.flatMap(faultsOf), ...doubts, ...implausible])];
  return reading;
}

/** One reading for each maintenance id. Each warning on them is a doubt that a person must settle. */
export function readMaintnotes(events: readonly CalendarEvent[], around: Surroundings): Reading[] {
  const byId = new Map<string, CalendarEvent[]>();
  for (const event of events.filter(idOf)) {
    const key = `${valueOf(event, "x-maintnote-provider")}\n${idOf(event)}`.toLowerCase();
    byId.set(key, [...(byId.get(key) ?? []), event]);
  }
  return [...byId.values()].map((group) => readingOf(group, around));
}

export function evidenceOf(reading: Reading): Evidence[] {
  const from = (field: string, value: string, property: string): Evidence[] =>
    value ? [{ field, value, source: `calendar ${property}` }] : [];
  return [
    ...from("carrier", reading.carrier, "X-MAINTNOTE-PROVIDER or ORGANIZER"),
    ...from("id", reading.maintenanceId, "X-MAINTNOTE-MAINTENANCE-ID"),
    ...from("account", reading.account, "X-MAINTNOTE-ACCOUNT"),
    ...from("status", reading.status, "X-MAINTNOTE-STATUS, METHOD or STATUS"),
    ...reading.windows.flatMap((window) => from("window", spanText(window), "DTSTART and DTEND or DURATION")),
    ...from("circuits", reading.circuits.map(({ id }) => id).join(", "), "X-MAINTNOTE-OBJECT-ID"),
  ];
}
