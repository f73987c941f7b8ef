import { matchesOf } from "../document/text.js";
import { ZONES, type Zone } from "./zone-table.js";

export type { Zone };

const NAMES = [...ZONES.keys()]
  .sort((a, b) => b.length - a.length)
  .map((name) => name.replace(/[().]/g, "\\$&"))
  .join("|");
const NAMED = new RegExp(
  `^(${NAMES})(?![a-z])((?: (?:standard|daylight|summer|savings?|prevailing|local)){0,2} time\\b| local\\b)?`,
  "i",
);
const MAY_NAME_ZONE = new RegExp(`\\b(?:${NAMES})(?![a-z])|/|\\(.* time|\\(h[eo]|[時时]`, "i");
const IANA = /^(?:Africa|America|Asia|Atlantic|Australia|Europe|Pacific|US|Canada|Etc)\/[A-Z][\w]+(?:\/[A-Z]\w+)?/;
// "UTC - 04:00" and "UTC-04:00 UTC" go on to the end of a range.
const FROM_UTC =
  /^(?:UTC|GMT) ?(\+ ?|-|- (?=[\d:]{1,5}\)|\d$))(\d\d?)(?:[:.]?(00|30|45)|([.,](?:0|5|75)))?(?![\d/:]|[-.]\w| ?(?:UTC|GMT|[ap]m\b)|\n)/i;
const BARE_OFFSET = /^([+-])(\d\d)(?::?(00|30|45))?(?![\d:/])/;
const PLACE_TIME =
  /^(?:(?:heure de|hora(?: de)?|horário de) ([A-Z][\wà-ÿ]+)|([A-Z][\wà-ÿ]+(?: [A-Z][\wà-ÿ]+)??)(?: [Ll]ocal)? [Tt]ime\b)/;
const NO_PLACE =
  /\b(?:Start|End|Finish|Stop|Date|Impact|Outage|Down|Maintenance|Window|Total|The|Estimated|Expected|Completion)\b/;
const PART_OF_A_PLACE = /^[a-z] (?!Start|End|Stop|Local)[A-Z][a-z]+ (?:Standard )?Time\b/;
/** Abbreviations that are also ordinary words count only in capitals, or where no French could go on from them. */
const IN_ANY_CASE =
  /^(?:utc|gmt|ces?t|[cmp][sd]t|edt|bst|ae[sd]t|sgt|hkt|jst|(?:est|[ecp]t)(?=$|[.,)]| (?:-|to|on|and|until) ))/i;

export interface ZoneToken {
  zone: Zone;
  length: number;
}

export function fixedZone(minutes: number, name: string): Zone {
  return { name, offsets: [minutes] };
}

export function isUtc(zone: Zone | undefined): boolean {
  return zone?.offsets.length === 1 && zone.offsets[0] === 0;
}

/** Whether the zone says only "local time" or names a place, which must be looked up. */
export function isLocal(zone: Zone): boolean {
  return zone.offsets.length === 0 && zone.region === undefined;
}

/** Equal for two ways of writing one zone, such as EST and Eastern. */
export function zoneKey(zone: Zone | undefined): string {
  return zone ? (zone.region ?? String(zone.offsets[0] ?? "local")) : "";
}

function offsetToken(match: RegExpExecArray | null): ZoneToken | undefined {
  if (!match || Number(match[2]) > 14) return undefined;
  const minutes =
    (Number(`${match[2]}${match[4]?.replace(",", ".") ?? ""}`) * 60 + Number(match[3] ?? 0)) *
    (match[1]?.startsWith("-") ? -1 : 1);
  return { zone: fixedZone(minutes + 0, match[0]), length: match[0].length };
}

function namedToken(text: string): ZoneToken | undefined {
  const [whole, name = ""] = NAMED.exec(text) ?? [];
  // "Central Brazil Time" is not that of Chicago.
  if (whole === undefined || (whole === name && PART_OF_A_PLACE.test(text.slice(name.length - 1)))) return undefined;
  const meaning = ZONES.get(name.toLowerCase()) ?? ZONES.get(IN_ANY_CASE.test(text) ? name.toUpperCase() : name);
  return meaning && { zone: { name: whole, ...meaning }, length: whole.length };
}

