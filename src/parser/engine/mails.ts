// Splits a body into the mails that it forwards or quotes, and finds the one that is the notice.
import { documentOf, linesOf, linesOfTable } from "../document/document.js";
import type { Document, Line, Row } from "../document/model.js";
import { tableOfSheet } from "../document/tables.js";
import { plainCharacters, squeeze } from "../document/text.js";
import { partsOf } from "../document/thread.js";
import type { Message } from "../message.js";
import { instantIn } from "../time/instant.js";

export interface Mail {
  document: Document;
  /** Addresses that may be the carrier's. Empty when only a colleague's is known. */
  senders: string[];
  senderName: string;
  /** When its author sent it, if that is known. */
  sentAt: number | null;
}

export interface Thread {
  /** The notice, then the earlier mails that it quotes. */
  mails: [Mail, ...Mail[]];
  /** What was written above it by whoever passed it on. */
  covers: Mail[];
  /** The mail is an answer to what it quotes. */
  isReply: boolean;
}

const PREFIXES = /^(?:\s*(?:\[[^\]]{0,60}\]\s*)*(?:fwd?|re|aw|wg|tr|rv|sv|enc)\s?:)+\s*/i;
const ADDRESS = /[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,6}/;

function prefixesOf(subject: string): string {
  return PREFIXES.exec(subject)?.[0] ?? "";
}

export function isForward(subject: string): boolean {
  return /\b(?:fwd?|wg|tr|rv|enc)\s?:/i.test(prefixesOf(subject));
}

export function domainOf(address: string | undefined): string {
  return address?.slice(address.lastIndexOf("@") + 1) ?? "";
}

function cleanSubject(subject: string): string {
  return squeeze(plainCharacters(subject.slice(prefixesOf(subject).length)));
}

function sheetLines({ sheets }: Message): Line[] {
  return sheets.flatMap(({ name, rows }) => {
    const table = tableOfSheet(name, rows);
    return table ? linesOfTable(table) : [];
  });
}

/** @param isNotice Whether a mail has a notice's substance of its own, more than a remark about the one below it. */
export function threadOf(
  message: Message,
  rows: Row[],
  isNotice: (mail: Mail, subjectBelow: string) => boolean,
): Thread {
  const parts = partsOf(rows);
  let subject = message.subject;
  const mails = parts.map((part, index): Mail => {
    subject = part.subject || subject;
    const document = documentOf(cleanSubject(subject), linesOf(part.rows));
    const address = ADDRESS.exec(part.from)?.[0].toLowerCase();
    if (index === 0)
      return { document, senders: message.senders, senderName: message.senderName, sentAt: message.sentAt };
    const senderName = part.from === part.date ? "" : part.from.replace(/[<[].*|"/g, "").trim();
    return { document, senders: address ? [address] : [], senderName, sentAt: instantIn(part.date) ?? null };
  });

  const isReply = !isForward(message.subject) && prefixesOf(message.subject) !== "";
  const isCover = (mail: Mail, index: number): boolean => {
    const below = mails[index + 1];
    if (!below) return false;
    if (mail.document.lines.length === 0) return true;
    const [own, other] = [domainOf(mail.senders[0]), domainOf(below.senders[0])];
    const passesOn =
      parts[index + 1]?.forwarded || isForward(index === 0 ? message.subject : (parts[index]?.subject ?? ""));
    return (
      (passesOn && (own === "" || own !== other)) ||
      !isNotice(mail, parts[index + 1]?.subject || isReply ? below.document.subject : "")
    );
  };
  const at = mails.findIndex((mail, index) => !isCover(mail, index));
  const [lead, ...earlier] = mails.slice(at) as [Mail, ...Mail[]];
  const attached = sheetLines(message);
  if (attached.length > 0) lead.document = documentOf(lead.document.subject, lead.document.lines.concat(attached));
  return { mails: [lead, ...earlier], covers: mails.slice(0, at), isReply };
}
