import { unique, uniqueBy } from "../collections.js";
import { overlaps } from "../time/clock.js";
import { sameCircuits, sameNights } from "./apply-circuits.js";
import { applyStatement, NOTHING_KNOWN, sameWindows } from "./apply.js";
import { cautionsFor, type Step } from "./cautions.js";
import { changesBetween } from "./changes.js";
import { inCarrierOrder, placeOf, withEdits, type Entry } from "./order.js";
import { isClosed, type Facts, type MaintenanceState, type Statement } from "./state.js";

interface Sorted {
  /** The entries that make the state, oldest first. */
  applied: Entry[];
  /** Unconfirmed entries beside confirmed ones, which may fill a gap but override nothing. */
  unconfirmed: Entry[];
  /** Those of them that are newer than every confirmed notice that says when the work is, or that it is over. */
  disputing: Entry[];
}

function settlesPlan({ confirmed, reading }: Entry): boolean {
  return confirmed && (reading.windows.length > 0 || reading.status === "IN-PROCESS" || isClosed(reading));
}

function sortOut(entries: readonly Entry[]): Sorted {
  const distinct = uniqueBy(entries, ({ hash, reading }) => hash + JSON.stringify(reading));
  const edits = distinct.filter(({ noticeId }) => noticeId === null);
  const notices = distinct.filter(({ noticeId }) => noticeId !== null);
  const confirmed = notices.filter((entry) => entry.confirmed);
  const everyNotice = inCarrierOrder(notices);
  if (confirmed.length === 0) {
    const disputing =
      edits.length > 0 ? everyNotice.slice(Math.max(...edits.map((edit) => placeOf(edit, everyNotice)))) : [];
    const earlier = everyNotice.filter((entry) => !disputing.includes(entry));
    return { applied: [...earlier, ...withEdits([], edits)], unconfirmed: disputing, disputing };
  }
  return {
    applied: withEdits(inCarrierOrder(confirmed), edits),
    unconfirmed: everyNotice.filter((entry) => !entry.confirmed),
    disputing: everyNotice.slice(everyNotice.findLastIndex(settlesPlan) + 1).filter((entry) => !entry.confirmed),
  };
}

/** A carrier that only repeats itself does not undo a person's edit, so what it repeats counts as omitted. */
function withoutRepeats(statement: Statement, said: Facts, saidNow: Facts, edited: Facts): Statement {
  const movedAway = !edited.windows.some((window) => saidNow.windows.some((own) => overlaps(window, own)));
  // Work that has begun is at the carrier's time, wherever a person had put it.
  if (statement.status === "IN-PROCESS" && movedAway)
    return { ...statement, windows: saidNow.windows, replaces: ["windows"] };
  const stillPlanned = (status: Facts["status"]): boolean => status === "CONFIRMED" || status === "RE-SCHEDULED";
  const sameTimes = sameWindows(said.windows, saidNow.windows);
  const sameLists = sameCircuits(said.circuits, saidNow.circuits) && sameNights(said.circuits, saidNow.circuits);
  const sameStatus = said.status === saidNow.status || (stillPlanned(said.status) && stillPlanned(saidNow.status));
  return {
    ...statement,
    status: sameTimes && sameStatus && statement.status !== "COMPLETED" ? "NO-CHANGE" : statement.status,
    windows: sameTimes && !statement.oneWindowOnly ? [] : statement.windows,
    circuits: sameLists ? [] : statement.circuits,
  };
}

function walk(entries: readonly Entry[]): Step[] {
  let facts = NOTHING_KNOWN;
  let carrierSaid = NOTHING_KNOWN;
  let edited = false;
  return entries.map((entry) => {
    let statement = entry.reading;
    if (entry.noticeId === null) {
      edited = true;
    } else {
      const carrierSays = applyStatement(carrierSaid, statement);
      if (edited) statement = withoutRepeats(statement, carrierSaid, carrierSays, facts);
      carrierSaid = carrierSays;
    }
    const before = facts;
    facts = applyStatement(before, statement);
    return { entry, before, after: facts };
  });
}

/** Each reading that makes up the state, with the facts before and after it. */
export function stepsOf(entries: readonly Entry[]): Step[] {
  return walk(sortOut(entries).applied);
}

function applyAll(facts: Facts, entries: readonly Entry[]): Facts {
  return entries.reduce((known, { reading }) => applyStatement(known, reading), facts);
}

/** The present state of a maintenance. It depends on the set of entries alone, not on their order or repetition. */
export function fold(entries: readonly Entry[]): MaintenanceState | null {
  const { applied, unconfirmed, disputing } = sortOut(entries);
  const steps = walk(applied);
  const last = steps.at(-1);
  if (!last) return null;

  const guessed = applyAll(NOTHING_KNOWN, unconfirmed);
  const fillsWindows = last.after.windows.length === 0 && guessed.windows.length > 0;
  const fillsCircuits = last.after.circuits.length === 0 && guessed.circuits.length > 0;
  const facts: Facts = {
    ...last.after,
    ...(fillsWindows && { windows: guessed.windows }),
    ...(fillsCircuits && { circuits: guessed.circuits }),
  };
  const claimed = applyAll(facts, disputing);
  const doubted = [...applied, ...(fillsWindows || fillsCircuits ? unconfirmed : [])].filter(
    (entry) => !entry.confirmed,
  );

  const readings = applied.map(({ reading }) => reading);
  const latest = <Key extends keyof Statement>(key: Key): Statement[Key] =>
    (readings.findLast((reading) => (reading[key] ?? "") !== "") ?? last.entry.reading)[key];
  const stamps = readings.flatMap(({ stamp }) => stamp ?? []);
  const location = latest("location");
  return {
    carrier: latest("carrier"),
    carrierName: latest("carrierName"),
    provider: latest("provider"),
    maintenanceId: latest("maintenanceId"),
    account: latest("account"),
    organizer: latest("organizer"),
    summary: latest("summary"),
    ...(location && { location }),
    uid: latest("uid"),
    sequence: latest("sequence"),
    stamp: latest("stamp"),
    firstStamp: stamps.length > 0 ? Math.min(...stamps) : null,
    metadata: (applied.findLast(({ noticeId }) => noticeId !== null) ?? last.entry).reading.metadata,
    ...facts,
    confirmed: doubted.length === 0,
    claim: changesBetween(facts, claimed, 0).some((change) => change.matters) ? claimed : null,
    cautions: unique([...cautionsFor(steps), ...(doubted.at(-1)?.reading.metadata.warnings ?? [])]),
  };
}
