// Finds the id of the work in a notice from any carrier.
import type { Document } from "../document/model.js";
import { exactly, matchesOf, shorten } from "../document/text.js";
import { isIdLike, withoutMarks } from "./circuits/ids.js";
import { column, field, type Finder, type Found } from "./finders.js";

const WORK =
  "(?:maintenance|maint|change(?: request)?|planned (?:works?|outage|event)(?: pw)?|works?(?: order)?|pw|pew|cr|crq|chg|rfc|mw|activity|intervention|wartung|travaux|mantenimiento|manutencao|manutenzione|onderhoud)";
const TICKET =
  "(?:ticket|tt|case|event|request|notification|notice|advisory|tracking|control|job|outage|chamado|caso|cambio|vorgang|dossier)";
const NUMBER = "(?:id|no|nr|num|number|ref|reference|referenz|referencia|identifier|code|nummer|numero)";
const OTHERS =
  "(?!.*\\b(?:your|customer|client|related|previous|original|old|parent|supplier|vendor|partner|provider|third|circuit|service|account|contact|order(?<!work order)|phone|po|contract|site|billing|vat)\\b)";

/** From the surest to the least sure. */
export const TICKET_LABELS = [
  exactly(
    `${OTHERS}(?:\\w+ ){0,2}${WORK} (?:window )?(?:${TICKET}(?: ${NUMBER})?|${NUMBER})(?: \\w+)?`,
    "(?:wartungs|change|vorgangs|ticket|referenz|arende|sags?|saks|wijzigings|meldings)(?:nummer|id|nr)",
    "folio|numer (?:prac|zgłoszenia)|номер (?:работ|заявки)|(?:管理|工事|作業)番号|(?:割接|工单)编?号",
    `${NUMBER} (?:d[eua]l? |do |d |of )?(?:l |la |the )?(?:${WORK}|${TICKET}|window)`,
  ),
  exactly(`${OTHERS}(?:\\w+ ){0,2}(?:${TICKET} ${NUMBER}|ticket|tt)(?: \\w+)?`),
  exactly(
    `${OTHERS}(?:\\w+ ){0,2}(?:ref|reference|referenz|referencia|riferimento|referentie|kenmerk|protocolo)(?: ${NUMBER})?`,
    `(?:\\w+ )?${WORK}(?: ${TICKET})?|(?!outage)${TICKET}|id|number`,
  ),
];

/** Any other "... ID" or "... number", tried after the subject and the prose. */
const SOME_NUMBER = exactly(
  `${OTHERS}(?!.*\\b(?:port|vlan|as|asn|serial|rack|cage|tel|fax|company|device|link)\\b)(?:\\w+ ){1,2}${NUMBER}`,
);

