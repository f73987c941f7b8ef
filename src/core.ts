import type { Logger } from "pino";
import type { Turns } from "./jobs/turns.js";
import type { NoticeReader } from "./parser/reading.js";
import type { Db, Tx } from "./store/database.js";
import type { Clock, Span } from "./time/clock.js";

export const ROLES = ["none", "viewer", "operator", "admin"] as const;
export type Role = (typeof ROLES)[number];

/** Each list holds ids of people or channels. */
export interface Access {
  default: Role;
  viewers: string[];
  operators: string[];
  admins: string[];
}

export interface Freeze extends Span {
  name: string;
  /** Empty for the whole network. */
  sites: string[];
}

/** The settings that the core acts on. */
export interface Policy {
  /** For channels whose subscription names none. */
  zone: string;
  access: Access;
  /** Where maintbot reports its own troubles. */
  adminChannel: string | null;
  /** More new cards than this, waiting for one channel, become one summary. */
  backlogSize: number;
  freezes: Freeze[];
  /** Work announced fewer seconds than this before its start is flagged. */
  shortNotice: number;
  /** Seconds for which each is kept; null is for ever. */
  retention: { notices: number | null; audit: number | null };
}

/** Everything that the core is given rather than reaching for. */
export interface Core {
  db: Db;
  turns?: Turns | undefined;
  clock: Clock;
  logger: Logger;
  policy: Policy;
  readNotice: NoticeReader;
  /** Hides the settings' secrets, which an outside system's error may repeat. */
  redact: (text: string) => string;
}

/** The database at one moment, in or out of a transaction. */
export interface Moment {
  tx: Tx;
  turns?: Turns | undefined;
  now: number;
  policy: Policy;
}

export function moment({ db, turns, clock, policy }: Core): Moment {
  return { tx: db, turns, now: clock(), policy };
}

/** Keep network calls out of `work`: every other transaction, in any process, waits for it. */
export function transact<Result>(core: Core, work: (moment: Moment) => Promise<Result>): Promise<Result> {
  return core.db.$transaction((tx) => work({ ...moment(core), tx }));
}
