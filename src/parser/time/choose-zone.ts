// The zone of a time that names none, says "local", or uses an abbreviation that several regions share.
import type { Document } from "../document/model.js";
import type { Circumstances } from "./habits.js";
import type { Mention } from "./mentions.js";
import { once } from "./once.js";
import { zoneOfPlace } from "./places.js";
import type { Guessed, Setting } from "./resolve.js";
import { fixedZone, isLocal, zoneAt, zoneIn, zoneKey, type Zone } from "./zones.js";

const UTC = fixedZone(0, "UTC");
const ZONE_LABEL =
  /^(?:time ?zone|tz|zeitzone|fuseau horaire|zona horaria|fuso (?:horario|orario)|tijdzone|tidssone|tidszone?)$/;
const ALL_TIMES =
  /\b(?:all (?:\w+ ){0,3}times?|times (?:\w+ ){0,2}(?:are|in)|alle (?:zeit|uhrzeit)\w+|(?:heures|horaires) (?:sont|en))\b([^.\n]{2,70})/i;
const SAYS_LOCAL = /lo[ck]al|orts|^LT$/i;
const SERVICE_ADDRESS = /^(?:service|circuit|installation) (?:address|location)/;
const SHARED_ABBREVIATIONS: [string, RegExp, string][] = [
  ["CST", /\b(?:China|Beijing|Shanghai|Shenzhen|Guangzhou|Taiwan|Taipei)\b/, "Asia/Shanghai"],
  ["IST", /\b(?:Ireland|Irish|Dublin)\b/, "Europe/Dublin"],
  ["IST", /\b(?:Israel|Tel Aviv)\b/, "Asia/Jerusalem"],
  ["AST", /\b(?:Saudi|Riyadh|Jeddah|Qatar|Doha|Kuwait|Bahrain)\b/, "Asia/Riyadh"],
  ["AST", /\bPuerto Rico\b/, "America/Puerto_Rico"],
];

/** Abbreviations that nearly always mean one zone, and the places where they mean another. */
const REGIONAL_ABBREVIATIONS = new Map<string, [RegExp, string]>([
  ["PST", [/\b(?:Philippines|Manila|Makati|Cebu)\b/, "Asia/Manila"]],
  ["BST", [/\b(?:Bangladesh|Dhaka)\b/, "Asia/Dhaka"]],
  ["EST", [/\b(?:Australia|Sydney|Melbourne|NSW)\b/, "Australia/Sydney"]],
]);

function regionZone(region: string, name = region): Zone {
  return zoneAt(region)?.zone ?? { name, offsets: [], region };
}

function statedZone({ fields, text }: Document): Zone | undefined {
  const labelled = fields.find(({ key, value }) => ZONE_LABEL.test(key) && !value.includes("="));
  const inSentence = ALL_TIMES.exec(text)?.[1];
  const named = zoneIn(labelled?.value.slice(0, 70) ?? "") ?? zoneIn(inSentence ?? "");
  return named && !isLocal(named) ? named : (placeIn(labelled?.value ?? inSentence ?? "") ?? named);
}

/** The zones that are named at the end of a time's line or the next one, with other words between. */
function zonesNear(mentions: Mention[], { lines }: Document): Zone[] {
  const near = new Set(mentions.slice(0, 20).flatMap(({ line, clock }) => (clock ? [line, line + 1] : [])));
  return [...near].flatMap((line) => zoneIn(lines[line]?.text.slice(-50) ?? "") ?? []);
}

function placeIn(words: string): Zone | undefined {
  const name = /\b(?!Local|Site|Your)([A-Z][a-z]+(?: [A-Z][a-z]+)?)(?: local)? time\b/.exec(words)?.[1];
  return name ? { name, offsets: [] } : undefined;
}

function localZone(places: string[]): Guessed<Zone> | undefined {
  for (const text of places) {
    const found = zoneOfPlace(text);
    if (!found) continue;
    const doubt = `"local time" was read as ${found.region}, but ${found.place} could be in another zone`;
    return { value: regionZone(found.region), ...(found.uncertain && { doubt }) };
  }
  return undefined;
}

export function zoneChooser(
  document: Document,
  mentions: Mention[],
  { habits, places }: Circumstances,
): Setting["zoneFor"] {
  const missing = once((): Guessed<Zone> => {
    const stated = statedZone(document) ?? (habits?.zone === undefined ? undefined : regionZone(habits.zone));
    if (stated) return zoneFor(stated);
    const ofWork = mentions.filter(({ place }) => place !== "aside");
    const written = ofWork.flatMap(({ zone }) => zone ?? []);
    const others = written.length > 0 ? written : zonesNear(ofWork, document);
    const [only] = new Set(others.map(zoneKey)).size === 1 ? others : [];
    if (only)
      return {
        value: zoneFor(only).value,
        doubt: `a time has no zone; ${only.name} was assumed, as elsewhere in the notice`,
      };
    const region = /\d ?(?:Uhr|uur)\b/.test(document.text) ? "Europe/Berlin" : "UTC";
    return { value: regionZone(region), doubt: `the times have no zone; ${region} was assumed` };
  });
  const local = once((): Guessed<Zone> => {
    const stated = statedZone(document);
    if (stated && !(isLocal(stated) && SAYS_LOCAL.test(stated.name))) return zoneFor(stated);
    const habit = habits?.zone === undefined ? undefined : { value: regionZone(habits.zone) };
    return (
      localZone([
        ...places(),
        ...document.fields.flatMap(({ key, value }) => (SERVICE_ADDRESS.test(key) ? value : [])),
      ]) ??
      habit ?? { value: UTC, doubt: 'the times are "local" but no known place is named; UTC was assumed' }
    );
  });
  const placesText = once(() => places().join("\n"));
  const chosen = new Map<string, Guessed<Zone>>();
  const choose = (zone: Zone): Guessed<Zone> => {
    if (isLocal(zone))
      return SAYS_LOCAL.test(zone.name)
        ? local()
        : (localZone([zone.name]) ?? { value: local().value, doubt: `the time zone "${zone.name}" is unknown` });
    const name = zone.name.toUpperCase();
    const habit = habits?.abbreviations?.[name];
    if (habit) return { value: regionZone(habit, name) };
    const hinted = SHARED_ABBREVIATIONS.find(
      ([abbreviation, hint]) => abbreviation === name && hint.test(document.text),
    )?.[2];
    const value = hinted ? regionZone(hinted, name) : zone;
    return { value, doubt: `${name} has several meanings; it was read as ${value.region ?? "India Standard Time"}` };
  };
  function zoneFor(zone: Zone | undefined): Guessed<Zone> {
    if (!zone) return missing();
    // Arizona keeps standard time all year.
    if (zone.name === "MST" && /\b(?:phoenix|tucson|arizona)\b|, AZ\b/i.test(placesText()))
      return { value: fixedZone(-420, zone.name) };
    const [hint, region = ""] = (habits ? undefined : REGIONAL_ABBREVIATIONS.get(zone.name)) ?? [];
    if (hint?.test(placesText()))
      return { value: regionZone(region), doubt: `${zone.name} has several meanings; it was read as ${region}` };
    if (zone.city) return { value: regionZone(zoneOfPlace(zone.city)?.region ?? zone.name) };
    if (!isLocal(zone) && !zone.alsoUsedIn) return { value: zone };
    const known = chosen.get(zone.name) ?? choose(zone);
    chosen.set(zone.name, known);
    return known;
  }
  return zoneFor;
}
