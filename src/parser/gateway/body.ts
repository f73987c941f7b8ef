// The body that the gateway's maintenances and incidents share.
import { equinix } from "../carriers/equinix.js";
import { checkReading } from "../engine/index.js";
import { Refusal } from "../limits.js";
import { STATUSES, type AffectedCircuit, type Impact, type Reading, type Status, type Window } from "../reading.js";
import { withDoubts, type Verdict } from "../verdict.js";
import { isFields, listIn, textIn, timeOf, type Fields } from "./task.js";

const IMPACTS: Record<string, Impact> = { SERVICEIMPACTING: "OUTAGE", NONSERVICEIMPACTING: "NO-IMPACT" };
const ASSUMED_LENGTH = 4 * 3600;
const READ_AS_UTC = "The gateway gives these times without a zone; they are read as UTC.";

function letters(text: string): string {
  return text.toUpperCase().replace(/[^A-Z]/g, "");
}

function statusOf(state: string, doubts: string[]): Status {
  const word = letters(state).replace("CANCELED", "CANCELLED").replace("INPROGRESS", "INPROCESS");
  const status = STATUSES.find((candidate) => letters(candidate) === word);
  if (!status && state) doubts.push(`The State "${state.slice(0, 40)}" is not known.`);
  return status ?? "NO-CHANGE";
}

function windowsOf(body: Fields, doubts: string[], warnings: string[]): Window[] {
  const [start, end] = ["StartDateTime", "EndDateTime"].map((name) => {
    const text = textIn(body, name.toLowerCase());
    const time = timeOf(text);
    if (text && !time) doubts.push(`${name} "${text.slice(0, 40)}" is not a time.`);
    if (time && !time.zoned) warnings.push(READ_AS_UTC);
    return time?.at;
  });
  if (start === undefined) return [];
  if (end !== undefined) return [{ start, end, backup: false }];
  doubts.push("The message gives no end.");
  return [{ start, end: start + ASSUMED_LENGTH, backup: false, endAssumed: true }];
}

/** No sample shows an asset, so the spelling of its keys is not known for sure. */
export function assetsOf(body: Fields): { serials: string[]; places: string[]; unread: number } {
  const assets = listIn(body, "assets").map((asset) => (isFields(asset) ? asset : { serial: asset }));
  const serials = assets.map((asset) => textIn(asset, "serialnumber", "serial", "serialno", "serviceserial"));
  const places = assets.map((asset) => textIn(asset, "cabinet") || textIn(asset, "cage") || textIn(asset, "ibx"));
  const distinct = (names: string[]): string[] => [...new Set(names.filter(Boolean))];
  const unread = assets.filter((_, index) => !serials[index] && !places[index]).length;
  return { serials: distinct(serials), places: distinct(places), unread };
}

/** Throws a `Refusal`. */
export function readMaintenanceBody(body: Fields, stamp: number | null): Verdict {
  const maintenanceId = textIn(body, "servicerid");
  if (!maintenanceId) throw new Refusal("The gateway message has no ServicerId, so it names no maintenance.");
  const [doubts, warnings]: [string[], string[]] = [[], []];
  const impact = IMPACTS[letters(textIn(body, "impact"))];
  const { serials, places, unread } = assetsOf(body);
  if (unread > 0) doubts.push(`${unread} of its Assets have no serial number or place that could be read.`);
  const sequence = textIn(body, "sequence");
  const status = statusOf(textIn(body, "state"), doubts);
  const windows = windowsOf(body, doubts, warnings);
  if (windows.length === 0 && ["CONFIRMED", "TENTATIVE"].includes(status)) doubts.push("The message gives no start.");
  const reading: Reading = {
    carrier: equinix.key,
    carrierName: equinix.name,
    provider: equinix.key,
    maintenanceId,
    account: textIn(body, "accountnumber"),
    status,
    windows,
    circuits: serials.map((id): AffectedCircuit =>
      impact ? { id, impact } : { id, impact: "OUTAGE", impactAssumed: true },
    ),
    stamp,
    sequence: /^\d{1,9}$/.test(sequence) ? Number(sequence) : null,
    uid: null,
    organizer: textIn(body, "organizer"),
    summary: textIn(body, "description"),
    ...(places.length > 0 && { location: places.join(", ") }),
    metadata: {
      provider: equinix.key,
      parsers: ["equinix-gateway"],
      generatedByLlm: false,
      warnings: [...new Set(warnings)],
    },
  };
  return withDoubts({ outcome: "parsed", readings: [reading], evidence: [] }, [...doubts, ...checkReading(reading)]);
}
