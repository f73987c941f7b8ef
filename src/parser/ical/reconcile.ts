import { GENERIC_KEY } from "../engine/carrier.js";
import type { Reading, Status, Window } from "../reading.js";
import { spanText } from "./span-text.js";

const HOUR = 3600;

/** A calendar may number each night of one ticket: PW100.1, PW100.2. */
export function isSameTicket(calendar: Reading, body: Reading): boolean {
  const [whole, ticket] = [calendar.maintenanceId.toLowerCase(), body.maintenanceId.toLowerCase()];
  return whole === ticket || (whole.startsWith(ticket) && /^[._-]\d{1,3}$/.test(whole.slice(ticket.length)));
}

function isSameWindow(a: Window, b: Window): boolean {
  const near = (x: number, y: number): boolean => Math.abs(x - y) < 60;
  return near(a.start, b.start) && (Boolean(a.endAssumed || b.endAssumed) || near(a.end, b.end));
}

/** The text may list more nights than the calendar, and a calendar may span all of the text's nights in one event. */
function spansAll(window: Window, others: readonly Window[]): boolean {
  const planned = others.filter(({ backup }) => !backup);
  const [start, end] = [Math.min(...planned.map((w) => w.start)), Math.max(...planned.map((w) => w.end))];
  return planned.length > 1 && isSameWindow(window, { start, end, backup: false });
}

/**
 * @param textIsSure Whether the text's times were read without a guess. If not, its zone may be wrong by up to 14
 * hours, and only a greater difference says anything about the calendar.
 */
export function timeConflict(calendar: readonly Window[], text: readonly Window[], textIsSure: boolean): string[] {
  const agrees = (window: Window): boolean =>
    spansAll(window, text) ||
    text.some((other) =>
      textIsSure ? isSameWindow(window, other) : Math.abs(window.start - other.start) <= 14 * HOUR,
    );
  const stated = text.find(({ backup }) => !backup);
  const odd = calendar.find((window) => !agrees(window));
  // A text that names only the first night of a series does not contradict the rest of it.
  if (!stated || !odd || text.every((window) => window.backup || calendar.some((w) => isSameWindow(w, window))))
    return [];
  return [`The calendar says ${spanText(odd)}, but the text says ${spanText(stated)}. Ask the carrier which is right.`];
}

/** Whether the work is on, off or over; the statuses within one of these do not contradict each other. */
function stageOf(status: Status): string {
  return status === "CANCELLED" || status === "COMPLETED" ? status : "on";
}

function statusConflict(calendar: Reading, body: Reading, textIsSure: boolean): string[] {
  if (body.status === "NO-CHANGE" || body.oneWindowOnly) return [];
  if (calendar.status === "NO-CHANGE" && textIsSure) return [];
  if (stageOf(calendar.status) === stageOf(body.status)) return [];
  // The general reader gives CONFIRMED to a text that says nothing of its status.
  if (stageOf(body.status) === "on" && body.metadata.provider === GENERIC_KEY) return [];
  return [`The calendar says ${calendar.status}, but the text says ${body.status}. Ask the carrier which is right.`];
}

export function conflicts(calendar: Reading, body: Reading, textIsSure: boolean): string[] {
  const isOver = stageOf(calendar.status) !== "on";
  return [
    ...statusConflict(calendar, body, textIsSure),
    ...(isOver ? [] : timeConflict(calendar.windows, body.windows, textIsSure)),
  ];
}

/**
 * The calendar, with what only the text says: further nights, which of them are backups, and fields left out.
 * @param ownsAllNights False when the calendar gives each night an id of its own.
 */
export function completedFrom(calendar: Reading, body: Reading, ownsAllNights: boolean): Reading {
  const covered = calendar.windows.every(
    (window) => spansAll(window, body.windows) || body.windows.some((other) => isSameWindow(window, other)),
  );
  const textAddsNights = ownsAllNights && covered && body.windows.length > calendar.windows.length;
  const takesStatus = calendar.status === "NO-CHANGE";
  return {
    ...calendar,
    account: calendar.account || body.account,
    status: takesStatus ? body.status : calendar.status,
    ...(takesStatus && body.oneWindowOnly && { oneWindowOnly: true }),
    windows: textAddsNights ? body.windows : calendar.windows,
    circuits: calendar.circuits.length > 0 ? calendar.circuits : body.circuits,
    ...(!calendar.location && body.location && { location: body.location }),
    metadata: { ...calendar.metadata, parsers: [...calendar.metadata.parsers, ...body.metadata.parsers] },
  };
}
