import type { TimeLabels } from "../time/labels.js";
import type { DateHabits } from "../time/habits.js";
import type { CircuitFinder } from "./circuits/found.js";
import type { Finder } from "./finders.js";
import type { StatusFinder } from "./status/statement.js";

export interface Signs {
  /** Mail domains; each covers its subdomains. */
  domains?: string[];
  /** Any one of these in the subject or body marks a mail as this carrier's, whoever sent it. */
  text?: RegExp[];
  /** All of these together mark its template when another known carrier, or nobody, is named as the sender. */
  layout?: RegExp[];
}

/** Where a carrier puts things. Whatever is left out is read with the general vocabulary. */
export interface Carrier {
  /** Lower-case letters, digits and hyphens. It is stored with each maintenance, so it must not change. */
  key: string;
  name: string;
  /** Former, legal and brand names, as an inventory or a calendar may give them. */
  aliases?: string[];
  /** The address that its notices give for questions. */
  contact?: string;
  signs: Signs;
  /** A mail whose subject matches none of these is ignored. */
  include?: RegExp[];
  /** A mail whose subject matches one of these is ignored. */
  exclude?: RegExp[];
  dates?: DateHabits;
  /** Several finders must agree where more than one finds an id. */
  id?: Finder | Finder[];
  /** For a carrier that gives no id: what, with the start, tells one piece of work from another. */
  idFrom?: Finder[];
  account?: Finder;
  summary?: Finder;
  location?: Finder;
  /** When it was sent, for a saved page that has no Date header. */
  sent?: Finder;
  /** Several, for a carrier with more than one template. */
  windows?: TimeLabels | TimeLabels[];
  circuits?: CircuitFinder;
  /** The impact on circuits that have none of their own. */
  impact?: Finder;
  /** Tried before the shared vocabulary. */
  status?: StatusFinder;
  /** Marks a notice that is about one night of the work, and lists only that night and its circuits. */
  oneWindow?: RegExp;
}

export const GENERIC_KEY = "genericprovider";

export function defineCarrier(carrier: Carrier): Carrier {
  if (!/^[a-z0-9][a-z0-9-]*$/.test(carrier.key) || carrier.key === GENERIC_KEY) {
    throw new Error(`key: "${carrier.key}" must be lower-case letters, digits and hyphens, and not "${GENERIC_KEY}".`);
  }
  return carrier;
}

export function carrierSendingFrom(addressOrDomain: string, carriers: readonly Carrier[]): Carrier | undefined {
  const domain = `.${addressOrDomain.slice(addressOrDomain.lastIndexOf("@") + 1).toLowerCase()}`;
  const covers = (own: string): boolean => domain[domain.length - own.length - 1] === "." && domain.endsWith(own);
  return carriers.find(({ signs }) => signs.domains?.some(covers));
}

export function sendsFrom(carrier: Carrier, addressOrDomain: string): boolean {
  return carrierSendingFrom(addressOrDomain, [carrier]) !== undefined;
}
