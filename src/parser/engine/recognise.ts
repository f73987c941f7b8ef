import { matchesOf } from "../document/text.js";
import { carrierSendingFrom, type Carrier } from "./carrier.js";
import type { Found } from "./finders.js";
import type { Mail } from "./mails.js";
import { labelledTickets } from "./tickets.js";

export interface Recognition {
  carrier: Carrier;
  /** What gave it away, for people. */
  source: string;
}

/** A template shows itself at the top or in the signature, never in the middle of a long list. */
function edgesOf({ document: { subject, text } }: Mail): string {
  return `${subject}\n${text.length > 16_000 ? `${text.slice(0, 12_000)}\n${text.slice(-4000)}` : text}`;
}

/** "Supplier reference: ..." quotes another carrier's words in a notice that is not theirs. */
function ownWords(sign: RegExp, text: string): string | undefined {
  const match = sign.exec(text);
  if (!match) return undefined;
  const before = text.slice(Math.max(match.index - 50, 0), match.index);
  return /\b(?:supplier|vendor|provider|third.party|upstream|partner)(?:'?s)?\b[^.\n]*$/i.test(before)
    ? undefined
    : match[0];
}

const NAMES_A_SUPPLIER =
  /\bour (?:[\w-]+ ){0,2}?(?:supplier|vendor|provider|upstream|partner|carrier)[,:]? \(?([\w&]+)/gi;

function callsItSupplier(text: string, { key, name, aliases = [] }: Carrier): boolean {
  const names = [key, name, ...aliases].map((each) => each.split(" ", 1)[0]?.toLowerCase());
  return matchesOf(NAMES_A_SUPPLIER, text).some(([, named = ""]) => names.includes(named.toLowerCase()));
}

/** Whether a sender who is not the carrier has only borrowed its words, in a notice of their own. */
function isResold({ document, senderName }: Mail, carrier: Carrier, text: string, isFaint: boolean): boolean {
  if (callsItSupplier(text, carrier)) return true;
  if (!carrier.id && !carrier.idFrom) return false;
  const theirs = [carrier.id ?? []].flat().flatMap((finder) => finder(document).map(({ value }) => value));
  if (isFaint && theirs.length === 0 && !carrier.idFrom && !senderName.includes(" via ")) return true;
  const isTheirs = ({ value, source }: Found): boolean =>
    theirs.some((id) => value.includes(id)) || (carrier.signs.text?.some((sign) => sign.test(source)) ?? false);
  const inSubject = labelledTickets(document).filter(({ value }) => document.subject.includes(value));
  return inSubject.some((ticket) => !isTheirs(ticket));
}

/** The layout outranks the sender, since mail comes through lists and merged carriers send each other's templates. */
export function recognise(mail: Mail, carriers: readonly Carrier[]): Recognition | undefined {
  const text = edgesOf(mail);
  const owners = mail.senders.map((address) => carrierSendingFrom(address, carriers));
  const bySender = owners.find(Boolean);
  const sender = mail.senders[owners.indexOf(bySender)];
  const signsOf = ({ signs }: Carrier): string[] =>
    signs.text?.map((sign) => ownWords(sign, text)).filter((words) => words !== undefined) ?? [];
  const hasLayout = ({ signs }: Carrier): boolean => signs.layout?.every((sign) => sign.test(text)) ?? false;
  if (bySender && (signsOf(bySender).length > 0 || hasLayout(bySender)))
    return { carrier: bySender, source: `sender ${sender}` };

  const best = carriers
    .map((carrier) => ({ carrier, signs: signsOf(carrier) }))
    .filter(({ signs }) => signs.length > 0)
    .sort((a, b) => b.signs.length - a.signs.length)
    .find(({ carrier, signs }) => {
      const isFaint = signs.length === 1 && mail.senders.length > 0 && !hasLayout(carrier);
      return !isResold(mail, carrier, text, isFaint);
    });
  // A carrier that passes on its supplier's words still speaks under its own ticket.
  if (best && (!bySender || !best.carrier.signs.layout || hasLayout(best.carrier)))
    return { carrier: best.carrier, source: `the words "${best.signs[0]}"` };
  const byLayout = bySender || mail.senders.length === 0 ? carriers.find(hasLayout) : undefined;
  if (byLayout && !isResold(mail, byLayout, text, false)) return { carrier: byLayout, source: "the layout" };
  return bySender && { carrier: bySender, source: `sender ${sender}` };
}
