import type { Document } from "../document/model.js";
import { compactOrder, dayOf, isAmbiguous, nearerOrder, plausibleOrder, provenOrder, shownOrder } from "./calendar.js";
import { DAY } from "./clocks.js";
import type { DateOrder, WrittenDate } from "./dates.js";
import type { Mention } from "./mentions.js";
import { zoneOfPlace } from "./places.js";
import type { Guessed, Setting } from "./resolve.js";
import { fixedZone, isLocal, zoneAt, zoneIn, zoneKey, type Zone } from "./zones.js";

/** How a carrier writes dates and times. */
export interface DateHabits {
  order?: DateOrder;
  /** The zone of times that name none: an IANA name, an abbreviation or an offset such as UTC+3. */
  zone?: string;
  /** What it means by abbreviations that several regions use, as in `{ CST: "America/Chicago" }`. */
  abbreviations?: Record<string, string>;
}

export interface Circumstances {
  /** Undefined for an unknown carrier. */
  habits: DateHabits | undefined;
  /** When the mail, or failing that its forward, was sent. */
  sentAt: number | null;
  /** Texts that may name the place of the work, likeliest first. */
  places: () => string[];
}

const UTC = fixedZone(0, "UTC");
const ZONE_LABEL = /^(?:time ?zone|tz|zeitzone|fuseau horaire|zona horaria|fuso (?:horario|orario)|tijdzone)$/;
const ALL_TIMES =
  /\b(?:all (?:\w+ ){0,3}times?|times (?:\w+ ){0,2}(?:are|in)|alle (?:zeit|uhrzeit)\w+|(?:heures|horaires) (?:sont|en))\b([^.\n]{2,70})/i;
const SHARED_ABBREVIATIONS: [string, RegExp, string][] = [
  ["CST", /\b(?:China|Beijing|Shanghai|Shenzhen|Guangzhou|Taiwan|Taipei)\b/, "Asia/Shanghai"],
  ["IST", /\b(?:Ireland|Irish|Dublin)\b/, "Europe/Dublin"],
  ["IST", /\b(?:Israel|Tel Aviv)\b/, "Asia/Jerusalem"],
  ["AST", /\b(?:Saudi|Riyadh|Jeddah|Qatar|Doha|Kuwait|Bahrain)\b/, "Asia/Riyadh"],
  ["AST", /\bPuerto Rico\b/, "America/Puerto_Rico"],
];

function once<Value>(compute: () => Value): () => Value {
  let known: [Value] | undefined;
  return () => (known ??= [compute()])[0];
}

function regionZone(region: string, name = region): Zone {
  return zoneAt(region)?.zone ?? { name, offsets: [], region };
}

function statedZone({ fields, text }: Document): Zone | undefined {
  const labelled = fields.find(({ key, value }) => ZONE_LABEL.test(key) && !value.includes("="));
  const inSentence = ALL_TIMES.exec(text)?.[1];
  return (
    zoneIn(labelled?.value.slice(0, 70) ?? "") ?? (inSentence ? (zoneIn(inSentence) ?? placeIn(inSentence)) : undefined)
  );
}

