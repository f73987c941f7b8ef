// Builds a carrier from a description in plain data, as a YAML file gives it.
import type { TimeLabels } from "../time/labels.js";
import type { DateHabits } from "../time/habits.js";
import { isRegion } from "../time/wall-clock.js";
import { zoneAt } from "../time/zones.js";
import { defineCarrier, type Carrier, type Signs } from "./carrier.js";
import type { CircuitFinder } from "./circuits/found.js";
import { each, list } from "./circuits/lists.js";
import { table } from "./circuits/tables.js";
import { expression, expressions, fault, mapping, oneOrMore, text, texts, type Reader } from "./description-values.js";
import { column, field, firstOf, part, pattern, subject, type Finder } from "./finders.js";
import { PHRASE_NAMES, phrases, type PhraseName, type StatusFinder } from "./status/statement.js";

function exactlyOne<Value>(path: string, names: string, values: (Value | undefined)[]): Value {
  const [only, another] = values.filter((value) => value !== undefined);
  if (only === undefined || another !== undefined) throw fault(path, `needs exactly one of ${names}`);
  return only;
}

const oneFinder: Reader<Finder> = (data, path) => {
  if (typeof data === "string") return field(text(data, path));
  const given = mapping({ field: texts, column: texts, subject: expression, pattern: expression, part: expression })(
    data,
    path,
  );
  const found = exactlyOne<Finder>(path, "field, column, subject and pattern", [
    given.field && field(...given.field),
    given.column && column(...given.column),
    given.subject && subject(given.subject),
    given.pattern && pattern(given.pattern),
  ]);
  return given.part ? part(found, given.part) : found;
};

const finder: Reader<Finder> = (data, path) => firstOf(...oneOrMore(oneFinder)(data, path));

const zone: Reader<string> = (data, path) => {
  const name = text(data, path);
  const known = zoneAt(name);
  const isNamed = known?.length === name.length && known.zone.offsets.length > 0;
  if (!isNamed && !isRegion(name))
    throw fault(path, `"${name}" is not a time zone; write one such as UTC or Europe/Berlin`);
  return name;
};

const dates: Reader<DateHabits> = mapping({
  order: (data, path) => {
    if (data !== "day-first" && data !== "month-first") throw fault(path, "must be day-first or month-first");
    return data;
  },
  zone,
  abbreviations: mapping({ CST: zone, IST: zone, AST: zone }),
});

const signs: Reader<Signs> = (data, path) => {
  const domains: Reader<string[]> = (names, at) =>
    texts(names, at).map((name) => name.toLowerCase().replace(/^.*@/, ""));
  const given = mapping({ domains, text: expressions, layout: expressions })(data, path);
  if (Object.keys(given).length === 0) throw fault(path, "needs domains, text or layout");
  return given;
};

const windows: Reader<TimeLabels> = (data, path) => {
  const {
    start = [],
    end = [],
    range = [],
    backup = [],
  } = mapping({ start: texts, end: texts, range: texts, backup: texts })(data, path);
  if (start.length + range.length === 0) throw fault(path, "needs start or range");
  return { start, end, range, backup };
};

const circuits: Reader<CircuitFinder> = (data, path) => {
  const given = mapping({
    table: mapping({ id: texts, impact: texts, alias: texts }),
    list: texts,
    pattern: expression,
  })(data, path);
  const id = given.table?.id;
  if (given.table && !id) throw fault(`${path}.table.id`, "is missing");
  return exactlyOne(path, "table, list and pattern", [
    id && table({ ...given.table, id }),
    given.list && list(...given.list),
    given.pattern && each(pattern(given.pattern)),
  ]);
};

const status: Reader<StatusFinder> = (data, path) => {
  const readers = Object.fromEntries(PHRASE_NAMES.map((name) => [name, expressions])) as Record<
    PhraseName,
    Reader<RegExp[]>
  >;
  return phrases(mapping(readers)(data, path));
};

const description = mapping({
  key: text,
  name: text,
  aliases: texts,
  contact: text,
  signs,
  include: expressions,
  exclude: expressions,
  dates,
  id: finder,
  idFrom: oneOrMore(oneFinder),
  account: finder,
  summary: finder,
  location: finder,
  sent: finder,
  windows,
  circuits,
  impact: finder,
  status,
  oneWindow: expression,
});

/** Throws an error whose message begins with the key that is wrong. */
export function carrierFromDescription(data: unknown): Carrier {
  const { key, name, signs: given, ...rest } = description(data, "");
  if (key === undefined) throw fault("key", "is missing");
  if (given === undefined)
    throw fault("signs", "is missing; give the carrier's mail domains, or words that only its notices have");
  return defineCarrier({ key, name: name ?? key, signs: given, ...rest });
}
