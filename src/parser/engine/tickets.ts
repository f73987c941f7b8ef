// Finds the id of the work in a notice from any carrier.
import type { Document } from "../document/model.js";
import { exactly, shorten } from "../document/text.js";
import { isIdLike, withoutMarks } from "./circuits/ids.js";
import { column, field, type Finder, type Found } from "./finders.js";

const WORK =
  "(?:maintenance|maint|change(?: request)?|planned (?:works?|outage|event)(?: pw)?|works?(?: order)?|pw|pew|cr|crq|chg|rfc|mw|activity|intervention|wartung|travaux|mantenimiento|manutencao|manutenzione|onderhoud)";
const TICKET =
  "(?:ticket|tt|case|event|request|notification|notice|advisory|tracking|job|outage|chamado|caso|cambio|vorgang|dossier)";
const NUMBER = "(?:id|no|nr|num|number|ref|reference|referenz|referencia|identifier|code|nummer|numero)";
const OTHERS =
  "(?!.*\\b(?:your|customer|client|related|previous|original|old|parent|supplier|vendor|partner|provider|third|circuit|service|account|contact|order(?<!work order)|phone|po|contract|site|billing|vat)\\b)";

/** From the surest to the least sure. */
export const TICKET_LABELS = [
  exactly(
    `${OTHERS}(?:\\w+ ){0,2}${WORK} (?:window )?(?:${TICKET}(?: ${NUMBER})?|${NUMBER})(?: \\w+)?`,
    "(?:wartungs|change|vorgangs|ticket|referenz)(?:nummer|id|nr)",
    `${NUMBER} (?:d[eua]l? |do |d )?(?:l |la )?(?:${WORK}|${TICKET})`,
  ),
  exactly(`${OTHERS}(?:\\w+ ){0,2}(?:${TICKET} ${NUMBER}|ticket|tt)(?: \\w+)?`),
  exactly(
    `${OTHERS}(?:\\w+ ){0,2}(?:ref|reference|referenz|referencia|riferimento|referentie|kenmerk|protocolo)(?: ${NUMBER})?`,
    `(?:\\w+ )?${WORK}(?: ${TICKET})?|${TICKET}|id|number`,
  ),
];

const AFTER_A_WORD =
  /\b(?:ticket|tt|reference|ref|case|change(?: request)?|maintenance|works?(?: order)?|event|activity|notification|notice|cr|rfc|wartung|referenz|intervention|referencia|mantenimiento)(?:\.| (?:id|no\.?|nr\.?|number|is|ref\.?|reference)){0,3}[ :#([]+([^\s,;)\]]{3,40})/gi;
/** The prefixes of common change systems, which mark a ticket wherever it stands. */
const WELL_KNOWN = /\b(?:CHG|CRQ|CHNG|RFC|MNT|MAINT|PW|PEW|CM|CR|MW|TT|TKT)[A-Z]{0,2}[-_#]?\d[\d-]{2,}\d\b/g;

function isTicket(word: string): boolean {
  return (
    (isIdLike(word) || /^\d{3}$/.test(word)) && /\d\d/.test(word) && !/^(?:20\d\d|AS\d+)$|^_|\d\.\d+\.\d/.test(word)
  );
}

/** The id in a value such as "#CHG-1001 - Rescheduled". */
export function ticketIn(value: string): string | undefined {
  const words = value
    .slice(0, 200)
    .split(/[ ,;]+/)
    .map(withoutMarks)
    .filter(Boolean)
    .slice(0, 3);
  const [first = "", second = ""] = words;
  if (/^[A-Z]{2,4}$/.test(first) && /^\d{4,}$/.test(second) && !/^(?:TT|ID|NO|REF)$/.test(first))
    return `${first} ${second}`;
  return isTicket(first) ? first : /^[A-Z#]/.test(first) && words.length === 2 && isTicket(second) ? second : undefined;
}

function underLabels(document: Document, finderOf: (label: RegExp) => Finder): Found[] {
  return TICKET_LABELS.flatMap((label) =>
    finderOf(label)(document)
      .slice(0, 20)
      .flatMap((found) => (ticketIn(found.value) ? { ...found, value: ticketIn(found.value) ?? "" } : [])),
  );
}

function inWords(text: string, prefix: string): Found[] {
  const matches = [...text.matchAll(AFTER_A_WORD), ...text.matchAll(WELL_KNOWN)];
  return matches.flatMap((match) => {
    const value = withoutMarks(match[1] ?? match[0]).replace(/\*+$/, "");
    return isTicket(value) ? { value, source: shorten(prefix + (prefix ? text : match[0])) } : [];
  });
}

/** The ids in a subject, likeliest first: those that the body repeats, then those that are not thread tags. */
function looseInSubject({ subject, text }: Document): Found[] {
  const words = subject
    .replace(/\[##[^\]]*\]|\bref:\S+/g, "")
    .split(/[\s|*()[\]",:]+/)
    .map(withoutMarks);
  const ids = words.filter((word) => isTicket(word) && /\d{3}/.test(word));
  const source = `subject: ${shorten(subject)}`;
  return [...ids.filter((id) => text.includes(id)), ...ids].map((value) => ({
    value,
    source,
    doubt: `"${value}" in the subject was taken as the ticket, though no label says so`,
  }));
}

export function findTicket(document: Document, isCircuit: (id: string) => boolean): Found | undefined {
  const opening = document.text.slice(0, 8000);
  const searches = [
    () => underLabels(document, field),
    () => inWords(document.subject, "subject: "),
    () => underLabels(document, column),
    () => inWords(opening, ""),
    () => looseInSubject(document),
  ];
  for (const search of searches) {
    const found = search().find(({ value }) => !isCircuit(value));
    if (found) return found;
  }
  return undefined;
}