function placeIn(words: string): Zone | undefined {
  const name = /\b([A-Z][a-z]+(?: [A-Z][a-z]+)?) time\b/.exec(words)?.[1];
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

function zoneChooser(document: Document, mentions: Mention[], { habits, places }: Circumstances): Setting["zoneFor"] {
  const missing = once((): Guessed<Zone> => {
    const stated = statedZone(document) ?? (habits?.zone === undefined ? undefined : regionZone(habits.zone));
    if (stated) return zoneFor(stated);
    const others = mentions.flatMap(({ zone, place }) => (place === "aside" ? [] : (zone ?? [])));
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
    if (stated && !isLocal(stated)) return zoneFor(stated);
    const habit = habits?.zone === undefined ? undefined : { value: regionZone(habits.zone) };
    return (
      localZone(places()) ??
      habit ?? { value: UTC, doubt: 'the times are "local" but no known place is named; UTC was assumed' }
    );
  });
  const chosen = new Map<string, Guessed<Zone>>();
  const choose = (zone: Zone): Guessed<Zone> => {
    if (isLocal(zone))
      return /lo[ck]al|orts|^LT$/i.test(zone.name)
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
    if (!isLocal(zone) && !zone.alsoUsedIn) return { value: zone };
    const known = chosen.get(zone.name) ?? choose(zone);
    chosen.set(zone.name, known);
    return known;
  }
  return zoneFor;
}

function looksAmerican(mentions: Mention[]): boolean {
  return mentions.some(
    ({ zone, labelZone, clock }) => (zone ?? labelZone)?.region?.startsWith("America/") ?? clock?.twelveHour,
  );
}

function orderChooser(
  document: Document,
  mentions: Mention[],
  { habits, sentAt }: Circumstances,
  anchor: number | null,
): Setting["orderOf"] {
  const datesOf = (some: Mention[]): WrittenDate[] => some.flatMap(({ days }) => days?.dates ?? []);
  const decide = once((): { order: DateOrder; isGuess: boolean } => {
    const all = datesOf(mentions);
    const labelled = mentions.filter(({ place }) => place === "labelled");
    const surestFirst = [
      labelled.filter(({ clock }) => clock),
      labelled,
      mentions.filter(({ place }) => place !== "aside"),
    ];
    const ofWork = surestFirst.map(datesOf).find((dates) => dates.some(isAmbiguous)) ?? [];
    const first = ofWork.find(isAmbiguous) ?? all.find(isAmbiguous);
    const proven = provenOrder(ofWork, anchor);
    if (habits?.order) {
      const stated = shownOrder(document.text, [], anchor);
      // A date typed into a description by hand says little about the template's own.
      const timed = provenOrder(datesOf(mentions.filter(({ clock, place }) => clock && place === "labelled")), anchor);
      return { order: timed ?? stated ?? habits.order, isGuess: !stated && (timed ?? habits.order) !== habits.order };
    }
    const shown =
      proven ?? shownOrder(document.text, all, anchor) ?? compactOrder(ofWork, anchor) ?? provenOrder(all, anchor);
    if (shown) return { order: shown, isGuess: false };
    // No country writes the month first with dots.
    if (first?.separator === ".") return { order: "day-first", isGuess: false };
    const plausible = plausibleOrder(ofWork, sentAt, anchor);
    if (plausible) return { order: plausible, isGuess: false };
    if (looksAmerican(mentions)) return { order: "month-first", isGuess: true };
    return { order: first && sentAt !== null ? nearerOrder(first, sentAt) : "day-first", isGuess: true };
  });
  return (date) => {
    if (!isAmbiguous(date)) return { value: date.month > 12 ? "month-first" : "day-first" };
    const { order, isGuess } = decide();
    return {
      value: order,
      ...(isGuess && { doubt: `"${date.text}" could be day-first or month-first; it was read ${order}` }),
    };
  };
}

/** A date with a year in the notice is a better guide than the mail's own, which may be that of a late forward. */
function anchorOf(mentions: Mention[], sentAt: number | null): number | null {
  const dated = mentions
    .flatMap(({ days }) => days?.dates ?? [])
    .filter((date) => date.year !== undefined && !isAmbiguous(date));
  const days = dated
    .slice(0, 20)
    .flatMap((date) => dayOf(date, date.month > 12 ? "month-first" : "day-first", null) ?? []);
  return days.find((day) => sentAt === null || Math.abs(day - sentAt) < 500 * DAY) ?? sentAt;
}

export function settingOf(document: Document, mentions: Mention[], circumstances: Circumstances): Setting {
  const anchor = anchorOf(mentions, circumstances.sentAt);
  return {
    anchor,
    orderOf: orderChooser(document, mentions, circumstances, anchor),
    zoneFor: zoneChooser(document, mentions, circumstances),
    trustsRegion: circumstances.habits !== undefined,
  };
}
