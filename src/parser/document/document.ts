import { flattenedTableAt } from "./flattened.js";
import { linesOfRow } from "./lines.js";
import type { Document, Field, Line, Row, Table } from "./model.js";
import { tableAt } from "./tables.js";
import { halvesOf, labelKey, shapeOf, shorten } from "./text.js";

export function linesOfTable(table: Table): Line[] {
  const line = (cells: string[]): Line => {
    const text = cells.join(" | ").replaceAll("\n", " ");
    return { text, key: "", value: text, bare: false, afterGap: false, table };
  };
  return [line(table.headers), ...table.rows.map((cells) => ({ cells, ...line(cells) }))];
}

/** A form may number its rows, as in "1 | Ticket | PW-1001", and still be labels and values. */
function linesOfForm({ keys, rows }: Table): Line[] | undefined {
  const isForm =
    keys.length === 3 &&
    rows.length > 2 &&
    rows.every(([number = "", label = ""], at) => Number.parseInt(number, 10) === at + 1 && /^\D{3,50}$/.test(label)) &&
    new Set(rows.map(([, , value = ""]) => shapeOf(value))).size > rows.length / 2;
  return isForm ? rows.flatMap((cells) => linesOfRow({ cells: cells.slice(1), afterGap: false })) : undefined;
}

export function linesOf(rows: Row[]): Line[] {
  const lines: Line[] = [];
  for (let at = 0, row = rows[0]; row; row = rows[at]) {
    const found = tableAt(rows, at) ?? flattenedTableAt(rows, at);
    for (const line of found ? (linesOfForm(found.table) ?? linesOfTable(found.table)) : linesOfRow(row))
      lines.push(line);
    at += found?.length ?? 1;
  }
  return lines;
}

export function hasLabel(line: Line): boolean {
  return line.key !== "" && !line.bare;
}

function fieldAt(lines: Line[], line: Line, index: number): Field {
  if (!line.bare && line.value !== "") return { key: line.key, value: line.value, index, source: shorten(line.text) };
  const next = lines[index + 1];
  const value = next && !next.table && !hasLabel(next) ? next.text : "";
  return { key: line.key, value, index, source: shorten(`${line.text} ${value}`) };
}

/** "Circuit ID - C-1001", "circuit_id=C-1001" and "Service affecting? No". */
function dashedField({ text }: Line, index: number): Field[] {
  const [, label = "", value = ""] =
    /^([A-Za-z][\w /#().]{1,30}?)(?: (?:-+>?|[=>]>|[»→]) | ?= ?|\? (?=Yes\b|No\b|YES|NO))(.+)/.exec(text) ?? [];
  return value === "" || /\d/.test(label) ? [] : [{ key: labelKey(label), value, index, source: shorten(text) }];
}

function fieldsOf(lines: Line[]): Field[] {
  const fields: Field[] = [];
  lines.forEach((line, index) => {
    if (line.key !== "") {
      const field = fieldAt(lines, line, index);
      fields.push(field);
      for (const key of halvesOf(line.text.split(":", 1)[0] ?? "")) fields.push({ ...field, key });
    }
    if (!line.table && !hasLabel(line)) fields.push(...dashedField(line, index));
  });
  return fields;
}

export function documentOf(subject: string, lines: Line[]): Document {
  const tables = new Set<Table>();
  for (const { table } of lines) if (table) tables.add(table);
  return {
    subject,
    lines,
    fields: fieldsOf(lines),
    tables: [...tables],
    text: lines.map(({ text }) => text).join("\n"),
  };
}
