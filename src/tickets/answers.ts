// Recognises the mail that answers a ticket. It quotes the notice and our own proposal, so the parser's reading of it
// must not be taken for the carrier's word.
import type { Moment } from "../core.js";
import { addressesIn, headersOf, valuesOf, type Header } from "../mail/headers.js";
import { sameWindow } from "../maintenance/apply.js";
import { isClosed } from "../maintenance/state.js";
import { CALENDAR_PARSER } from "../parser/contract.js";
import { rowsOfHtml } from "../parser/document/html.js";
import { rowsOfText } from "../parser/document/plain.js";
import { partsOf } from "../parser/document/thread.js";
import { readFile } from "../parser/input/file.js";
import { BLANK_MAIL } from "../parser/input/mail.js";
import type { ParseResult, Reading } from "../parser/reading.js";
import type { Tx } from "../store/database.js";
import { loadTicket } from "./queries.js";
import { referencesIn } from "./reference.js";
import { ticketLabel, toTicket, type Ticket } from "./ticket.js";
import { applyUpdate, type Update } from "./updates.js";

const SCANNED_BYTES = 256 * 1024;
const MOST_REFERENCES = 50;
/** A time, a date, or a word that moves or ends work. */
const SPEAKS_OF_PLAN =
  /\d:\d\d|\d[-/.]\w{1,3}[-/.]\d|\b(cancel|postpon|reschedul|moved|called off|completed|finished|started)/i;
const ABSENCE_NOTE =
  /^(auto(matic)?[ -]?(reply|response)|out of (the )?office|automatische antwort|r[ée]ponse automatique|respuesta autom[áa]tica)\b/i;

export interface MailAnswer {
  ticketId: number;
  update: Update;
}

async function ticketQuotedIn(tx: Tx, texts: readonly string[]): Promise<Ticket | undefined> {
  const references = referencesIn(texts.join("\n")).slice(0, MOST_REFERENCES);
  if (references.length === 0) return undefined;
  const rows = await tx.ticket.findMany({ where: { reference: { in: references }, state: { not: "draft" } } });
  const place = ({ reference }: Ticket): number => references.indexOf(reference);
  return rows
    .map(toTicket)
    .filter(({ order }) => order.answeredByMail)
    .sort((a, b) => place(a) - place(b))[0];
}

/** What its sender wrote, above or between the quoted lines. */
async function ownWords(bytes: Uint8Array): Promise<{ words: string; quotes: boolean }> {
  const { text, html } = await readFile(bytes).catch(() => BLANK_MAIL);
  const parts = partsOf(text === null ? rowsOfHtml(html ?? "") : rowsOfText(text));
  const rows = parts.flatMap((part, index) => (index === 0 || part.rows.some(({ quoted }) => quoted) ? part.rows : []));
  const own = rows.filter(({ quoted }) => !quoted);
  return {
    words: own.map(({ cells }) => cells.join(" ")).join("\n"),
    quotes: parts.length > 1 || own.length < rows.length,
  };
}

function wouldChange({ told }: Ticket, reading: Reading): boolean {
  const moves = reading.windows.some((window) => !told.windows.some((known) => sameWindow(known, window)));
  return moves || ((isClosed(reading) || reading.status === "RE-SCHEDULED") && reading.status !== told.status);
}

function setAside(result: ParseResult, reason: string): ParseResult {
  return { ...result, outcome: "ignored", reason, readings: [] };
}

function weigh(result: ParseResult, ticket: Ticket, words: string, isReply: boolean): ParseResult {
  const { readings } = result;
  const isNotice = !isReply || readings.some(({ metadata }) => metadata.parsers.includes(CALENDAR_PARSER));
  if (isNotice && readings.length > 0) return result;
  const label = ticketLabel(ticket);
  if (SPEAKS_OF_PLAN.test(words) && readings.some((reading) => wouldChange(ticket, reading)))
    return {
      ...result,
      outcome: "review",
      reason: `This answer to ticket ${label} may change the plan. It may also just quote one, so check it.`,
    };
  return setAside(result, `It is an answer to ticket ${label}.`);
}

function updateFor(
  headers: readonly Header[],
  subject: string,
  source: string,
): Pick<Update, "state" | "stateText" | "urgent"> {
  const has = (name: string, pattern: RegExp): boolean => valuesOf(headers, name).some((value) => pattern.test(value));
  if (has("content-type", /delivery-status/i) || has("from", /mailer-daemon|postmaster@/i))
    return /^Action: *(delayed|delivered|relayed)/im.test(source)
      ? {}
      : { state: "needs-input", stateText: "not delivered", urgent: true };
  // Ticket systems mark their engineers' answers auto-generated, as Exchange does its absence notes.
  const automatic =
    ABSENCE_NOTE.test(subject) ||
    has("x-autoreply", /yes/i) ||
    has("auto-submitted", /^auto-replied/i) ||
    has("precedence", /auto.reply/i) ||
    has("content-type", /multipart\/report/i);
  return automatic ? {} : { state: "answered", urgent: true };
}

/** Gives the notice's reading as it should stand, and what the notice says to a ticket, if anything. */
export async function readAsAnswer(
  tx: Tx,
  bytes: Uint8Array,
  result: ParseResult,
): Promise<{ result: ParseResult; answer?: MailAnswer }> {
  const source = Buffer.from(bytes.subarray(0, SCANNED_BYTES)).toString("latin1");
  const { subject, sender } = result.envelope;
  const ticket = await ticketQuotedIn(tx, [subject, source, result.text]);
  if (!ticket) return { result };

  const { reference } = ticket;
  const headers = headersOf(source);
  if (valuesOf(headers, "message-id").some((id) => id.startsWith(`<${reference}`)))
    return { result: setAside(result, `It is a copy of our own mail for ticket ${ticketLabel(ticket)}.`) };
  const { words, quotes } = await ownWords(bytes);
  const nature = updateFor(headers, subject, source);
  const isPerson = nature.state === "answered";
  const author = addressesIn(headers, "from")[0] || sender || "an unknown sender";
  const isReply = !isPerson || quotes || referencesIn(subject).includes(reference);
  const weighed = weigh(result, ticket, isPerson ? words : "", isReply);
  const unheeded = isPerson && weighed.outcome !== "parsed" && SPEAKS_OF_PLAN.test(words);
  const text = `${words || result.text || subject}${unheeded ? "\n(This mail has not changed the times on the card.)" : ""}`;
  const [id] = valuesOf(headers, "message-id");
  return {
    result: weighed,
    answer: { ticketId: ticket.id, update: { ...nature, id, author, text, number: reference } },
  };
}

/** Needs a transaction. */
export async function recordAnswer(at: Moment, { ticketId, update }: MailAnswer): Promise<void> {
  await applyUpdate(at, await loadTicket(at.tx, ticketId), update);
}