/** Windows names a zone by its winter offset all year: "(UTC-05:00) Eastern Time", "(UTC+01:00) Amsterdam, Berlin". */
function withRegion(offset: ZoneToken, after: string): ZoneToken {
  if (!after.startsWith(") ") || !offset.zone.name.includes(":")) return offset;
  const named = namedToken(after.slice(2))?.zone;
  if (named?.region && named.literal === undefined && named.offsets[0] === offset.zone.offsets[0])
    return { zone: named, length: offset.length };
  const city = /^\) ([A-Z][a-z]+(?: [A-Z][a-z]+)?)(?:$|, [A-Z])/.exec(after)?.[1];
  return city ? { zone: { ...offset.zone, city }, length: offset.length } : offset;
}

/** The zone that a text begins with. */
export function zoneAt(text: string): ZoneToken | undefined {
  const region = IANA.exec(text)?.[0];
  if (region) return { zone: { name: region, offsets: [], region }, length: region.length };
  const offset = offsetToken(FROM_UTC.exec(text));
  return offset ? withRegion(offset, text.slice(offset.length)) : namedToken(text);
}

function placeToken(text: string): ZoneToken | undefined {
  const match = PLACE_TIME.exec(text);
  const name = match?.[1] ?? match?.[2];
  if (!match || !name || NO_PLACE.test(name)) return undefined;
  return { zone: { ...(ZONES.get(name) ?? { offsets: [] }), name }, length: match[0].length };
}

/** An abbreviation that is not in the table must not pass for no zone at all, which a carrier's habit would fill. */
function unknownToken(text: string): ZoneToken | undefined {
  const name = /^(?!(?:NEXT|NOT|LAST|EXT|SAT|OCT|SEPT|OUT|CUT|PORT|TEST|CKT|TKT|MNT|HIT)\b)[A-Z]{2,3}T(?![\w:/-])/.exec(
    text,
  )?.[0];
  return name === undefined ? undefined : { zone: { name, offsets: [] }, length: name.length };
}

function isExact(zone: Zone): boolean {
  return zone.offsets.length === 1;
}

/** The zone that follows a date or clock time, in brackets or not, with any restatement of it. */
export function zoneAfter(text: string, allowsMinus: boolean): ZoneToken | undefined {
  let found: Zone | undefined;
  let length = 0;
  for (let count = 0; count < 3; count++) {
    const gap =
      /^(?: ?\((?:\+\d(?: ?d| days?)?|(?:next|following) (?:day|morning))\))? ?(?:,|\|(?= \w+$))? ?(?:([([]) ?)?/.exec(
        text.slice(length),
      );
    const rest = text.slice(length + (gap?.[0].length ?? 0));
    const signed =
      count === 0 && (rest.startsWith("+") || allowsMinus || /^-\d\d:?\d\d\)/.test(rest))
        ? offsetToken(BARE_OFFSET.exec(rest))
        : undefined;
    const token = signed ?? zoneAt(rest) ?? placeToken(rest) ?? (count === 0 ? unknownToken(rest) : undefined);
    // "UTC: 21:00" after a time is the label of the next one.
    if (!token || (found && /^:/.test(rest.slice(token.length)))) break;
    const closing = /^ ?[)\]]\*?/.exec(rest.slice(token.length))?.[0] ?? "";
    if (found && gap?.[1] && closing === "" && /^ ?[\d\n]/.test(rest.slice(token.length))) break;
    length = text.length - rest.length + token.length + (gap?.[1] ? closing.length : 0);
    if (!found || isLocal(found) || (!isExact(found) && isExact(token.zone) && !isUtc(token.zone))) found = token.zone;
  }
  return found && { zone: found, length };
}

/** The zone that a label or header names, as in "Start (UTC)". */
export function zoneIn(label: string): Zone | undefined {
  let found: Zone | undefined;
  for (const word of MAY_NAME_ZONE.test(label) ? matchesOf(/(?<![\w/])[a-z北日香台]/gi, label) : []) {
    const rest = label.slice(word.index, word.index + 50);
    const token = zoneAt(rest) ?? (label[word.index - 1] === "(" ? placeToken(rest) : undefined);
    if (!token) continue;
    // "Central Office", "India Gate" and "Z end" name no zone.
    const standsAlone =
      /^ ?(?:$|[:)\],|/.(-])/.test(rest.slice(token.length)) || /(?:time| local)$/i.test(token.zone.name);
    if (
      token.zone.name === "Z" ||
      !(standsAlone || /^(?:[A-Z]{3,4}|local)\b/.test(token.zone.name.replace("Local", "local")))
    )
      continue;
    if (!found || isLocal(found) || (isExact(token.zone) && !isUtc(token.zone))) found = token.zone;
  }
  return found;
}
