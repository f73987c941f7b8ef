// Circuits after a label or in a list.
import { hasLabel } from "../../document/document.js";
import type { Document, Field, Line } from "../../document/model.js";
import { foldCase, sentencesOf, shapeOf, shorten, wordCount, type Label } from "../../document/text.js";
import type { Impact } from "../../reading.js";
import { fieldsNamed, type Finder } from "../finders.js";
import { withImpact, type CircuitFinder, type FoundCircuit } from "./found.js";
import { circuitsIn, isIdLike, isName, withoutMarks } from "./ids.js";
import { IMPACT_LABELS, impactInWords, impactOf, impactOfHeading } from "./impact.js";
import { LEADS_INTO_LIST, NOT_AFFECTED } from "./vocabulary.js";

/** A label that lost its colon, and is not a circuit's. */
const OTHER_LABEL =
  /^(?!circuit|service|port|link)(?:[a-z]+ (?:id|no\.?|number|ref|reference)|ticket|tel|phone|call|start|end) /i;

function itemsOf(line: Line, previous: FoundCircuit | undefined): FoundCircuit[] {
  const { text } = line;
  if (/^ip(?:v[46])?(?: address)?$/.test(line.key)) return circuitsIn(line.value, shorten(text));
  if (/^(?!TEL|FAX|PH|REF)[A-Z]{2,6}:\S{4,}$/.test(text) && isIdLike(text)) return [{ id: text, source: text }];
  if (
    line.table ||
    (hasLabel(line) &&
      !/\d{3}|\d\S*[-/.]|[-/.]\S*\d/.test(text.slice(0, text.length - line.value.length)) &&
      !/^[-*•]/.test(text))
  )
    return [];
  if (OTHER_LABEL.test(text)) return [];
  const words = text.replace(/^(?:[-*•·]|\d{1,3}[.)]) /, "").split(" ");
  const [first = ""] = words;
  const isItem =
    isIdLike(withoutMarks(first)) ||
    words.length < wordCount(text) ||
    /^\S+ \S*\d{3}\S* [-|(]/.test(text) ||
    (words.length <= 8 && !/[?!]/.test(text) && (words.length < 4 || !text.endsWith("."))) ||
    line.cells;
  const found = isItem ? circuitsIn(text, shorten(text)) : [];
  if (found.length > 0 || words.length > 1) return found;
  // An id need not hold a digit, if it is built like the one before it.
  return previous && /^[a-z]+[-_/][\w/-]+$/i.test(first) ? [{ id: first, source: text }] : [];
}

/** The number of lines such as "A end: Leeds" that describe an item, if another like it follows them. */
function detailsAt(lines: Line[], at: number, item: FoundCircuit): number {
  const isHeading = ({ text, table }: Line): boolean =>
    table !== undefined || text.endsWith(":") || LEADS_INTO_LIST.test(foldCase(text.slice(-300)));
  const count = lines
    .slice(at, at + 9)
    .findIndex(
      (line) =>
        itemsOf(line, item).length > 0 || (hasLabel(line) ? line.value === "" : line.afterGap || isHeading(line)),
    );
  const next = count > 0 ? lines[at + count] : undefined;
  return next && shapeOf(itemsOf(next, item)[0]?.id ?? "") === shapeOf(item.id) ? count : 0;
}

interface List {
  circuits: FoundCircuit[];
  /** The position of the first line after it. */
  end: number;
}

function impactInDetails(lines: Line[], at: number, count: number): Impact | undefined {
  const details = lines.slice(at + 1, at + 1 + count);
  return impactBelow(lines, at, at + 1 + count) ?? details.map(({ text }) => impactInWords(text)).find(Boolean);
}

function listFrom(lines: Line[], start: number): List {
  const circuits: FoundCircuit[] = [];
  let [at, usualDetails] = [start, 0];
  for (let line = lines[at]; line; line = lines[at]) {
    const items = itemsOf(line, circuits.at(-1));
    const last = items.at(-1);
    if (!last) break;
    const details = detailsAt(lines, at + 1, last);
    usualDetails = Math.max(details, usualDetails);
    // Nothing marks the end of the last item, so it is taken to be as long as the others.
    const next = lines[at + 1];
    const isLast = details === 0 && usualDetails > 0 && next && itemsOf(next, last).length === 0;
    const impact = impactInDetails(lines, at, isLast ? usualDetails : details);
    for (const item of items) circuits.push(withImpact(item, item.impact ?? impact));
    at += 1 + details;
  }
  return { circuits, end: at };
}

/** In blocks of "Circuit: ... / Impact: ..." each circuit has its own impact. */
function impactBelow(lines: Line[], from: number, to: number): Impact | undefined {
  const block = lines.slice(from + 1, Math.min(to, from + 10));
  for (const label of IMPACT_LABELS) {
    const at = block.findIndex(({ key }) => label.test(key));
    const line = block[at];
    const impact = line && impactOf(line.bare || line.value === "" ? (block[at + 1]?.text ?? "") : line.value);
    if (impact) return impact;
  }
  return undefined;
}

/** A table on its side: each label is followed by one cell for each circuit. */
function circuitsAcross({ lines }: Document, { index, source }: Field): FoundCircuit[] {
  const cells = lines[index]?.cells?.slice(1) ?? [];
  if (cells.length < 2 || !cells.every((cell) => isName(cell) || cell.split(" ").some(isIdLike))) return [];
  const near = lines.slice(Math.max(index - 8, 0), index + 9);
  const impacts = near.find(
    ({ key, cells: row }) => row?.length === cells.length + 1 && IMPACT_LABELS.some((label) => label.test(key)),
  )?.cells;
  return cells.map((id, column) => ({ id, impact: impactOf(impacts?.[column + 1] ?? ""), source }));
}

