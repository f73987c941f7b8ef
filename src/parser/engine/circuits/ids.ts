// Tells the id of a circuit from the words around it.
import { shapeOf, squeeze } from "../../document/text.js";
import { findMoments } from "../../time/moments.js";
import type { FoundCircuit } from "./found.js";
import { impactInWords, impactOf } from "./impact.js";

const FILLER = /^(?:[-_.*?/\s]*|n\/?a|none|null|nil|tb[acd]|unknown|not (?:applicable|available))$/i;
const QUANTITY =
  /^(?:\d+x)?[\d.,]+ ?(?:[kmgt](?:bps|b\/s|bit\/?s?|b|ig|ige|e)?|ms|s|h|hrs?|hours?|min\w*|km|st|nd|rd|th|x|%|[ap]m)$|^\d+-?(?:x\d+|\/7(?:\/365)?|hour|minute|day)s?$|^(?:ipv[46]|l[23]\w{0,3}|stm-?\d{1,3}|oc-?\d{1,3}|otu\d)$/i;
const BULLET = /^(?:[-*•·>o]|\d{1,3}[.)]|\d\.\d\d?|\(?(?:[a-z]|[ivx]{2,4})\)|\(\d{1,3}\)) +/;
const TOO_LONG_FOR_AN_ID = /(?<![^\s,;])[^\s,;]{200,}/g;
const IP_ADDRESS = /^(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{1,4}(?::[\da-f]{0,4}){2,7})(?:\/\d+)?$/i;
/** Dots part the fields of a telephone-company id, blank ones too: "44.KXGS.012345..ABCD..". */
const ENDS_IN_BLANK_FIELDS = /^\w+\.\w+\.\d+\.\w*\.[A-Z]+\.\.$/;
export const SITE_CODE = /^[A-Z]{2,4}\d\d?$/;
export const INTERFACE = /^(?:[xg]e|et|te|gi|hu|eth|\w*ethernet|\w*gige)-?\d+\/\d/i;

export function isFiller(cell: string): boolean {
  return FILLER.test(cell);
}

function isTime(word: string): boolean {
  if (!/^-?\d{1,4}[-/.:]\w{1,9}(?:[-/.:]\d{1,4})?(?:$|T\d|-\d\d?:)/.test(word)) return false;
  return /^\d\d?\/\d\d?$/.test(word) || findMoments(word.replace(/^-/, "")).length > 0;
}

/** Whether one word could be an id, whatever stands around it. */
export function isIdLike(word: string): boolean {
  if (word.length < 4 || word.length > 120 || !/\d/.test(word)) return false;
  if (IP_ADDRESS.test(word)) return !/^\d\d?:\d\d:\d\d$/.test(word);
  return (
    !/@|:\/\/|\d[年월]|^www\.|^[+$€£]|^\d\d?[.)][a-z]+$|^-?\d{1,3}\.\d+$|:ref$/i.test(word) &&
    !QUANTITY.test(word) &&
    !isTime(word)
  );
}

/** A name such as "acme-fra-primary", which cloud services use for an id. */
export function isName(word: string): boolean {
  return (
    /^[a-z]+(?:[-_/][a-z]+){2,}$/i.test(word) &&
    !/\b(?:to|of|non|and|or|in|as|by|the|yes)\b|affect|impact/.test(word.toLowerCase())
  );
}

/** An id that needs no label: letters with three digits, or a long number. */
export function isPlainlyAnId(word: string): boolean {
  return /[a-z].*\d{3}|\d{3}.*[a-z]|\d{6}/i.test(word) && isIdLike(word);
}

/** The capitals that go before the number in an id such as "LON AMS EPL 4410021", from the text before that number. */
export function prefixBefore(text: string, id: string): string {
  return /^\d+$/.test(id)
    ? (/(?<=^| )(?:(?![CS]?ID |NO )[A-Z\d][A-Z\d/-]{1,14} ){1,4}$/.exec(text.slice(-64))?.[0] ?? "")
    : "";
}

/** The words of a text, keeping together a telephone-company id with blank fields, such as "/ABCD/123456/ /XY /". */
export function wordsOf(text: string): string[] {
  return text
    .split(/(?<!\/) (?!\/(?: |$))| (?!\/)/)
    .map(withoutMarks)
    .filter(Boolean);
}

