import { clip } from "../text.js";
import { addressesIn, type Header } from "./headers.js";

/** All in lower case. */
export interface SenderRules {
  /** Addresses, and domains with their subdomains. Empty to trust everyone. */
  senders: readonly string[];
  /** The addresses of mailing lists that put themselves in From. */
  lists: readonly string[];
  /** Where those lists put the author. */
  senderHeader: string;
}

function isAmong(address: string, trusted: readonly string[]): boolean {
  const [, domain, ...more] = address.split("@");
  if (domain === undefined || more.length > 0) return false;
  return trusted.some((entry) => entry === address || entry === domain || domain.endsWith(`.${entry}`));
}

/**
 * Only From counts, since it is what DMARC checks: anyone can write Reply-To or the list's header, or quote a carrier
 * in a forward.
 */
export function senderDoubt(
  headers: readonly Header[],
  { senders, lists, senderHeader }: SenderRules,
): string | undefined {
  if (senders.length === 0) return undefined;
  const from = addressesIn(headers, "from");
  const list = from.find((address) => lists.includes(address));
  const viaList = list ? addressesIn(headers, senderHeader) : [];
  if (list && viaList.length === 0) return `it came through ${list} with no ${senderHeader} header to name its sender`;
  const authors = [...from.filter((address) => !lists.includes(address)), ...viaList];
  const stranger = authors.length === 0 ? "" : authors.find((address) => !isAmong(address, senders));
  if (stranger === undefined) return undefined;
  return stranger ? `${clip(stranger, 100)} is not a trusted sender` : "it names no clear sender";
}
