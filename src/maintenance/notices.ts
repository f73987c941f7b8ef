import { groupBy, unique } from "../collections.js";
import type { Moment } from "../core.js";
import type { Reading } from "../parser/reading.js";
import { fromJson, type Row } from "../store/database.js";
import { insertRows } from "../store/insert.js";
import { identityOf, rowsFor } from "./identity.js";
import { refold, type Refolded } from "./refold.js";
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

/** Gives the maintenances that each notice speaks of, by the notice's row. The notices must have no readings yet. */
export async function addReadings(at: Moment, notices: readonly Row.Notice[]): Promise<Map<number, number[]>> {
  const inputs = notices.flatMap((notice) => {
    const trusted = notice.outcome === "parsed" || notice.decision === "confirmed";
    const parsed = (notice.decision === "dismissed" ? [] : uncorrectedOf(notice)).map((reading) => ({
      reading,
      author: null,
    }));
    return [...parsed, ...correctionsOf(notice)].map(({ reading, author }) => ({
      reading,
      noticeId: notice.id,
      hash: notice.hash,
      author,
      confirmed: trusted || author !== null,
    }));
  });
  if (inputs.length === 0) return new Map();
  const rowOf = await rowsFor(
    at,
    inputs.map(({ reading }) => reading),
  );
  const data = inputs.map(({ reading, ...input }) => ({
    ...input,
    maintenanceId: rowOf(reading),
    data: JSON.stringify(reading),
  }));
  await insertRows(at.tx, "Reading", data);
  const byNotice = [...groupBy(data, ({ noticeId }) => noticeId)];
  return new Map(byNotice.map(([id, own]) => [id, unique(own.map(({ maintenanceId }) => maintenanceId))]));
}

/** Makes the fold's inputs agree with a notice's row: its parse, its corrections and any decision on it. */
export async function rewriteReadings(at: Moment, notice: Row.Notice): Promise<Rewritten> {
  const where = { noticeId: notice.id };
  const old = await at.tx.reading.findMany({ where, select: { maintenanceId: true } });
  await at.tx.reading.deleteMany({ where });
  const after = (await addReadings(at, [notice])).get(notice.id) ?? [];
  return { before: unique(old.map(({ maintenanceId }) => maintenanceId)), after };
}

/** Brings every maintenance that a notice touches up to date with it. Needs a transaction. */
export async function applyNotice(at: Moment, notice: Row.Notice): Promise<Refolded[]> {
  const { before, after } = await rewriteReadings(at, notice);
  const ids = unique([...after, ...before]);
  const results = await refold(at, ids);
  return ids.flatMap((id) => results.get(id) ?? []);
}