export function withoutMarks(word: string): string {
  if (word.length > 200 || /^\w[\w-]*$/.test(word) || ENDS_IN_BLANK_FIELDS.test(word)) return word;
  // A bullet from a symbol font arrives as any character outside ASCII.
  const bare = word
    .replace(/^[^ -~]{1,2}(?=[ -~]+$)/, "")
    .replace(/^[["'<#]+|[\]"'>.,;!]+$/g, "")
    .replace(/(?<!:):$/, "");
  return /^\([^()]*\)?$/.test(bare) || /^[^(]*\)$/.test(bare) ? bare.replace(/[()]/g, "") : bare;
}

/** The ids that the start of a list item holds: one that may have spaces in it, or several side by side. */
function idsOfHead(written: string): string[] {
  const head = written.replace(/^(?:[A-Z]{0,2}ID|No\.?|Ref\.?) (?=\S*\d)/i, "");
  const words = wordsOf(head);
  const [device = "", port = ""] = words;
  if (words.length === 2 && INTERFACE.test(port) && /^[a-z]+\d\S*$/.test(device) && !INTERFACE.test(device))
    return [`${device} ${port}`];
  if (words.length > 1 && words.every((word) => word.length > 5 && isIdLike(word))) return words;
  const whole = withoutMarks(head);
  const [first = ""] = words;
  if (isName(whole)) return [whole];
  if (
    words.length > 1 &&
    words.length <= 6 &&
    !/[a-z]{2}/.test(whole) &&
    /\d{3}|^\S+[-/]\S+ \S*\d/.test(whole) &&
    findMoments(whole).length === 0
  ) {
    const standsAlone = first.length > 6 && isIdLike(first) && /\D/.test(first);
    return [standsAlone ? first : whole];
  }
  const at = words.slice(0, 3).findIndex(isIdLike);
  const word = words[at];
  if (word === undefined || (at > 0 && !/[a-z].*\d|\d{5}/i.test(word))) return [];
  return /^\d{1,4}$/.test(word) && words.length > 1 ? [] : [word];
}

function outsideBrackets(text: string): string[] {
  const pieces = [""];
  let depth = 0;
  for (const piece of text.split(/( ?[,;] ?| (?:and|und|et|y|&) |[()])/)) {
    if (piece === "(") depth++;
    if (piece === ")") depth = Math.max(depth - 1, 0);
    if (depth === 0 && /^ ?[,;] ?$|^ (?:and|und|et|y|&) $/.test(piece)) pieces.push("");
    else pieces[pieces.length - 1] += piece;
  }
  return pieces;
}

/** "AS64500 192.0.2.1 <-> AS64501 192.0.2.2" is one session, and a network's number names no circuit beside an id. */
function sessionIn(line: string): Omit<FoundCircuit, "source"> | undefined {
  if (!/^[^\d]{0,40}\bAS\d+\b|<[-=]+>/.test(line)) return undefined;
  const words = wordsOf(line).filter((word) => !/^AS\d+$/.test(word));
  const addresses = words.filter((word) => IP_ADDRESS.test(word) && isIdLike(word));
  const id = words.find((word) => !addresses.includes(word) && isPlainlyAnId(word));
  const impact = impactInWords(line);
  if (id && !line.includes("<")) return { id, aliases: addresses, impact };
  const peer = addresses.at(-1);
  return peer && !id ? { id: peer, aliases: addresses, impact } : undefined;
}

/** The circuits in a value or list item such as "C-1001 (London - Paris): outage" or "C-1001, C-1002". */
export function circuitsIn(text: string, source: string): FoundCircuit[] {
  const line = squeeze(text.replace(TOO_LONG_FOR_AN_ID, ""))
    .replace(BULLET, "")
    .replace(/ \d\d?\) /g, ", ");
  const ofSession = sessionIn(line);
  if (ofSession) return [{ ...ofSession, source }];
  const sideBySide = line.split(/ [/|+] /);
  const [first = "", ...others] = sideBySide;
  if (others.length > 0 && sideBySide.every((id) => !id.includes(" ") && isIdLike(id))) {
    if (others.some((id) => shapeOf(id) === shapeOf(first))) return sideBySide.map((id) => ({ id, source }));
    // Ids that are built differently are more often two names for one circuit.
    if (isPlainlyAnId(first)) return [{ id: first, aliases: others, source }];
  }
  const items: { ids: string[]; rest: string }[] = [];
  for (const piece of outsideBrackets(line)) {
    const cut = / (?:[-=|]|-+>|=>) | [([]|: | \/ (?<=^[^ /]+ \/ )/.exec(piece)?.index ?? piece.length;
    let ids = idsOfHead(piece.slice(0, cut));
    const last = items.at(-1);
    // "Wavelength (W-1001)" and "London - Paris: W-1001" name the service first.
    if (ids.length === 0 && !last && cut < 40)
      ids = idsOfHead(/^\W+([^()|]*)/.exec(piece.slice(cut))?.[1]?.split(" - ")[0]?.trim() ?? "").filter((id) =>
        /[a-z].*\d\d|\d{5}/i.test(id),
      );
    if (ids.length === 0 && !last && BULLET.test(text)) ids = wordsOf(piece).filter(isPlainlyAnId).slice(0, 1);
    // After a description, a comma more often goes on with an address than starts another circuit.
    const continues =
      last &&
      ids.length > 0 &&
      (!piece.includes(ids[0] ?? "") ||
        (last.rest.trim() !== "" && (SITE_CODE.test(ids[0] ?? "") || !/^\S*[a-z]\S*\d|^\S*\d{6}/i.test(piece))));
    if (ids.length > 0 && !continues)
      items.push({ ids, rest: piece.slice(piece.indexOf(ids.at(-1) ?? "") + (ids.at(-1)?.length ?? 0)) });
    else if (last) last.rest += `, ${piece}`;
  }
  // In "C-1001 and C-1002 will be down" the words after the last are about both.
  const closing = items.at(-1)?.rest ?? "";
  const shared = /^ (?:will|are|may|-)/.test(closing) ? impactOf(closing) : undefined;
  return items.flatMap(({ ids, rest }) => {
    const impact = rest.length > 2 ? impactOf(rest) : shared;
    return ids.map((id) => ({ id, impact, source }));
  });
}
