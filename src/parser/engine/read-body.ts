// Reads one body of a message, its HTML or its text, from rows to an outcome.
import type { Row } from "../document/model.js";
import type { Message } from "../message.js";
import { GENERIC_KEY, type Carrier } from "./carrier.js";
import { compose } from "./compose.js";
import { readFacts, type Documents, type Facts } from "./facts.js";
import { domainOf, threadOf, type Mail, type Thread } from "./mails.js";
import { originOf } from "./origin.js";
import { recognise, type Recognition } from "./recognise.js";
import { filteredOut, whyNoNotice, type Substance } from "./relevance.js";
import { asSentence, type MessageResult } from "./result.js";
import { documentsByTicket, factsByTicket } from "./several.js";
import { readStatus } from "./status/read-status.js";
import { ticketOfStatusPage } from "./tickets.js";

export interface ReadOptions {
  carriers: readonly Carrier[];
  /** A carrier's key or alias, or `genericprovider`, to read the message as. */
  providerType?: string;
}

const GENERAL_READER =
  "No carrier description fits this notice, so the general reader read it; check it against the text.";

function carrierOf({ mails }: Thread, { carriers, providerType }: ReadOptions): Recognition | undefined {
  const wanted = providerType?.toLowerCase();
  if (wanted === GENERIC_KEY) return undefined;
  const chosen =
    wanted && carriers.find(({ key, aliases = [] }) => [key, ...aliases].some((name) => name.toLowerCase() === wanted));
  if (chosen) return { carrier: chosen, source: "the provider type that was asked for" };
  const [lead, quoted] = mails;
  const sameAuthor = quoted && (lead.senders.length === 0 || domainOf(lead.senders[0]) === domainOf(quoted.senders[0]));
  return recognise(lead, carriers) ?? (sameAuthor ? recognise(quoted, carriers) : undefined);
}

function substanceOf(facts: Facts, sentAt: number | null): Substance {
  const { schedule, ticket, circuits, circuitsGuessed, statement } = facts;
  return {
    hasWindow: schedule.windows.some(({ endAssumed }) => !endAssumed),
    hasStart: schedule.firstStart !== undefined,
    isAhead: sentAt === null || schedule.windows.some(({ start }) => start > sentAt - 900),
    isForeseen: schedule.windows.some(({ start, endAssumed }) => !endAssumed && start > (sentAt ?? Infinity)),
    hasTicket: ticket !== undefined,
    hasCircuits: circuits.length > 0 && !circuitsGuessed,
    hasNews: statement !== undefined && statement.stage !== "CONFIRMED",
  };
}

/** Whether a mail above a quoted one says something itself. Its subject does not count, as a reply inherits it. */
function speaksForItself({ document, sentAt }: Mail, subjectBelow: string): boolean {
  const own = document.subject === subjectBelow ? { ...document, subject: "" } : document;
  const { hasWindow, hasNews } = substanceOf(readFacts([own], undefined, sentAt), sentAt);
  return hasWindow || hasNews;
}

/** A remark above a forward that changes the status is not the carrier's word, but must not be lost. */
function remarksOf({ covers }: Thread, facts: Facts): string[] {
  return covers.flatMap(({ document }) => {
    const remark = readStatus({ ...document, subject: "" });
    const differs = remark && remark.stage !== "CONFIRMED" && remark.stage !== facts.statement?.stage;
    return differs ? `The note above the forwarded notice says "${remark.source}", which the notice does not.` : [];
  });
}

function isSupportReply({ isReply, covers: [reply], mails }: Thread): boolean {
  const author = domainOf(reply?.senders[0]);
  if (!isReply || !reply || reply.document.lines.length === 0 || author === "") return false;
  return mails.some(({ senders }) => domainOf(senders[0]) === author) || mails[0].document.lines.length < 6;
}

export function readBody(message: Message, rows: Row[], options: ReadOptions): MessageResult {
  const thread = threadOf(message, rows, speaksForItself);
  const [lead] = thread.mails;
  const { document } = lead;
  const recognition = carrierOf(thread, options);
  const carrier = recognition?.carrier;
  const text = [...thread.covers, ...thread.mails]
    .map((mail) => mail.document.text)
    .filter(Boolean)
    .join("\n\n");
  const evidence = recognition
    ? [{ field: "carrier", value: recognition.carrier.key, source: recognition.source }]
    : [];
  const unread = (outcome: "ignored" | "failed", reason: string): MessageResult => ({
    text,
    carrier: carrier ?? null,
    outcome,
    reason,
    readings: [],
    evidence,
  });

  const filtered = isSupportReply(thread)
    ? "It is a reply that says nothing new about the work."
    : filteredOut({ ...document, subject: thread.isReply ? message.subject : document.subject }, carrier);
  if (filtered) return unread("ignored", filtered);
  const origin = originOf(message, thread, carrier);
  const sentAt = origin.stamp ?? message.sentAt;
  const facts = readFacts(thread.mails.map((mail) => mail.document) as Documents, carrier, sentAt);
  const substance = substanceOf(facts, sentAt);
  const irrelevant = whyNoNotice(document, {
    fitsDescription: facts.fitsDescription,
    // Carriers number their faults as they do their works, but only works are called off or moved.
    changesKnownTicket:
      carrier?.id !== undefined &&
      substance.hasTicket &&
      !facts.drifted.includes("ticket") &&
      ["CANCELLED", "POSTPONED", "RE-SCHEDULED"].includes(facts.statement?.stage ?? ""),
    isReply: thread.isReply,
    ...substance,
  });
  if (irrelevant) return unread("ignored", irrelevant);
  if (!carrier) facts.ticket ??= ticketOfStatusPage(message.html ?? text);

  const digest = documentsByTicket(document, facts).map((part) =>
    compose(readFacts([part], carrier, sentAt), part, origin),
  );
  const composed = (
    digest.length > 0 ? digest : factsByTicket(facts).map((each) => compose(each, document, origin))
  ).flatMap((each) => each ?? []);
  if (composed.length === 0) {
    return unread(
      "failed",
      [
        "It looks like a maintenance notice, but neither a ticket nor a time was found in it.",
        ...facts.schedule.doubts.map(asSentence),
      ].join(" "),
    );
  }
  const readings = composed.map(({ reading }) => reading);
  const remarks = remarksOf(thread, facts);
  for (const { metadata } of readings) metadata.warnings.push(...remarks);
  const reasons = [...new Set(readings.flatMap(({ metadata }) => metadata.warnings))]
    .slice(0, 4)
    .concat(carrier ? [] : GENERAL_READER);
  return {
    text,
    carrier: carrier ?? null,
    ...(reasons.length > 0 ? { outcome: "review", reason: reasons.join(" ") } : { outcome: "parsed" }),
    readings,
    evidence: [...evidence, ...composed.flatMap((each) => each.evidence)],
  };
}
