import type { Document, Table } from "../../document/model.js";
import { halvesOf, matchesLabel, squeeze, wordCount, type Label } from "../../document/text.js";
import type { Impact } from "../../reading.js";
import type { CircuitFinder, FoundCircuit } from "./found.js";
import { circuitsIn, isFiller, isIdLike } from "./ids.js";
import { IMPACT_LABELS, impactInWords, impactOf } from "./impact.js";
import { ALIAS_HEADER, CIRCUIT_LABELS, LAST_RESORT_HEADER } from "./vocabulary.js";

export interface Columns {
  /** In order of preference. */
  id: Label[];
  /** Left out, the shared vocabulary finds these. */
  impact?: Label[];
  /** Other names of the circuit, which also stand in for a missing id. */
  alias?: Label[];
}

function columnsNamed({ keys, headers }: Table, labels: Label[]): number[] {
  const names = keys.map((key, column) => [key, ...halvesOf(headers[column] ?? "")]);
  const named = (label: Label): number[] =>
    names.flatMap((each, column) => (each.some((key) => matchesLabel(key, label)) ? column : []));
  return [...new Set(labels.flatMap(named))];
}

function idsOfCell(cell: string): string[] {
  if (!/[\n,;]| [(-]/.test(cell)) return [cell];
  const ids = cell.split("\n").flatMap((line) => circuitsIn(line, "").map(({ id }) => id));
  return ids.length > 0 ? ids : [squeeze(cell)];
}

function circuitsOfTable(
  table: Table,
  idColumn: number,
  { impact = IMPACT_LABELS, alias = [ALIAS_HEADER] }: Columns,
): FoundCircuit[] {
  const impactColumns = columnsNamed(table, impact).filter((column) => column !== idColumn);
  const aliasColumns = columnsNamed(table, alias).filter((column) => column !== idColumn);
  const source = `${table.name}, column "${table.headers[idColumn]}"`;
  const impacts = new Map<string, Impact | undefined>();
  const impactIn = (cell = ""): Impact | undefined => {
    if (!impacts.has(cell)) impacts.set(cell, impactOf(cell));
    return impacts.get(cell);
  };
  return table.rows.flatMap((row) => {
    const names = [idColumn, ...aliasColumns].map((column) => row[column] ?? "").filter((cell) => !isFiller(cell));
    const [own, ...aliases] = names;
    if (own === undefined || own === table.headers[idColumn] || /^total\b|(?:\b[a-z]+ ){4}/i.test(own)) return [];
    const stated = impactColumns.map((column) => impactIn(row[column])).find(Boolean);
    return idsOfCell(own).map((id) => ({ id, impact: stated, aliases: aliases.map(squeeze), source }));
  });
}

/** The circuits in every table and attached sheet that has one of these id columns. */
export function table(columns: Columns): CircuitFinder {
  return ({ tables }) =>
    tables.flatMap((each) => {
      const [idColumn] = columnsNamed(each, columns.id);
      return idColumn === undefined ? [] : circuitsOfTable(each, idColumn, columns);
    });
}

function holdsIds({ rows }: Table, column: number): boolean {
  const cells = rows
    .slice(0, 20)
    .map((row) => row[column] ?? "")
    .filter((cell) => !isFiller(cell));
  const isId = (cell: string): boolean =>
    cell.split(/\s/).some(isIdLike) || /^\S+[-_/]\S+[-_/]\S+$|^[A-Z\d ]*\d{3}[A-Z\d ]*$/.test(cell);
  return cells.filter(isId).length * 2 >= cells.length;
}

const NOT_CIRCUITS =
  /\b(?:ticket|tt|change|cr|crq|case|maintenance|event|window|account|site|location|date|time|start|end|duration|phone|contact|bandwidth|speed)\b/;

/** A table that says what happens to each row has them in its first column of ids, whatever that is called. */
function unnamedIds({ keys, rows }: Table): number | undefined {
  const areIds = (column: number): boolean =>
    rows
      .slice(0, 20)
      .every(({ [column]: cell = "" }) => isIdLike(cell) && (column === 0 || (!/\s/.test(cell) && /\d{3}/.test(cell))));
  const column = keys.findIndex((key, at) => !NOT_CIRCUITS.test(key) && areIds(at));
  return column < 0 ? undefined : column;
}

/** Circuits may be grouped in tables under headings such as "Services with no impact". */
function impactAbove({ lines, tables }: Document, table: Table): Impact | undefined {
  const above =
    tables.length > 1 && tables.length < 20 ? lines[lines.findIndex((line) => line.table === table) - 1] : undefined;
  return above && (above.bare || above.text.endsWith(":")) && wordCount(above.text) <= 10
    ? impactInWords(above.text)
    : undefined;
}

export function circuitsInTables(document: Document): FoundCircuit[] {
  const { tables } = document;
  return tables.flatMap((each) => {
    const hasImpact = columnsNamed(each, IMPACT_LABELS).length > 0;
    const isSchedule = each.keys.some((key) => /\b(?:start|date)\b/.test(key));
    const isAboutServices = !isSchedule && (hasImpact || each.name !== "table" || tables.length === 1);
    const candidates = columnsNamed(each, [
      ...CIRCUIT_LABELS,
      ALIAS_HEADER,
      ...(isAboutServices ? [LAST_RESORT_HEADER] : []),
    ]);
    const idColumn =
      candidates.find((column) => holdsIds(each, column)) ??
      columnsNamed(each, CIRCUIT_LABELS.slice(0, 2))[0] ??
      (hasImpact ? unnamedIds(each) : undefined);
    if (idColumn === undefined) return [];
    const circuits = circuitsOfTable(each, idColumn, { id: [] });
    const impact = hasImpact ? undefined : impactAbove(document, each);
    return impact ? circuits.map((circuit) => ({ ...circuit, impact })) : circuits;
  });
}
