import type { Document, Table } from "../../document/model.js";
import { halvesOf, matchesLabel, squeeze, wordCount, type Label } from "../../document/text.js";
import type { Impact } from "../../reading.js";
import { withImpact, type CircuitFinder, type FoundCircuit } from "./found.js";
import { circuitsIn, isFiller, isIdLike } from "./ids.js";
import { IMPACT_LABELS, impactInWords, impactOf, impactOfHeading } from "./impact.js";
import { ALIAS_HEADER, CIRCUIT_LABELS, LAST_RESORT_HEADER, REMARK_HEADER, SURE_LABELS } from "./vocabulary.js";

export interface Columns {
  /** In order of preference. */
  id: Label[];
  /** Tried before the shared vocabulary. */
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
  if (!/[\n,;]| [(-]| \/ \w/.test(cell)) return [cell];
  const ids = cell.split("\n").flatMap((line) => circuitsIn(line, "").map(({ id }) => id));
  return ids.length > 0 ? ids : [squeeze(cell)];
}

/** A long table repeats a few words thousands of times. */
function remembering(read: (cell: string) => Impact | undefined): (cell?: string) => Impact | undefined {
  const impacts = new Map<string, Impact | undefined>();
  return (cell = "") => {
    if (!impacts.has(cell)) impacts.set(cell, read(cell));
    return impacts.get(cell);
  };
}

/** A column in which every cell names an impact gives them, whatever its header. Products may be "unprotected" too. */
function columnsOfImpacts({ keys, rows }: Table, idColumn: number): number[] {
  const holdsImpacts = (column: number): boolean => {
    const impacts = rows.slice(0, 10).map((row) => impactInWords(row[column] ?? ""));
    return impacts.every(Boolean) && impacts.some((impact) => impact === "OUTAGE" || impact === "NO-IMPACT");
  };
  return [...keys.keys()].filter(
    (column) => column !== idColumn && !REMARK_HEADER.test(keys[column] ?? "") && holdsImpacts(column),
  );
}

function circuitsOfTable(
  table: Table,
  idColumn: number,
  { impact = [], alias = [ALIAS_HEADER] }: Columns,
): FoundCircuit[] {
  const others = (labels: Label[]): number[] => columnsNamed(table, labels).filter((column) => column !== idColumn);
  const [headed, aliasColumns] = [others([...impact, ...IMPACT_LABELS]), others(alias)];
  const impactColumns = headed.length > 0 ? headed : columnsOfImpacts(table, idColumn);
  const remarkColumns = others([REMARK_HEADER]);
  const source = `${table.name}, column "${table.headers[idColumn]}"`;
  const [impactIn, remarkIn] = [remembering(impactOf), remembering(impactInWords)];
  const hasFigures = table.rows.some((row) => /\d/.test(row[idColumn] ?? ""));
  let ofGroup: Impact | undefined;
  return table.rows.flatMap((row) => {
    const [first = ""] = row;
    if (
      hasFigures &&
      row.length > 1 &&
      !/\d{3}|^[^\s\d]*\d\S*$/.test(first) &&
      row.every((cell, at) => at === 0 || cell === "")
    ) {
      ofGroup = impactOfHeading(first);
      return [];
    }
    const names = [idColumn, ...aliasColumns].map((column) => row[column] ?? "").filter((cell) => !isFiller(cell));
    const [own, ...aliases] = names;
    if (own === undefined || own === table.headers[idColumn] || /^total\b|(?:\b[a-z]+ ){4}/i.test(own)) return [];
    if (hasFigures && /^[A-Z][a-z]+(?: [a-z]+)*:?$/.test(own)) return [];
    // Where text has dropped an empty cell, those after it stand too far to the left.
    const shifted =
      row.at(-1) && row.length === table.keys.length ? [] : row.slice(idColumn + 1, impactColumns[0] ?? 0);
    const stated =
      impactColumns.map((column) => impactIn(row[column])).find(Boolean) ??
      shifted.map((cell) => remarkIn(cell)).find(Boolean);
    // No minutes of outage leave room for a remark such as "runs unprotected".
    const remarked =
      stated && stated !== "NO-IMPACT" ? undefined : remarkColumns.map((column) => remarkIn(row[column])).find(Boolean);
    const impact = remarked ?? stated ?? ofGroup;
    return idsOfCell(own).map((id) => ({ id, impact, aliases: aliases.map(squeeze), source }));
  });
}

/** The circuits in every table and attached sheet that has one of these id columns, and in any "Circuit ID" beside them. */
export function table(columns: Columns): CircuitFinder {
  return ({ tables }) => {
    const named = tables.map((each) => columnsNamed(each, columns.id)[0]);
    if (named.every((column) => column === undefined)) return [];
    return tables.flatMap((each, at) => {
      const idColumn = named[at] ?? each.keys.findIndex((key) => /^(?:circuit|service) id$/.test(key));
      return idColumn < 0 ? [] : circuitsOfTable(each, idColumn, columns);
    });
  };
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
  /\b(?:ticket|tt|change|cr|crq|case|maintenance|event|activity|work|job|window|account|site|location|date|time|start|end|duration|phone|contact|bandwidth|speed)\b/;

/** A table that says what happens to each row has them in its first column of ids, whatever that is called. */
function unnamedIds({ keys, rows }: Table): number | undefined {
  const areIds = (column: number): boolean =>
    rows
      .slice(0, 20)
      .every(
        ({ [column]: cell = "" }) =>
          isIdLike(cell) &&
          !/[a-z]{3} [a-z]{3}/.test(cell) &&
          (column === 0 || (!/\s/.test(cell) && /\d{3}/.test(cell))),
      );
  const column = keys.findIndex((key, at) => !NOT_CIRCUITS.test(key) && areIds(at));
  return column < 0 ? undefined : column;
}

/** Circuits may be grouped in tables under headings such as "Services with no impact". */
function impactAbove({ lines, tables }: Document, table: Table): Impact | undefined {
  const above =
    tables.length > 1 && tables.length < 20 ? lines[lines.findIndex((line) => line.table === table) - 1] : undefined;
  return above && (above.bare || above.text.endsWith(":")) && wordCount(above.text) <= 10
    ? impactOfHeading(above.text)
    : undefined;
}

/** @param sureOnly Leaves out tables that may list the carrier's own equipment. */
export function circuitsInTables(document: Document, sureOnly: boolean): FoundCircuit[] {
  const { tables } = document;
  return tables.flatMap((each) => {
    const hasImpact = columnsNamed(each, IMPACT_LABELS).length > 0;
    if (sureOnly && !hasImpact && columnsNamed(each, SURE_LABELS).length === 0) return [];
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
    return impact ? circuits.map((circuit) => withImpact(circuit, impact)) : circuits;
  });
}
