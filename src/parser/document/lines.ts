import { isColumnName } from "./headers.js";
import type { Line, Row } from "./model.js";
import { visibleCells } from "./tables.js";
import { labelKey, wordCount } from "./text.js";

// The colon of a clock time or a URL ends no label.
const LABELLED = /^((?:[^:]|(?<=\([A-Z:]{2,8}):){1,70}):(?!\/\/|(?<=\d:)\d\d)[: ]*/;

function isLabel(text: string): boolean {
  return text.length <= 70 && wordCount(text) <= 9 && /[a-z\u00c0-\uffff]/i.test(text);
}

function labelled(label: string, value: string, afterGap: boolean): Line {
  return { text: `${label.replace(/ ?:$/, "")}: ${value}`.trim(), key: labelKey(label), value, bare: false, afterGap };
}

export function lineOfText(text: string, afterGap = false): Line {
  const [prefix, label = ""] = LABELLED.exec(text) ?? [];
  if (prefix && isLabel(label))
    return { text, key: labelKey(label), value: text.slice(prefix.length), bare: false, afterGap };
  const bare = text.length <= 60 && wordCount(text) <= 7 && !/\d{3}|\d:\d|[a-z]{4}[.,!]$/.test(text);
  return { text, key: bare ? labelKey(text) : "", value: text, bare, afterGap };
}

const ZONE_WORD = "(?:[A-Z]{2,4}|Eastern|Central|Mountain|Pacific|Time)";
const NEXT_LABEL = new RegExp(
  `(?:[;,]|(?<=\\d\\)?|::|\\d ${ZONE_WORD})) (?!${ZONE_WORD} \\(?[A-Z]|${ZONE_WORD}:)(?=[A-Z][A-Za-z]+(?: [A-Za-z()/#&]+){0,3}: )`,
);

/** Lines run together when a mail's line breaks are lost: "Ticket: 1001 Start Time: ...". */
function splitAtLabels(text: string): string[] {
  if (text.indexOf(": ") === text.lastIndexOf(": ") || text.length > 2000) return [text];
  const pieces = text.split(NEXT_LABEL);
  return pieces.slice(0, -1).every((piece) => piece.length < 90 && holdsOwnLabel(piece)) ? pieces : [text];
}

/** A label cell and its value cell, either of which may hold further lines. */
function linesOfPair(label: string, value: string, afterGap: boolean): Line[] {
  const above = label.split("\n");
  const wraps = !label.slice(0, -1).includes(":") && isLabel(label);
  const name = wraps ? above.splice(0).join(" ") : (above.pop() ?? "");
  const [first = "", ...below] = value.split("\n");
  return [
    ...above.map((text) => lineOfText(text)),
    labelled(name, first, afterGap),
    ...below.map((text) => lineOfText(text)),
  ];
}

function holdsOwnLabel(cell: string): boolean {
  const line = lineOfText(cell);
  return line.key !== "" && !line.bare && line.value !== "";
}

/** "Start date | 6 April | End date | 7 April" */
function holdsTwoPairs(cells: string[]): boolean {
  const isName = (cell = ""): boolean => !/\d/.test(cell) && isColumnName(cell);
  return (
    cells.length === 4 && /\d/.test(cells[1] ?? "") && /\d/.test(cells[3] ?? "") && isName(cells[0]) && isName(cells[2])
  );
}

/** The lines of a row that belongs to no table with headers. */
export function linesOfRow(row: Row): Line[] {
  const { afterGap } = row;
  const [only = ""] = row.cells;
  if (row.cells.length === 1 && only.length > 3 && !only.includes("\n")) {
    return splitAtLabels(only).map((text, index) => lineOfText(text, afterGap && index === 0));
  }
  const cells = visibleCells(row)
    .map((cell, index) => (index > 0 ? cell.replace(/^: ?/, "") : cell))
    .filter((cell) => cell !== "" && !/^(?:[-*•·]|\d{1,2}[.)])$/.test(cell));
  const [first = "", ...rest] = cells;
  const label = first.slice(first.lastIndexOf("\n") + 1);
  const asLines = (): Line[] =>
    cells
      .flatMap((cell) => cell.split("\n"))
      .flatMap(splitAtLabels)
      .map((text, index) => lineOfText(text, afterGap && index === 0));
  if (rest.length === 0 || cells.every((cell) => /^[^\n:]{2,40}:\n/.test(cell))) return asLines();
  if (!label.endsWith(":") && holdsOwnLabel(label) && rest.some((cell) => cell.includes(":"))) return asLines();

  if (
    cells.length % 2 === 0 &&
    (cells.every((cell, index) => index % 2 === 1 || cell.endsWith(":")) || holdsTwoPairs(cells))
  ) {
    return cells.flatMap((cell, index) => (index % 2 === 0 ? linesOfPair(cell, cells[index + 1] ?? "", afterGap) : []));
  }
  if (isLabel(label) && !/\d{3}|\d[:/.]\d/.test(label)) {
    const lines = linesOfPair(first, rest.join(" | "), afterGap);
    return lines.length === 1 ? lines.map((line) => ({ cells, ...line })) : lines;
  }
  if (cells.some((cell) => cell.length > 200)) return asLines();
  const text = cells.join(" | ").replaceAll("\n", " ");
  return [{ text, key: "", value: text, bare: false, afterGap, cells }];
}
