// One mail can carry several tickets: side by side, in blocks, or one to a table row.
import { documentOf, linesOfTable } from "../document/document.js";
import { lineOfText } from "../document/lines.js";
import type { Document, Line } from "../document/model.js";
import { MAX_WINDOWS } from "../limits.js";
import type { Facts } from "./facts.js";
import { TICKET_LABELS, ticketIn } from "./tickets.js";

const CLOCK = /\d[:h]\d\d|\d ?[ap]m\b/i;

function isTicketLabel(key: string): boolean {
  return TICKET_LABELS.some((label) => label.test(key));
}

/** Each block begins with the same ticket label and has a time of its own. */
function blocksOf({ fields, lines }: Document, ticket: string): Line[][] {
  const key = fields.find((field) => field.value.includes(ticket) && ticketIn(field.value) === ticket)?.key;
  const heads = fields.filter((field) => field.key === key && ticketIn(field.value));
  if (new Set(heads.map(({ value }) => ticketIn(value))).size < 2 || !isTicketLabel(key ?? "")) return [];
  const blocks = heads.map(({ index }, position) => lines.slice(index, heads[position + 1]?.index));
  return blocks.every((block) => block.some(({ text }) => CLOCK.test(text))) ? blocks : [];
}

function rowsByTicket({ tables }: Document, ticket: string): Line[][] {
  for (const table of tables) {
    const column = table.keys.findIndex((key, at) => table.rows[0]?.[at]?.includes(ticket) && isTicketLabel(key));
    if (column < 0 || !table.rows[0]?.some((cell) => CLOCK.test(cell))) continue;
    const groups = new Map<string, string[][]>();
    for (const row of table.rows) {
      const id = ticketIn(row[column] ?? "") ?? ticket;
      if (!groups.get(id)?.push(row)) groups.set(id, [row]);
    }
    return [...groups].map(([id, rows]) => [
      lineOfText(`${table.headers[column]}: ${id}`),
      ...linesOfTable({ ...table, rows }),
    ]);
  }
  return [];
}

/** A document for each ticket of a digest; none for a mail about one. */
export function documentsByTicket(document: Document, { ticket }: Facts): Document[] {
  if (!ticket) return [];
  const blocks = blocksOf(document, ticket.value);
  const parts = blocks.length > 0 ? blocks : rowsByTicket(document, ticket.value);
  if (parts.length < 2 || parts.length > MAX_WINDOWS) return [];
  const zoneNotes = document.lines
    .filter(({ text, table }) => !table && /\ball (?:\w+ ){0,3}times?\b|^time ?zone:/i.test(text))
    .slice(0, 1);
  return parts.map((lines) =>
    documentOf(document.subject.replace(/(?<!\S)[^\s\d]*\d\S*/g, ""), [...lines, ...zoneNotes]),
  );
}

/** "Ticket: 101 / 102 / 103" above three windows gives each window its own ticket. */
export function factsByTicket(facts: Facts): Facts[] {
  const { ticket, schedule } = facts;
  const listed = ticket
    ? ticket.source.slice(Math.max(ticket.source.indexOf(ticket.value), 0)).split(/ \/ |, | & /)
    : [];
  const ids = listed.filter((id) => ticketIn(id) === id);
  if (!ticket || ids.length < 2 || ids.length < listed.length) return [facts];
  const windows = schedule.windows.toSorted((a, b) => a.line - b.line);
  if (ids.length !== windows.length) {
    const doubt = `the notice gives ${ids.length} tickets and ${windows.length} windows, so each ticket was given every window`;
    return ids.map((value) => ({ ...facts, ticket: { ...ticket, value, ...(windows.length > 0 && { doubt }) } }));
  }
  return ids.map((value, index) => ({
    ...facts,
    ticket: { ...ticket, value },
    schedule: { ...schedule, windows: windows.slice(index, index + 1) },
  }));
}