const AFTER_A_WORD =
  /\b(?:ticket|tt|reference|ref|case|change(?: request)?|maintenance(?: window)?|works?(?: order)?|event|activity|notification|notice|cr|rfc|quot(?:e|ing)|wartung|referenz|intervention|referencia|mantenimiento|chamado|mention)(?:\.| (?:id|no\.?|nr\.?|number|is|ref\.?|reference)){0,3}[ :#([]+(?=([^\s,;)\]]{3,40}))/gi;
/** The prefixes of common change systems, which mark a ticket wherever it stands. */
const WELL_KNOWN =
  /\b(?:(?:[A-Z]{2,5}-)?(?:CHG|CRQ|CHNG|RFC|MNT|MAINT|PW|PEW|CM|CR|MW|TT|TKT)[A-Z]{0,2}[-_]?|(?:CHG|CR|PW|MW) )\d[\d-]{2,}\d\b/g;
const IN_BRACKETS = /\[#?([A-Z][\w-]{4,30})\]|(?<![\w/])#(\d{4,})\b/g;
const ANOTHER_TICKET =
  /\b(?:replaces|supersedes|related|previous|earlier|original|incident|following(?! (?:ticket|ref|change|maint|work|planned))|your(?! maintenance| change)|their|supplier's|provider's)\b[^.\n]{0,20}$|\b(?:supplier|vendor|partner|upstream)\b[^.\n]{0,70}\([^()\n]{0,25}$/i;

function isTicket(word: string): boolean {
  // "Ref:MSG0012345" is ServiceNow's mark on each mail that it sends.
  return (
    (isIdLike(word) || /^\d{3}$/.test(word)) &&
    !/^(?:20\d\d|AS\d+|(?:UTC|GMT)[+-][\d:]+|MSG\d+\w*)$|^_|\d\.\d+\.\d/.test(word)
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
  // The form in which TOPdesk numbers its tickets.
  if (/^[A-Z]\d{4}$/.test(first) && /^\d{3,4}$/.test(second)) return `${first} ${second}`;
  if (isTicket(first)) return first;
  return /^[A-Z#]/.test(first) && words.length === 2 && isTicket(second) ? second : undefined;
}

function under(finder: Finder, document: Document): Found[] {
  return finder(document)
    .slice(0, 20)
    .flatMap(({ value, source }) => {
      const isOdd = /(?:\bid|\bnumber|#): (?:\d\d|[A-Z]{2,}(?:-[A-Z]{2,}){2,})$/i.test(source) && !/[a-z]/.test(value);
      const ticket = isOdd ? value : ticketIn(value);
      // "Maintenance" above a line that begins with a place code is a heading, not a label.
      return ticket && (/\d\d/.test(ticket) || source.includes(":")) ? { value: ticket, source } : [];
    });
}

function inWords(text: string, patterns: RegExp[], source?: string): Found[] {
  const matches = patterns
    .flatMap((pattern) => matchesOf(pattern, text))
    .sort((a, b) => a.index - b.index || b[0].length - a[0].length);
  return matches.flatMap((match) => {
    const value = withoutMarks(match[1] ?? match[2] ?? match[0]).replace(/\*.*/, "");
    const isOurs = !ANOTHER_TICKET.test(text.slice(Math.max(match.index - 110, 0), match.index));
    const words = text.slice(match.index, text.indexOf(value, match.index) + value.length);
    return isOurs && /\d{3}|\d\d.+\d|^[A-Z]+-[A-Z]+-\d\d$/.test(value) && isTicket(value.replace(" ", ""))
      ? { value, source: source ?? words }
      : [];
  });
}

function guessed(found: Found): Found {
  return { ...found, doubt: `"${found.value}" was taken as the ticket, though no label says so` };
}

/** The ids in a subject: first those in brackets, then those that the body repeats. Thread tags do not count. */
function looseInSubject({ subject, text }: Document): Found[] {
  const words = subject
    .replace(/\[##[^\]]*\]|\bref:\S+/g, "")
    .split(/[\s|*()[\]",:]+/)
    .map(withoutMarks);
  const isOurs = (word: string): boolean => !ANOTHER_TICKET.test(subject.slice(0, subject.indexOf(word)));
  const ids = words.filter((word) => isTicket(word) && /\d{3}/.test(word) && isOurs(word));
  const ranked = [...ids.filter((id) => subject.includes(`${id}]`)), ...ids.filter((id) => text.includes(id)), ...ids];
  return ranked.map((value) => guessed({ value, source: `subject: ${shorten(subject)}` }));
}

/** Of several labelled tickets the sender's own is the one in the subject, unless that is a help desk's tag. */
export function labelledTickets(document: Document): Found[] {
  const found = under(field(...TICKET_LABELS), document);
  const words = document.subject.replace(/\[[^\]]*\]|#\S+/g, "");
  const isOwn = ({ value, source }: Found): boolean => /^our /i.test(source) || words.includes(value);
  return [...found.filter(isOwn), ...found.filter((each) => !isOwn(each))];
}

export function findTicket(document: Document, isCircuit: (id: string) => boolean): Found | undefined {
  const opening = document.text.slice(0, 8000);
  const searches = [
    () => labelledTickets(document),
    () => under(column(...TICKET_LABELS.slice(0, 2)), document),
    () => inWords(document.subject, [AFTER_A_WORD, WELL_KNOWN], `subject: ${shorten(document.subject)}`),
    () => inWords(opening, [AFTER_A_WORD, WELL_KNOWN]),
    () => under(column(...TICKET_LABELS.slice(2)), document),
    () => looseInSubject(document),
    () => [...under(field(SOME_NUMBER), document), ...inWords(opening, [IN_BRACKETS])].map(guessed),
  ];
  for (const search of searches) {
    const found = search().find(({ value }) => !isCircuit(value));
    if (found) return found;
  }
  return undefined;
}

const STATUS_PAGE =
  /\bhttps:\/\/(?:stspg\.io|[\w.-]{1,100}\/(?:incidents|maintenances?))\/(?=[a-z]*\d)([a-z\d]{6,32})(?![\w/-])/g;

/** Mail from a status page names no ticket, but every mail about one piece of work links to the same page. */
export function ticketOfStatusPage(markup: string): Found | undefined {
  const [first, ...others] = matchesOf(STATUS_PAGE, markup);
  const value = first?.[1];
  return value && others.every((other) => other[1] === value) ? { value, source: `the link ${first[0]}` } : undefined;
}
