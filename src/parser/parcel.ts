import { readMessage, type ReadOptions } from "./engine/index.js";
import type { Parcel } from "./input/unpack.js";
import type { Message } from "./message.js";
import type { Envelope } from "./reading.js";
import { type ExplainedResult, joinResults, withDoubts, withWarnings } from "./verdict.js";

function envelopeOf({ subject, senders, sentAt, messageId }: Message): Envelope {
  return { subject, sender: senders[0] ?? "", sentAt, messageId };
}

async function readOwnMessage({ message, unread }: Parcel, options: ReadOptions): Promise<ExplainedResult> {
  const body = readMessage(message, options);
  const { outcome, reason, readings, evidence, text } =
    message.calendars.length > 0 ? (await import("./ical/index.js")).readWithCalendars(message, body, options) : body;
  const notes = unread
    .slice(0, 3)
    .map((name) => `The attachment "${name.slice(0, 100)}" is in a format that is not read.`);
  return {
    outcome,
    reason: outcome === "failed" ? [reason, ...notes].join(" ") : reason,
    readings: readings.map((reading) => (reading.circuits.length > 0 ? reading : withWarnings(reading, notes))),
    evidence,
    envelope: envelopeOf(message),
    text,
  };
}

function givesTimes({ readings }: ExplainedResult): boolean {
  return readings.some(({ windows }) => windows.length > 0);
}

/**
 * A colleague's cover note repeats the subject of what it carries, and under a later date, so it must not count as a
 * notice. A carrier's own mail with its earlier one attached must.
 */
function isCoverNote(outer: ExplainedResult, attached: readonly ExplainedResult[]): boolean {
  const domainOf = ({ envelope }: ExplainedResult): string => envelope.sender.split("@")[1] ?? "";
  const isForward = /^(?:\[[^\]]*\]\s*)*(?:fwd?|wg|tr|rv):/i.test(outer.envelope.subject);
  const sameSender = domainOf(outer) !== "" && attached.some((inner) => domainOf(inner) === domainOf(outer));
  if (sameSender && !isForward && outer.readings.length > 0) return false;
  const carried = new Set(attached.flatMap(({ readings }) => readings.map(({ maintenanceId }) => maintenanceId)));
  if (outer.readings.every(({ maintenanceId }) => carried.has(maintenanceId))) return true;
  return outer.outcome !== "parsed" && !givesTimes(outer);
}

async function readParcel(parcel: Parcel, options: ReadOptions): Promise<ExplainedResult> {
  const read = (parcels: readonly Parcel[]): Promise<ExplainedResult[]> =>
    Promise.all(parcels.map((inner) => readParcel(inner, options)));
  const own = await readOwnMessage(parcel, options);
  const pages = own.outcome === "parsed" || givesTimes(own) ? [] : await read(parcel.pages);
  const attached = [
    ...(await read(parcel.mails)).filter(({ outcome }) => outcome !== "ignored"),
    ...pages.filter(({ readings }) => readings.length > 0).map((page) => ({ ...page, envelope: own.envelope })),
  ];
  const result = joinResults(attached.length > 0 && isCoverNote(own, attached) ? attached : [own, ...attached]);
  const doubts = [...parcel.lost, ...(result.outcome === "ignored" ? [] : parcel.damage)];
  return { ...result, ...withDoubts(result, doubts) };
}

export async function readParcels(parcels: readonly Parcel[], options: ReadOptions): Promise<ExplainedResult> {
  return joinResults(await Promise.all(parcels.map((parcel) => readParcel(parcel, options))));
}
