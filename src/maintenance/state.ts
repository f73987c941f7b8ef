import { severity, type AffectedCircuit, type Impact, type Reading, type Window } from "../parser/reading.js";
import type { Span } from "../time/clock.js";

/** The carrier key of the team's own work. */
export const OWN_WORK = "own";

/** A reading from a notice or from a person; only people name devices. */
export interface Statement extends Reading {
  devices?: AffectedCircuit[];
  /** The lists of which a person has given a full account, so that nothing earlier is kept. */
  replaces?: ("windows" | "circuits" | "devices")[];
  /** Of a person's edit: the hashes of the notices that were known when it was made. */
  seen?: string[];
}

export interface WindowState extends Window {
  /** When the carrier said that this window's work was over; within the window. */
  finishedAt?: number;
}

/** The part of a maintenance whose changes matter to people. */
export interface Facts {
  status: Reading["status"];
  windows: WindowState[];
  circuits: AffectedCircuit[];
  devices: AffectedCircuit[];
  /** The carrier has moved the work without saying to when, so `windows` are the old ones. */
  postponed: boolean;
  /** It is CANCELLED at these times only, and the carrier means to do it at others. */
  putOff?: boolean;
}

export interface MaintenanceState extends Omit<Reading, "windows" | "oneWindowOnly">, Facts {
  /** False when any of its facts rests on a reading that a person has yet to confirm. */
  confirmed: boolean;
  /** What newer, unconfirmed readings would make of it, when that differs. */
  claim: Facts | null;
  /** What a person should know before trusting it. */
  cautions: string[];
  /** When it was first announced. */
  firstStamp: number | null;
}

export type Phase = "undated" | "upcoming" | "active" | "past";

export function factsOf({ status, windows, circuits, devices, postponed, putOff }: Facts): Facts {
  return { status, windows, circuits, devices, postponed, ...(putOff && { putOff }) };
}

export function isClosed({ status }: Pick<Facts, "status">): boolean {
  return status === "CANCELLED" || status === "COMPLETED";
}

export function planned<Item extends Window>(windows: readonly Item[]): Item[] {
  return windows.filter((window) => !window.backup);
}

/** The windows in which work may happen or did happen, cut short where it finished early. */
export function workingWindows(facts: Facts): WindowState[] {
  if (facts.status === "CANCELLED") return [];
  return facts.windows
    .map((window) => ({ ...window, end: window.finishedAt ?? window.end }))
    .filter((window) => window.end > window.start);
}

/** The windows that are open or still to come. */
export function remainingWindows(facts: Facts, now: number): WindowState[] {
  return isClosed(facts) ? [] : facts.windows.filter((window) => window.finishedAt === undefined && window.end > now);
}

/** Where the clock stands, whatever the carrier says. Between two nights the work is upcoming again. */
export function phaseOf(facts: Facts, now: number): Phase {
  if (facts.windows.length === 0) return isClosed(facts) ? "past" : "undated";
  const [next] = remainingWindows(facts, now);
  if (!next) return "past";
  return next.start <= now ? "active" : "upcoming";
}

export function spanOf(windows: readonly Span[]): Span | null {
  if (windows.length === 0) return null;
  return { start: Math.min(...windows.map(({ start }) => start)), end: Math.max(...windows.map(({ end }) => end)) };
}

export function worse(a: Impact, b: Impact): Impact {
  return severity(a) >= severity(b) ? a : b;
}

/** Work that names nothing could touch anything, so it counts as an outage. */
export function worstImpact({ circuits, devices }: Facts): Impact {
  const impacts = [...circuits, ...devices].map(({ impact }) => impact);
  return impacts.length === 0 ? "OUTAGE" : impacts.reduce(worse);
}

/** "Zayo TTN-0004411" */
export function labelOf(state: Pick<Reading, "carrierName" | "maintenanceId">): string {
  return `${state.carrierName} ${state.maintenanceId}`;
}

/** Names a maintenance in a command, even when two carriers use the same ticket number. */
export function referenceOf(state: Pick<Reading, "carrier" | "maintenanceId">): string {
  return `${state.carrier}/${state.maintenanceId}`;
}
