// Finds the zone of "local time" from the place that a notice names.
import { createRequire } from "node:module";
import { foldCase } from "../document/text.js";
import { offsetIn } from "./wall-clock.js";

interface City {
  city: string;
  city_ascii: string;
  pop: number;
  country: string;
  iso2: string | number;
  province: string;
  state_ansi?: string;
  timezone: string | null;
}

export interface PlaceZone {
  place: string;
  region: string;
  /** Another place of the same name, in another zone, could be meant. */
  uncertain: boolean;
}

let cities: Map<string, City[]> | undefined;

/** The table is 2 MB, so it is read when the first notice needs it. */
function citiesNamed(name: string): City[] {
  if (!cities) {
    cities = new Map();
    const { cityMapping } = createRequire(import.meta.url)("city-timezones") as { cityMapping: City[] };
    for (const city of cityMapping) {
      const key = nameKey(city.city_ascii.replace(/, D\.C\.$/, ""));
      if (city.timezone) cities.set(key, [...(cities.get(key) ?? []), city]);
    }
  }
  return cities.get(nameKey(name)) ?? [];
}

function nameKey(name: string): string {
  return foldCase(name)
    .replace(/\./g, "")
    .replace(/^saint /, "st ")
    .replace(/^ft /, "fort ");
}

/** The table has postal codes for the states of the USA only. */
const PROVINCES = new Map(
  Object.entries({
    ...{ AB: "Alberta", BC: "British Columbia", MB: "Manitoba", NB: "New Brunswick", NS: "Nova Scotia" },
    ...{ ON: "Ontario", QC: "Québec", SK: "Saskatchewan", UK: "United Kingdom" },
  }),
);

const STREET = /^ (?:Ave(?:nue)?|St(?:reet)?|R(?:oa)?d|Blvd|Boulevard|Dr(?:ive)?|Way|Pkwy|Hwy)\b/;

function hasCode({ state_ansi, iso2, province, country }: City, code: string): boolean {
  return code === state_ansi || code === iso2 || [province, country].includes(PROVINCES.get(code) ?? "-");
}

function liesIn(city: City, after: string): boolean {
  const code = /^,? \(?([A-Z]{2})\b/.exec(after)?.[1];
  const words = foldCase(after);
  if (code && hasCode(city, code)) return true;
  return [city.province, city.country].some((name) => name && words.includes(foldCase(name)));
}

/** Many zones differ only in their history, as those of Detroit and New York do. */
function keepSameTime(one: string, other: string): boolean {
  const [winter, summer] = [Date.UTC(2025, 0) / 1000, Date.UTC(2025, 6) / 1000];
  return one === other || [winter, summer].every((day) => offsetIn(one, day).offset === offsetIn(other, day).offset);
}

/** The zone of an area's largest city. It is uncertain if more than a few of the area's people live by other clocks. */
function commonZone(place: string | undefined, isWithin: (city: City) => boolean): PlaceZone | undefined {
  const within = [...(cities?.values() ?? [])].flat().filter(isWithin);
  const region = within.sort((a, b) => b.pop - a.pop)[0]?.timezone;
  if (!place || !region) return undefined;
  const people = (some: City[]): number => some.reduce((sum, { pop }) => sum + pop, 0);
  const alike = [...new Set(within.map(({ timezone }) => timezone))].filter(
    (zone) => zone && keepSameTime(zone, region),
  );
  return {
    place,
    region,
    uncertain: people(within.filter(({ timezone }) => alike.includes(timezone))) < 0.98 * people(within),
  };
}

/** Codes that name a country about as often as a state: Germany, India, Indonesia and Argentina. */
const STATE_OR_COUNTRY = /^(?:DE|IN|ID|AR)$/;

/** A town too small for the table still has the zone of its state, province or country. */
function zoneOfState(text: string): PlaceZone | undefined {
  const [place, code] = /\b[A-Z][a-zà-ÿ]{2,20}, ([A-Z]{2})\b/.exec(text) ?? [];
  if (!code) {
    const [name, state] = /\b[A-Z][a-z]{2,20}, ([A-Z][a-z]+(?: [A-Z][a-z]+)?)(?![\w ]*, [A-Z])/.exec(text) ?? [];
    return commonZone(name, ({ province, iso2 }) => province === state && (iso2 === "US" || iso2 === "CA"));
  }
  const found =
    commonZone(place, (city) => city.state_ansi === code) ?? commonZone(place, (city) => hasCode(city, code));
  return found && { ...found, uncertain: found.uncertain || STATE_OR_COUNTRY.test(code) };
}

function zoneOfCountry(text: string): PlaceZone | undefined {
  const words = ` ${text.replace(/[^\p{L}]+/gu, " ")} `;
  const country = [...(cities?.values() ?? [])].flat().find((city) => words.includes(` ${city.country} `))?.country;
  return commonZone(country, (city) => city.country === country);
}

/** The first city in a short text, such as "San Jose, CA" or "POP Frankfurt 2". */
export function zoneOfPlace(written: string): PlaceZone | undefined {
  const text = written.slice(0, 300);
  const [qualified, unqualified]: [PlaceZone[], PlaceZone[]] = [[], []];
  let end = 0;
  for (const match of text.matchAll(/(?<![\wà-ÿ])(?=([A-Z][A-Za-zà-ÿ.]+(?: [A-Z][A-Za-zà-ÿ]+){0,2}))/g)) {
    const words = (match[1] ?? "").split(" ");
    for (let count = words.length; count > 0 && match.index >= end; count--) {
      const place = words.slice(0, count).join(" ");
      const named = citiesNamed(place).toSorted((a, b) => b.pop - a.pop);
      const after = text.slice(match.index + place.length, match.index + place.length + 30);
      if (STREET.test(after)) continue;
      const placed = named.find((city) => liesIn(city, after));
      const [city, ...others] = placed ? [placed] : named;
      if (!city?.timezone || (!placed && city.pop < 100_000)) continue;
      const uncertain = others.some(({ timezone, pop }) => timezone !== city.timezone && pop * 8 > city.pop);
      (placed ? qualified : unqualified).push({ place, region: city.timezone, uncertain });
      end = match.index + place.length;
    }
  }
  // Work on a route between two cities may be timed by the clocks of either.
  const firstOf = ([first, ...others]: PlaceZone[]): PlaceZone | undefined =>
    first && {
      ...first,
      uncertain: first.uncertain || others.some(({ region }) => !keepSameTime(region, first.region)),
    };
  return firstOf(qualified) ?? zoneOfState(text) ?? firstOf(unqualified) ?? zoneOfCountry(text);
}
