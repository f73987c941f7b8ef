import type { Row } from "./model.js";
import { plainCharacters, squeeze } from "./text.js";

const RULE = /^[-=_+|*~:#\s]*$/;
const STARTS_ITEM = /^(?:[-*•] |\d{1,2}[.)] |[A-Z][^:.,]{0,40}[^\d:.,]:(?:\s|$))/;

function splitAligned(line: string): Pick<Row, "cells" | "offsets"> {
  const pieces = [...line.matchAll(/\S+(?: \S+)*/g)];
  const cells = pieces.map((piece) => piece[0]);
  // Typists put two spaces after a full stop; that makes no column.
  const isProse = cells.some(
    (cell, index) => index < cells.length - 1 && cell.length > 20 && /[a-z][.,!?]$/.test(cell),
  );
  return isProse ? { cells: [cells.join(" ")] } : { cells, offsets: pieces.map((piece) => piece.index) };
}

function splitCells(line: string): Pick<Row, "cells" | "offsets"> {
  const trimmed = line.trim();
  if (/\s\||^\|/.test(trimmed))
    return {
      cells: trimmed
        .replace(/^\||\|$/g, "")
        .split("|")
        .map(squeeze),
    };
  if (trimmed.includes("\t"))
    return {
      cells: line
        .replace(/^\t+(?=[^\t]+:)/, "")
        .split("\t")
        .map(squeeze),
    };
  return splitAligned(line.replace(/\.{4,}|(?<=\w )\.{3}(?= [\dA-Z])/g, (dots) => " ".repeat(dots.length)));
}

/** The number of columns, if the line is the header of pasted comma-separated values. */
function commaColumns(line: string): number {
  return /^[A-Za-z][\w ()#/]{0,40}(?:[,;][A-Za-z][\w ()#/]{0,40}){2,30}$/.test(line) && !/\d/.test(line)
    ? commaCells(line).length
    : 0;
}

function commaCells(line: string): string[] {
  const cell = line.includes(";") ? /(?:^|;)(?:"([^"]*)"|([^;]*))/g : /(?:^|,)(?:"([^"]*)"|([^,]*))/g;
  return [...line.matchAll(cell)].map(([, quoted, bare = ""]) => squeeze(quoted ?? bare));
}

/** Bold and code marks, and the address that a mail program writes out after a linked id. */
function withoutMarkup(line: string): string {
  if (!/[*`]|http/.test(line)) return line;
  return line
    .replace(/(?<![\w*])\*{1,2}([^*\s][^*]{0,80})\*{1,2}(?![\w*])/g, "$1")
    .replace(/`([^`]{1,120})`/g, "$1")
    .replace(/(?<=\d\S?) ?[<[(]https?:[^\s<>()[\]]{1,2000}[>\])]/g, "");
}

/** Mail programs break prose at 60 to 100 columns, wherever that falls in a sentence or a date. */
function wasWrapped(line: string, next: string, inParagraph: boolean): boolean {
  if (line.length < 50 || line.length > 100 || /[.:!?]$/.test(line) || STARTS_ITEM.test(next)) return false;
  const nextWord = next.split(" ", 1)[0] ?? "";
  const runsOn = /^[a-z]+[,.]?$/.test(nextWord) || /(?: [a-z]{2,4}|[,-])$/.test(line);
  const isProse = (line.match(/ [a-z]{2,}(?= )/g)?.length ?? 0) >= 3 && !/^(?:[-*•] |\S*\d)/.test(line);
  return runsOn || ((isProse || inParagraph) && line.length + nextWord.length >= 68);
}

export function rowsOfText(text: string): Row[] {
  const rows: Row[] = [];
  let afterGap = false;
  let previous = "";
  let columns = 0;
  for (const written of plainCharacters(text).split(/\r\n?|\n/)) {
    const line = withoutMarkup(written.replace(/^(?:> ?)+/, ""));
    if (RULE.test(line)) {
      afterGap ||= line.trim() === "";
      previous = "";
      continue;
    }
    // Some senders make their text by stripping the tags, which leaves a whole table on one line amid its indentation.
    if (/\S ?\t{3}[\t ]*\S[^\t]*\t{3}[\t ]*\S/.test(line.slice(0, 400))) {
      for (const cell of line.split("\t"))
        if (cell.trim() !== "") rows.push({ cells: [squeeze(cell)], afterGap: false });
      previous = "";
      continue;
    }
    if (!/[,;]/.test(line)) columns = 0;
    else if (columns === 0 || commaCells(line).length !== columns) columns = commaColumns(line);
    const { cells, offsets }: Pick<Row, "cells" | "offsets"> =
      columns > 0 ? { cells: commaCells(line) } : splitCells(line);
    const only = cells.length === 1 ? (cells[0] ?? "") : "";
    const last = rows.at(-1);
    if (last && only !== "" && wasWrapped(previous, only, last.cells[0] !== previous))
      last.cells = [`${last.cells.join(" ")} ${only}`];
    else rows.push({ cells, afterGap, ...(offsets && { offsets }), ...(written.startsWith(">") && { quoted: true }) });
    previous = only;
    afterGap = false;
  }
  return rows;
}
