// Makes a reading of the facts, with the evidence for each field and a warning for each guess.
import type { Document } from "../document/model.js";
import { shorten } from "../document/text.js";
import type { Reading } from "../reading.js";
import { GENERIC_KEY, sendsFrom, type Carrier } from "./carrier.js";
import { checkReading, timeText } from "./check.js";
import { mergeCircuits } from "./circuits/read-circuits.js";
import type { Facts } from "./facts.js";
import type { Found } from "./finders.js";
import { derivedId } from "./identity.js";
import { withNightsOfRows } from "./night-rows.js";
import type { Origin } from "./origin.js";
import { asSentence, type Evidence } from "./result.js";
import { aboutAnotherTicket, mixedStatuses, reservationOf } from "./status/reservations.js";
import { announcesWork, settleStatus } from "./status/settle.js";

export interface Composed {
  reading: Reading;
  evidence: Evidence[];
}

function idOf({ ticket, schedule }: Facts, document: Document, { carrier, identity }: Origin): Found | undefined {
  if (ticket || schedule.firstStart === undefined) return ticket;
  const marks = carrier?.idFrom?.map((finder) => finder(document)[0]?.value ?? "") ?? [];
  return {
    value: derivedId(schedule.firstStart, [identity.key, ...marks]),
    source: "made from the start time, as the notice gives no ticket",
    ...(!carrier?.idFrom && { doubt: "no ticket number was found, so an id was made from the start time" }),
  };
}

function gapsOf(
  { statement, circuits, circuitsGuessed, impact, drifted }: Facts,
  reading: Reading,
  carrier: Carrier | undefined,
): string[] {
  const announces = announcesWork(statement?.stage) && reading.status !== "CANCELLED";
  const followsUp = reading.status === "RE-SCHEDULED" || /remind/i.test(statement?.source ?? "");
  const assumesOutage = !carrier && !impact && circuits.some((circuit) => !circuit.impact);
  return [
    drifted.length > 0 &&
      `the ${drifted.join(" and ")} did not stand where ${carrier?.name} usually puts them, so the general reader took over`,
    announces && reading.windows.length === 0 && "no time for the work was found",
    announces && circuits.length === 0 && !followsUp && "no circuits were found",
    circuitsGuessed && `"${circuits[0]?.id}" was taken for a circuit, though no known label says so`,
    assumesOutage && "no impact is stated, so an outage was assumed",
  ].filter((gap) => gap !== false);
}

function evidenceOf(field: string, found: { value: string; source: string } | undefined): Evidence[] {
  return found ? [{ field, value: shorten(found.value), source: found.source }] : [];
}

function evidenceOfCircuits({ circuits, impact }: Facts): Evidence[] {
  const bySource = new Map<string, string[]>();
  for (const { id, source } of circuits.slice(0, 50)) bySource.set(source, [...(bySource.get(source) ?? []), id]);
  return [
    ...[...bySource].flatMap(([source, ids]) => evidenceOf("circuits", { value: ids.join(", "), source })),
    ...evidenceOf("impact", impact && { value: impact.impact, source: impact.source }),
  ];
}

/** Undefined when the notice has neither a ticket nor a time to know the work by. */
export function compose(facts: Facts, document: Document, origin: Origin): Composed | undefined {
  const { carrier, identity, senders, stamp } = origin;
  const { statement, schedule, account, summary, location } = facts;
  const id = idOf(facts, document, origin);
  if (!id) return undefined;
  const { status, windows, doubt, oneWindowOnly, putOff } = settleStatus(facts, document, stamp);
  const parsers = [...(carrier ? [carrier.key] : []), ...(!carrier || facts.drifted.length > 0 ? [GENERIC_KEY] : [])];
  const reading: Reading = {
    carrier: identity.key,
    carrierName: identity.name,
    provider: identity.key,
    maintenanceId: id.value,
    account: account?.value ?? "",
    status,
    ...(putOff && { putOff }),
    ...((oneWindowOnly ?? statement?.oneWindowOnly ?? carrier?.oneWindow?.test(document.text)) && {
      oneWindowOnly: true,
    }),
    windows: windows.map(({ start, end, backup, endAssumed }) => ({
      start,
      end,
      backup,
      ...(endAssumed && { endAssumed }),
    })),
    circuits: withNightsOfRows(mergeCircuits(facts.circuits, facts.impact?.impact), windows, document),
    stamp,
    sequence: null,
    uid: null,
    organizer: carrier
      ? (carrier.contact ?? senders.find((address) => sendsFrom(carrier, address)) ?? "")
      : (senders[0] ?? ""),
    summary: shorten(summary?.value ?? "", 1000),
    ...(location && { location: location.value }),
    metadata: { provider: carrier?.key ?? GENERIC_KEY, parsers, generatedByLlm: false, warnings: [] },
  };
  const doubts = [
    ...checkReading(reading),
    ...schedule.doubts,
    statement?.doubt,
    doubt,
    oneWindowOnly ? undefined : reservationOf(document, statement?.stage),
    aboutAnotherTicket(statement, id.value),
    mixedStatuses(document),
    id.doubt,
    ...gapsOf(facts, reading, carrier),
  ];
  reading.metadata.warnings = [...new Set(doubts)].flatMap((doubt) => (doubt ? asSentence(doubt) : [])).slice(0, 20);
  const evidence = [
    ...evidenceOf("id", id),
    ...evidenceOf("account", account),
    ...evidenceOf("status", { value: status, source: statement?.source ?? "nothing says otherwise" }),
    ...windows.flatMap(({ start, end, backup, source }) =>
      evidenceOf(backup ? "backup window" : "window", { value: `${timeText(start)} to ${timeText(end)}`, source }),
    ),
    ...evidenceOfCircuits(facts),
    ...evidenceOf("location", location),
  ];
  return { reading, evidence };
}
