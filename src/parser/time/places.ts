// Finds the zone of "local time" from the place that a notice names.
import { createRequire } from "node:module";
import { foldCase } from "../document/text.js";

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

function liesIn(city: City, after: string): boolean {
  const code = /^,? \(?([A-Z]{2})\b/.exec(after)?.[1];
  const words = foldCase(after);
  if (code && (code === city.state_ansi || code === city.iso2)) return true;
  return [city.province, city.country].some((name) => name && words.includes(foldCase(name)));
}

function commonZone(place: string | undefined, within: City[]): PlaceZone | undefined {
  const region = within.sort((a, b) => b.pop - a.pop)[0]?.timezone;
  return place && region ? { place, region, uncertain: within.some(({ timezone }) => timezone !== region) } : undefined;
}

/** A town too small for the table still has its state's zone, where the state has only one. */
function zoneOfState(text: string): PlaceZone | undefined {
  const [place, code] = /\b[A-Z][a-z]{2,20}, ([A-Z]{2})\b/.exec(text) ?? [];
  const inState = [...(cities?.values() ?? [])].flat().filter((city) => code && city.state_ansi === code);
  return commonZone(place, inState);
}

function zoneOfCountry(text: string): PlaceZone | undefined {
  const words = ` ${text.replace(/[^\p{L}]+/gu, " ")} `;
  const inCountry = [...(cities?.values() ?? [])].flat().filter(({ country }) => words.includes(` ${country} `));
  return commonZone(inCountry[0]?.country, inCountry);
}

/** The first city in a short text, such as "San Jose, CA" or "POP Frankfurt 2". */
export function zoneOfPlace(text: string): PlaceZone | undefined {
  let unqualified: PlaceZone | undefined;
  for (const match of text.slice(0, 300).matchAll(/(?<![\wà-ÿ])(?=([A-Z][A-Za-zà-ÿ.]+(?: [A-Z][A-Za-zà-ÿ]+){0,2}))/g)) {
    const words = (match[1] ?? "").split(" ");
    for (let count = words.length; count > 0; count--) {
      const place = words.slice(0, count).join(" ");
      const named = citiesNamed(place).toSorted((a, b) => b.pop - a.pop);
      const after = text.slice(match.index + place.length, match.index + place.length + 30);
      const qualified = named.find((city) => liesIn(city, after));
      if (qualified?.timezone) return { place, region: qualified.timezone, uncertain: false };
      const [largest, ...others] = named;
      if (!largest?.timezone || largest.pop < 100_000) continue;
      const uncertain = others.some(({ timezone, pop }) => timezone !== largest.timezone && pop * 8 > largest.pop);
      unqualified ??= { place, region: largest.timezone, uncertain };
    }
  }
  return zoneOfState(text.slice(0, 300)) ?? unqualified ?? zoneOfCountry(text.slice(0, 300));
}
