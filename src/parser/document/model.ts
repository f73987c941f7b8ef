/** A line or table row as the sender laid it out, before any meaning is given to it. */
export interface Row {
  /** One cell for a plain line. A cell may hold line breaks. */
  cells: string[];
  /** Where each cell begins, in a table that is aligned with spaces. */
  offsets?: number[];
  /** A blank line or the edge of a table comes before it. */
  afterGap: boolean;
  /** The line began with a quotation mark, ">". */
  quoted?: boolean;
}

/** Stands in a row for each further column that the cell before it covers. */
export const SPANNED = "\u0000";

export interface Table {
  headers: string[];
  /** The headers as `labelKey` gives them. */
  keys: string[];
  rows: string[][];
  /** Where it stands, for people. */
  name: string;
}

export interface Line {
  text: string;
  /** The label as `labelKey` gives it; empty when the line has none. */
  key: string;
  /** What follows the label; the whole text when there is no label. */
  value: string;
  /** The line is short and has no colon, so it may be a heading, a label for the next line or just a value. */
  bare: boolean;
  afterGap: boolean;
  cells?: string[];
  /** The table that the line is a row of; `cells` then follow its headers. */
  table?: Table;
}

export interface Field {
  key: string;
  value: string;
  /** The position of the label in `lines`. */
  index: number;
  /** The label and the value as written. */
  source: string;
}

/** One mail of a thread, without what it quotes or forwards. */
export interface Document {
  subject: string;
  lines: Line[];
  fields: Field[];
  tables: Table[];
  /** The lines, joined. */
  text: string;
}
