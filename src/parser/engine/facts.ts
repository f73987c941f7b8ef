// Reads each field where the carrier's description puts it, and failing that with the general vocabulary.
import type { Document } from "../document/model.js";
import { readSchedule, type Schedule } from "../time/schedule.js";
import type { Carrier } from "./carrier.js";
import type { FoundCircuit } from "./circuits/found.js";
import { impactOf, impactOfNotice, type StatedImpact } from "./circuits/impact.js";
import { leftoverCircuits } from "./circuits/leftovers.js";
import { findCircuits, withImpactsElsewhere } from "./circuits/read-circuits.js";
import { findAccount, findLocation, findPlaces, findSummary } from "./details.js";
import type { Finder, Found } from "./finders.js";
import { readStatus } from "./status/read-status.js";
import { announcesWork } from "./status/settle.js";
import type { Statement } from "./status/statement.js";
import { findTicket } from "./tickets.js";

export interface Facts {
  /** The ticket, and the window or status, are where the carrier's description says. */
  fitsDescription: boolean;
  statement: Statement | undefined;
  ticket: Found | undefined;
  schedule: Schedule;
  circuits: FoundCircuit[];
  /** Nothing in the notice says that they are circuits. */
  circuitsGuessed: boolean;
  impact: StatedImpact | undefined;
  account: Found | undefined;
  summary: Found | undefined;
  location: Found | undefined;
  /** The fields that were not where the carrier's description says, but were found elsewhere. */
  drifted: string[];
}

/** The notice, then the earlier mails that it quotes, which supply what it leaves out. */
export type Documents = [Document, ...Document[]];

function firstIn<Value>(documents: Document[], find: (document: Document) => Value | undefined): Value | undefined {
  for (const document of documents) {
    const found = find(document);
    if (found !== undefined) return found;
  }
  return undefined;
}

function detail(documents: Documents, described: Finder | undefined, general: Finder): Found | undefined {
  return firstIn(documents, (document) => described?.(document)[0] ?? general(document)[0]);
}

function describedTicket(document: Document, finders: Finder[]): Found | undefined {
  const [first, ...others] = finders.flatMap(
    (finder) => finder(document).find(({ value }) => /\d/.test(value) && value.length < 80) ?? [],
  );
  const other = first && others.find(({ value }) => !value.includes(first.value) && !first.value.includes(value));
  return other
    ? { ...first, doubt: `the notice gives two tickets, ${first.value} and ${other.value}; the first was used` }
    : first;
}

function readTicket(
  documents: Documents,
  carrier: Carrier | undefined,
  circuits: FoundCircuit[],
  drifted: string[],
): Found | undefined {
  if (carrier?.idFrom && !carrier.id) return undefined;
  const described = firstIn(documents, (document) => describedTicket(document, [carrier?.id ?? []].flat()));
  if (described) return described;
  const ids = new Set(circuits.map(({ id }) => id));
  const found = firstIn(documents, (document) => findTicket(document, (id) => ids.has(id)));
  if (found && carrier?.id) drifted.push("ticket");
  return found;
}

function readCircuits(documents: Documents, carrier: Carrier | undefined, drifted: string[]): FoundCircuit[] {
  const described = firstIn(documents, (document) => {
    const circuits = carrier?.circuits?.(document) ?? [];
    return circuits.length > 0 ? withImpactsElsewhere(circuits, document) : undefined;
  });
  const general = (document: Document): FoundCircuit[] | undefined => {
    const { circuits, isLabelled } = findCircuits(document);
    if (circuits.length === 0) return undefined;
    if (carrier && (carrier.circuits || !isLabelled)) drifted.push("circuits");
    return withImpactsElsewhere(circuits, document);
  };
  return described ?? firstIn(documents, general) ?? [];
}

function readImpact(
  document: Document,
  carrier: Carrier | undefined,
  circuits: FoundCircuit[],
): StatedImpact | undefined {
  const stated = (carrier?.impact?.(document) ?? []).map(({ value, source }) => ({ impact: impactOf(value), source }));
  const found = stated.find((each): each is StatedImpact => each.impact !== undefined) ?? impactOfNotice(document);
  // What is said of one circuit by name is not said of the rest.
  return circuits.some(({ id, impact }) => impact && found?.source.includes(id)) ? undefined : found;
}

export function readFacts(documents: Documents, carrier: Carrier | undefined, sentAt: number | null): Facts {
  const [notice, ...earlier] = documents;
  const drifted: string[] = [];
  const phrase = carrier?.status?.(notice);
  const said = phrase && !phrase.oneWindowOnly ? undefined : readStatus(notice, carrier?.dates?.order);
  // The notice that closes one night may call up the backup night.
  const statement = said?.stage === "BACKUP" ? said : (phrase ?? said);
  const named = readCircuits(documents, carrier, drifted);
  const location = detail(documents, carrier?.location, findLocation);
  const scheduleOf = (document: Document): Schedule =>
    readSchedule(document, {
      habits: carrier && (carrier.dates ?? {}),
      labels: [carrier?.windows ?? []].flat(),
      needsWindow: announcesWork(statement?.stage) && statement?.stage !== "BACKUP",
      sentAt,
      earlier: () => (document === notice && earlier[0] ? scheduleOf(earlier[0]).firstNight : undefined),
      places: () => [
        location?.value ?? "",
        ...findPlaces(document)
          .slice(0, 8)
          .map(({ value }) => value),
        document.subject,
      ],
    });
  const own = scheduleOf(notice);
  // The times in a quoted mail are the very ones that a reschedule withdraws.
  const borrows = own.windows.length === 0 && statement?.stage !== "RE-SCHEDULED";
  const quoted = borrows
    ? firstIn(earlier, (document) => [scheduleOf(document)].find(({ windows }) => windows.length > 0))
    : undefined;
  const schedule = quoted ? { ...quoted, hasNewTime: false, hasOldTime: false } : own;
  if (carrier && !schedule.isLabelled && (announcesWork(statement?.stage) || schedule.doubts.length > 0))
    drifted.push("times");
  const ticket = readTicket(documents, carrier, named, drifted);
  const circuits = named.length > 0 || carrier ? named : leftoverCircuits(notice, ticket?.value);
  const hasOwnWindow =
    carrier?.windows !== undefined && schedule.isLabelled && schedule.windows.some(({ endAssumed }) => !endAssumed);
  return {
    fitsDescription: ticket !== undefined && !drifted.includes("ticket") && (hasOwnWindow || phrase !== undefined),
    statement,
    ticket,
    schedule,
    circuits,
    circuitsGuessed: circuits.length > named.length,
    impact: circuits.some(({ impact }) => !impact)
      ? firstIn(documents, (document) => readImpact(document, carrier, circuits))
      : undefined,
    account: detail(documents, carrier?.account, findAccount),
    summary: detail(documents, carrier?.summary, findSummary),
    location,
    drifted,
  };
}