/** A number too short to be an id anywhere else is one after "Service ID". */
function circuitsOfValue({ key, value, source }: Field): FoundCircuit[] {
  const areShortIds = /\bids?\b/.test(key) && /^\d{2,9}(?:, ?\d{2,9})*$/.test(value);
  return areShortIds ? value.split(/, ?/).map((id) => ({ id, source })) : circuitsIn(value, source);
}

function circuitsOfFields(document: Document, fields: Field[]): FoundCircuit[] {
  const { lines } = document;
  const below = (position: number): Impact | undefined =>
    impactBelow(lines, fields[position]?.index ?? 0, fields[position + 1]?.index ?? Infinity);
  const above = (position: number): Impact | undefined => {
    const index = fields[position]?.index ?? 0;
    return impactBelow(lines, Math.max(index - 5, fields[position - 1]?.index ?? -1), index);
  };
  // Each block has its impact on the same side of its circuits, which the first and the last block show.
  const ofBlock = fields.length < 2 ? undefined : !below(fields.length - 1) && above(0) && above(1) ? above : below;
  return fields.flatMap((field, position) => {
    const across = circuitsAcross(document, field);
    if (across.length > 0) return across;
    const line = lines[field.index];
    const beside = line?.text.endsWith(field.value) ? circuitsOfValue(field) : [];
    const goesOn = beside.length === 0 || lines[field.index + 1]?.afterGap === false;
    const listed = goesOn ? listFrom(lines, field.index + 1).circuits : [];
    const shared = field.key.endsWith("at risk") ? "REDUCED-REDUNDANCY" : ofBlock?.(position);
    return [...beside, ...listed].map((circuit) => withImpact(circuit, circuit.impact ?? shared));
  });
}

/** The circuits after each of these labels, separated by commas or listed on the lines below. */
export function list(...labels: Label[]): CircuitFinder {
  return (document) => circuitsOfFields(document, fieldsNamed(document, labels));
}

/** One circuit for each value that a finder finds. */
export function each(finder: Finder): CircuitFinder {
  return (document) => finder(document).map(({ value, source }) => ({ id: value, source }));
}

/** The paragraph that a line is in, if it is a short one with an impact of its own. */
function recordAround(lines: Line[], index: number): number | undefined {
  const above = lines
    .slice(Math.max(index - 6, 0), index + 1)
    .reverse()
    .findIndex(({ afterGap }) => afterGap);
  if (above < 0) return undefined;
  const [first, ...rest] = lines.slice(index - above, index + 8);
  const end = rest.findIndex(({ afterGap }) => afterGap);
  const record = [first, ...(end < 0 ? rest : rest.slice(0, end))];
  return record.some((line) => IMPACT_LABELS[0]?.test(line?.key ?? "")) ? index - above : undefined;
}

/** Under the first label that has any. A later one is another name for the same circuit, unless it heads its own record. */
export function circuitsUnderLabels(document: Document, labels: Label[]): FoundCircuit[] {
  for (const [rank, label] of labels.entries()) {
    const fields = fieldsNamed(document, [label]);
    const circuits = circuitsOfFields(document, fields);
    if (circuits.length === 0) continue;
    const records = new Set(fields.map(({ index }) => recordAround(document.lines, index)));
    if (rank > 0 || records.has(undefined)) return circuits;
    const apart = fieldsNamed(document, labels.slice(1, 2)).filter(({ index }) => {
      const record = recordAround(document.lines, index);
      return record !== undefined && !records.has(record);
    });
    return apart.length === 0
      ? circuits
      : circuitsOfFields(
          document,
          [...fields, ...apart].sort((a, b) => a.index - b.index),
        );
  }
  return [];
}

/** @param afterColon Only lists whose lead-in ends in a colon. */
export function circuitsInLists({ lines }: Document, afterColon = false): FoundCircuit[] {
  const circuits: FoundCircuit[] = [];
  for (let at = 0, line = lines[0]; line; line = lines[++at]) {
    const lead = foldCase(line.text.slice(-300));
    if (line.table || (afterColon && !lead.endsWith(":")) || !LEADS_INTO_LIST.test(lead)) continue;
    const { circuits: items, end } = listFrom(lines, at + 1);
    const impact = NOT_AFFECTED.test(lead)
      ? "NO-IMPACT"
      : line.text.endsWith(":")
        ? impactOf(sentencesOf(line.text).at(-1) ?? "")
        : undefined;
    for (const item of items) circuits.push(withImpact(item, item.impact ?? impact));
    at = end - 1;
  }
  return circuits;
}

const BY_PROTECTION = new Map<string, Impact>([
  ["protected", "REDUCED-REDUNDANCY"],
  ["unprotected", "OUTAGE"],
]);

/** Rows without a header that hold an id and say what happens to it. */
export function circuitsWithImpact({ lines }: Document): FoundCircuit[] {
  return lines.flatMap((line) => {
    // "Outage: C-1001, C-1002"
    const named = hasLabel(line) && wordCount(line.key) <= 6 && /^[a-z]\S{0,40}\d{3}|^\d{5}/i.test(line.value);
    const impact = named ? (BY_PROTECTION.get(line.key) ?? impactOfHeading(line.key)) : undefined;
    if (impact) return circuitsIn(line.value, shorten(line.text)).map((circuit) => withImpact(circuit, impact));
    const first = withoutMarks(line.text.replace(/^[-*•·] /, "").split(" ", 1)[0] ?? "");
    if (line.table || !isIdLike(first) || wordCount(line.text) > 16 || /[a-z]\.$/.test(line.text)) return [];
    return circuitsIn(line.text, shorten(line.text)).filter((circuit) => circuit.impact);
  });
}
