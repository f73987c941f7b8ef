// A table whose cells only single spaces keep apart. Its columns are lost, but each row still has its ids in order.
import type { Document, Line } from "../../document/model.js";
import { labelKey, shapeOf, shorten, wordCount } from "../../document/text.js";
import type { FoundCircuit } from "./found.js";
import { isIdLike, isPlainlyAnId, prefixBefore, wordsOf } from "./ids.js";
import { impactInWords } from "./impact.js";

const ID_HEADER = /\b(?:(?:circuit|service|ckt)(?: serial)? (?:id|no|number|ref|reference|name)|circuit|cid)\b/;
const OTHER_HEADER =
  /\b(?:impact|product|location|address|customer|account|type|bandwidth|capacity|status|duration|description|[az] end)\b/;
const NUMBERED_HEADER = /\b(?:account|order|ticket|billing|customer (?:id|no))\b/g;

function isHeader({ text, table }: Line): boolean {
  if (table || text.length > 400 || wordCount(text) < 3 || /\d\d|[.,]$| (?:the|is|are|will|be|of) /.test(text))
    return false;
  const key = labelKey(text);
  return ID_HEADER.test(key) && OTHER_HEADER.test(key);
}

function rowsBelow(lines: Line[], at: number): FoundCircuit[] {
  const key = labelKey(lines[at]?.text ?? "");
  const numbersBefore = key.slice(0, key.search(ID_HEADER)).match(NUMBERED_HEADER)?.length ?? 0;
  const circuits: FoundCircuit[] = [];
  const idComesFirst = key.search(ID_HEADER) === 0;
  let shape: string | undefined;
  let skipped = 0;
  for (let next = at + 1, line = lines[next]; line && !/^[^:\d]{2,40}:/.test(line.text); line = lines[++next]) {
    if (/^(?:please|if|for|call)\b/i.test(line.text)) break;
    const ids = wordsOf(line.text).filter((word) => isIdLike(word) && /\d{3}/.test(word));
    const isOtherKind = !line.afterGap && skipped === 0 && isPlainlyAnId(ids[numbersBefore] ?? "");
    const id = shape
      ? (ids.slice(numbersBefore).find((word) => shapeOf(word) === shape) ??
        (isOtherKind ? ids[numbersBefore] : undefined))
      : (ids[numbersBefore] ?? ids[0]);
    // A long row is wrapped over a few lines.
    if (id === undefined && (!shape || line.afterGap || ++skipped > 3)) break;
    if (id === undefined) continue;
    skipped = 0;
    const from = line.text.indexOf(id);
    const prefix = idComesFirst ? prefixBefore(line.text.slice(0, from), id) : "";
    shape ??= shapeOf(id);
    circuits.push({ id: prefix + id, impact: impactInWords(line.text.slice(from)), source: shorten(line.text) });
  }
  return circuits;
}

export function circuitsInLooseRows({ lines }: Document): FoundCircuit[] {
  return lines.flatMap((line, at) => (isHeader(line) ? rowsBelow(lines, at) : []));
}
