import { unique } from "../collections.js";
import type { Moment } from "../core.js";
import type { Reading } from "../parser/reading.js";
import { fromJson, json, type Row } from "../store/database.js";
import { identityOf, maintenanceIdFor, refold, type Refolded } from "./refold.js";
import { OWN_WORK, type Statement } from "./state.js";

/** A person's account of what a notice says, standing in for the parser's reading of one maintenance. */
export interface Correction {
  /** The identity of the parser's reading; null when the parser had none. */
  replaces: { carrier: string; key: string } | null;
  author: string;
  reading: Statement;
}

export const AWAITING_REVIEW = { outcome: { in: ["review", "failed"] }, decision: null };

/** How people name a notice. */
export function noticeLabel(id: number): string {
  return `N${id}`;
}

/** Whatever a sender calls itself, its notices cannot speak for the team's own work. */
export function parsedOf(notice: Row.Notice): Reading[] {
  return fromJson<Reading[]>(notice.parsed).map((reading) =>
    reading.carrier === OWN_WORK ? { ...reading, carrier: `${OWN_WORK}-carrier` } : reading,
  );
}

export function correctionsOf(notice: Row.Notice): Correction[] {
  return fromJson<Correction[]>(notice.corrections);
}

/** The parser's readings that no correction stands in for. */
export function uncorrectedOf(notice: Row.Notice): Reading[] {
  const replaced = correctionsOf(notice).flatMap(({ replaces, reading }) => [replaces, identityOf(reading)]);
  return parsedOf(notice).filter((reading) => {
    const { carrier, key } = identityOf(reading);
    return !replaced.some((identity) => identity?.carrier === carrier && identity.key === key);
  });
}

/** The maintenances that a notice spoke of before its readings were rewritten, and those that it speaks of now. */
export interface Rewritten {
  before: number[];
  after: number[];
}

/** Makes the fold's inputs agree with a notice's row: its parse, its corrections and any decision on it. */
export async function writeReadings(at: Moment, notice: Row.Notice): Promise<Rewritten> {
  const { tx } = at;
  const old = await tx.reading.findMany({ where: { noticeId: notice.id }, select: { maintenanceId: true } });
  if (old.length > 0) await tx.reading.deleteMany({ where: { noticeId: notice.id } });
  const trusted = notice.outcome === "parsed" || notice.decision === "confirmed";
  const readings = [
    ...(notice.decision === "dismissed" ? [] : uncorrectedOf(notice)).map((reading) => ({ reading, author: null })),
    ...correctionsOf(notice),
  ];
  const after: number[] = [];
  for (const { reading, author } of readings) {
    const maintenanceId = await maintenanceIdFor(at, reading);
    const confirmed = trusted || author !== null;
    await tx.reading.createMany({
      data: { maintenanceId, noticeId: notice.id, hash: notice.hash, author, confirmed, data: json(reading) },
    });
    after.push(maintenanceId);
  }
  return { before: unique(old.map(({ maintenanceId }) => maintenanceId)), after: unique(after) };
}

/** Brings every maintenance that a notice touches up to date with it. Needs a transaction. */
export async function applyNotice(at: Moment, notice: Row.Notice): Promise<Refolded[]> {
  const { before, after } = await writeReadings(at, notice);
  const results: Refolded[] = [];
  for (const id of unique([...after, ...before])) {
    const result = await refold(at, id);
    if (result) results.push(result);
  }
  return results;
}
