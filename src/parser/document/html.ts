import { createRequire } from "node:module";
import type * as Htmlparser2 from "htmlparser2";
import { SPANNED, type Row } from "./model.js";
import { rowsOfText } from "./plain.js";
import { plainCharacters, squeeze } from "./text.js";

// mailparser has loaded the CommonJS build already; importing the ES build would load a second copy.
const { Parser } = createRequire(import.meta.url)("htmlparser2") as typeof Htmlparser2;

const UNSEEN_TAGS = new Set(["style", "script", "title", "s", "strike", "del"]);
const UNSEEN_STYLE = /line-through|display\s*:\s*none/i;
const BLOCK_TAGS = new Set([
  ..."p div li ul ol dl dt dd h1 h2 h3 h4 h5 h6 hr blockquote pre center caption address form fieldset legend".split(
    " ",
  ),
  ..."section article header footer main nav aside figure figcaption details summary".split(" "),
]);
const BLOCK_STYLE = /display\s*:\s*(?:block|flex|list-item|table-row)/i;
const WIDEST_SPAN = 30;

interface OpenRow {
  cells: Row[][];
  spans: { columns: number; rows: number }[];
  /** A row that holds a table only arranges the page, so its content goes straight to the output. */
  isLayout: boolean;
}

interface OpenTable {
  row: OpenRow | null;
  /** By column, cells that reach down from earlier rows. */
  hanging: Map<number, { text: string; rows: number }>;
}

function spanOf(attribute: string | undefined, most: number): number {
  return Math.min(Math.max(Number.parseInt(attribute ?? "", 10) || 1, 1), most);
}

function cellsOf(row: OpenRow, { hanging }: OpenTable): string[] {
  const cells: string[] = [];
  const takeHanging = (): void => {
    for (let above = hanging.get(cells.length); above; above = hanging.get(cells.length)) {
      if (--above.rows === 0) hanging.delete(cells.length);
      cells.push(above.text);
    }
  };
  row.cells.forEach((content, index) => {
    takeHanging();
    const text = content.map((line) => line.cells.join(" ")).join("\n");
    const { columns = 1, rows = 1 } = row.spans[index] ?? {};
    if (rows > 1 && text.length < 200 && cells.length < WIDEST_SPAN)
      hanging.set(cells.length, { text, rows: rows - 1 });
    cells.push(text);
    for (let extra = 1; extra < columns; extra++) cells.push(SPANNED);
  });
  takeHanging();
  return cells;
}

/** Follows the parser's events without recursion, so no depth of nesting can overflow the stack. */
class RowCollector {
  readonly rows: Row[] = [];
  private readonly tables: OpenTable[] = [];
  private readonly unseen: boolean[] = [];
  private readonly isBlock: boolean[] = [];
  private preformatted = 0;
  private pending = "";
  private afterGap = false;

  onopentag(name: string, attributes: Record<string, string>): void {
    const { style } = attributes;
    const isStyled = (look: RegExp): boolean => style !== undefined && look.test(style);
    this.unseen.push(this.unseen.at(-1) === true || UNSEEN_TAGS.has(name) || isStyled(UNSEEN_STYLE));
    this.isBlock.push(BLOCK_TAGS.has(name) || (name !== "img" && isStyled(BLOCK_STYLE)));
    if (name === "br") this.breakLine();
    else if (name === "table") this.openTable();
    else if (name === "tr") this.closeRow();
    else if (name === "td" || name === "th") this.openCell(attributes);
    else if (this.isBlock.at(-1)) this.endLine();
    if (name === "pre") this.preformatted++;
  }

  onclosetag(name: string): void {
    this.unseen.pop();
    const isBlock = this.isBlock.pop();
    if (name === "tr") this.closeRow();
    else if (name === "table") this.closeTable();
    else if (isBlock) this.endLine();
    if (name === "pre") this.preformatted--;
  }

  ontext(text: string): void {
    if (this.unseen.at(-1) !== true) this.pending += text;
  }

  onend(): void {
    this.endLine();
  }

  private breakLine(): void {
    if (this.preformatted > 0) this.pending += "\n";
    else if (!this.endLine()) this.afterGap = true;
  }

  private endLine(): boolean {
    const written = this.pending;
    this.pending = "";
    if (written.trim() === "") return false;
    const row = this.tables.at(-1)?.row;
    const target = (row && !row.isLayout && row.cells.at(-1)) || this.rows;
    if (this.preformatted > 0) {
      for (const line of rowsOfText(written)) target.push(line);
      return true;
    }
    const text = squeeze(plainCharacters(written));
    if (text === "") return false;
    const cells = text.includes(" | ") && target === this.rows ? text.split(/ ?\| ?/) : [text];
    target.push({ cells, afterGap: this.afterGap });
    this.afterGap = false;
    return true;
  }

  private openTable(): void {
    this.endLine();
    const row = this.tables.at(-1)?.row;
    if (row && !row.isLayout) {
      row.isLayout = true;
      this.emitAsLines(row);
    }
    this.tables.push({ row: null, hanging: new Map() });
  }

  private closeTable(): void {
    this.closeRow();
    this.tables.pop();
    this.afterGap = true;
  }

  private openCell(attributes: Record<string, string>): void {
    this.endLine();
    const table = this.tables.at(-1);
    if (!table) return;
    table.row ??= { cells: [], spans: [], isLayout: false };
    table.row.cells.push([]);
    table.row.spans.push({ columns: spanOf(attributes.colspan, WIDEST_SPAN), rows: spanOf(attributes.rowspan, 65534) });
  }

  private closeRow(): void {
    this.endLine();
    const table = this.tables.at(-1);
    const row = table?.row;
    if (!table || !row) return;
    table.row = null;
    if (row.isLayout) return;
    const cells = cellsOf(row, table);
    const filled = cells.filter((cell) => cell !== "" && cell !== SPANNED);
    if (filled.length === 0) return;
    const onlyArranges = filled.length === 1 && (row.cells.length === 1 || filled[0]?.includes("\n"));
    if (onlyArranges) this.emitAsLines(row);
    else this.rows.push({ cells, afterGap: row.cells.find((cell) => cell.length > 0)?.[0]?.afterGap ?? false });
  }

  private emitAsLines(row: OpenRow): void {
    for (const cell of row.cells) for (const line of cell) this.rows.push(line);
  }
}

/** What a reader of the page would see, leaving out hidden and struck-out text. */
export function rowsOfHtml(html: string): Row[] {
  const collector = new RowCollector();
  new Parser(collector).end(html);
  return collector.rows;
}
