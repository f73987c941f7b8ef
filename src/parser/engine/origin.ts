// Who sent a notice and when, looking through any forward.
import type { Message } from "../message.js";
import { instantIn } from "../time/instant.js";
import { sendsFrom, type Carrier } from "./carrier.js";
import { NAMELESS, unknownCarrier, type Identity } from "./identity.js";
import { isForward, type Thread } from "./mails.js";

export interface Origin {
  carrier: Carrier | undefined;
  identity: Identity;
  senders: string[];
  stamp: number | null;
}

export function originOf(message: Message, { mails: [lead], covers }: Thread, carrier: Carrier | undefined): Origin {
  // A forward that kept no header of the original has only the colleague's address and date.
  const fromCarrier = carrier && lead.senders.some((address) => sendsFrom(carrier, address));
  const isSecondHand = covers.length === 0 && isForward(message.subject) && !fromCarrier;
  const mail = isSecondHand ? { ...lead, senders: [], senderName: "", sentAt: null } : lead;
  const written = carrier?.sent?.(lead.document)[0]?.value;
  return {
    carrier,
    identity: carrier ?? unknownCarrier(mail) ?? unknownCarrier(lead) ?? NAMELESS,
    senders: mail.senders,
    stamp: mail.sentAt ?? instantIn(written ?? "", carrier?.dates?.order) ?? null,
  };
}
