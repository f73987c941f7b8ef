export const STATUSES = [
  "TENTATIVE",
  "CONFIRMED",
  "CANCELLED",
  "IN-PROCESS",
  "COMPLETED",
  "RE-SCHEDULED",
  "NO-CHANGE",
] as const;
export type Status = (typeof STATUSES)[number];

/** From mildest to worst. */
export const IMPACTS = ["NO-IMPACT", "REDUCED-REDUNDANCY", "DEGRADED", "OUTAGE"] as const;
export type Impact = (typeof IMPACTS)[number];

export function severity(impact: Impact): number {
  return IMPACTS.indexOf(impact);
}

/** Unix seconds. */
export interface Period {
  start: number;
  end: number;
}

export interface Window extends Period {
  backup: boolean;
  /** The notice gave no end, so `end` is an estimate and must be shown as one. */
  endAssumed?: boolean;
}

export interface AffectedCircuit {
  id: string;
  impact: Impact;
  /** The notice stated no impact, so `impact` is the default and does not replace one stated earlier. */
  impactAssumed?: boolean;
  /** Other names that the notice gives the same circuit, such as the customer's own reference. */
  aliases?: string[];
  /** The windows that do not touch it, where the notice lists its circuits night by night. */
  sparedIn?: Period[];
}

/** What one notice says about one maintenance. An empty list, an empty string or null means "not stated". */
export interface Reading {
  /**
   * Who does the work; with `maintenanceId`, the identity of the maintenance. A known carrier's key, whichever
   * name or layout it used; otherwise a lower-case name that the sender's later notices will share.
   */
  carrier: string;
  /** The carrier's name for people. */
  carrierName: string;
  /** The provider as the notice names it; the carrier's key unless a calendar says otherwise. */
  provider: string;
  maintenanceId: string;
  account: string;
  status: Status;
  /** The status is about one night of the work ("end of window"), so it says nothing about later nights. */
  oneWindowOnly?: boolean;
  /** The work is CANCELLED at these times, but is to be done at others that are not known yet. */
  putOff?: boolean;
  windows: Window[];
  circuits: AffectedCircuit[];
  /** When the carrier sent it, in Unix seconds; never the time of a forward. */
  stamp: number | null;
  /** Only a number that the carrier itself gave. */
  sequence: number | null;
  uid: string | null;
  organizer: string;
  summary: string;
  /** Where the work takes place, in the carrier's words. */
  location?: string;
  metadata: {
    /** The key of the description that read the notice, or `genericprovider`. */
    provider: string;
    parsers: string[];
    generatedByLlm: boolean;
    warnings: string[];
  };
}

export type Outcome = "parsed" | "review" | "ignored" | "failed";

/** The envelope of a notice, as far as it has one. */
export interface Envelope {
  subject: string;
  /** The carrier's address, looking through any forward. */
  sender: string;
  sentAt: number | null;
  messageId: string | null;
}

export interface ParseResult {
  outcome: Outcome;
  /** Present unless the outcome is `parsed`. */
  reason?: string;
  readings: Reading[];
  envelope: Envelope;
  /** The notice as plain text, whatever the outcome; empty when it could not be decoded. */
  text: string;
}

/** Never rejects: what cannot be read has the outcome `failed`. */
export type NoticeReader = (bytes: Uint8Array) => Promise<ParseResult>;
