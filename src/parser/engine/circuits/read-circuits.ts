import type { Document, Line } from "../../document/model.js";
import { shapeOf } from "../../document/text.js";
import type { AffectedCircuit, Impact } from "../../reading.js";
import { withImpact, type FoundCircuit } from "./found.js";
import { withoutMarks } from "./ids.js";
import { IMPACT_LABELS, impactOf, worst } from "./impact.js";
import { circuitsInLists, circuitsUnderLabels, circuitsWithImpact } from "./lists.js";
import { circuitsInLooseRows } from "./loose-rows.js";
import { circuitsInProse, familyOf } from "./prose.js";
import { circuitsInTables } from "./tables.js";
import { CIRCUIT_LABELS, SURE_LABELS } from "./vocabulary.js";

export interface GeneralCircuits {
  circuits: FoundCircuit[];
  /** A label or header says that they are circuits. */
  isLabelled: boolean;
}

/** Circuits that are grouped by impact have a heading or a sentence each, and not every one of those is a label. */
function withOthersAlike(labelled: FoundCircuit[], document: Document): FoundCircuit[] {
  const [known, shapes] = [new Set(labelled.map(({ id }) => id)), new Set(labelled.map(({ id }) => shapeOf(id)))];
  const families = new Set(labelled.map(({ id }) => familyOf(id)));
  const listed = circuitsInLists(document, true).filter(({ id }) => shapes.has(shapeOf(id)));
  const inSentences = [...circuitsWithImpact(document), ...circuitsInProse(document)].filter(
    ({ id, impact }) => impact && families.has(familyOf(id)),
  );
  return [...labelled, ...[...listed, ...inSentences].filter(({ id }) => !known.has(id))];
}

export function findCircuits(document: Document): GeneralCircuits {
  for (const sureOnly of [true, false]) {
    const inTables = circuitsInTables(document, sureOnly);
    if (inTables.length > 0) return { circuits: inTables, isLabelled: true };
    const labelled = circuitsUnderLabels(document, sureOnly ? SURE_LABELS : CIRCUIT_LABELS.slice(SURE_LABELS.length));
    if (labelled.length > 0) return { circuits: withOthersAlike(labelled, document), isLabelled: true };
  }
  for (const find of [circuitsInLooseRows, circuitsInLists, circuitsWithImpact, circuitsInProse]) {
    const circuits = find(document);
    if (circuits.length > 0) return { circuits, isLabelled: false };
  }
  return { circuits: [], isLabelled: false };
}

/** In a flattened table, the cell after an id is the line below it. */
function wordsAlone(line: Line | undefined): string {
  return line?.bare && !IMPACT_LABELS[0]?.test(line.key) ? line.text : "";
}

/** Some notices list the circuits first, and further down what happens to each. */
export function withImpactsElsewhere(circuits: FoundCircuit[], { lines }: Document): FoundCircuit[] {
  const unknown = new Set(circuits.filter(({ impact }) => !impact).map(({ id }) => id));
  if (unknown.size === 0) return circuits;
  const impacts = new Map<string, Impact>();
  for (const [at, { text, table }] of lines.entries()) {
    const [first = ""] = text.split(" ", 1);
    const id = withoutMarks(first);
    const impact =
      !table && unknown.has(id) ? impactOf(text.slice(first.length) || wordsAlone(lines[at + 1])) : undefined;
    if (impact) impacts.set(id, worst(impact, impacts.get(id) ?? impact));
  }
  return circuits.map((circuit) => withImpact(circuit, circuit.impact ?? impacts.get(circuit.id)));
}

/** Each circuit once, with its worst impact. One that has none stated anywhere is taken to go down. */
export function mergeCircuits(found: FoundCircuit[], ofNotice: Impact | undefined): AffectedCircuit[] {
  const merged = new Map<string, { id: string; impact: Impact | undefined; aliases: Set<string> }>();
  for (const { id, impact = ofNotice, aliases = [] } of found) {
    const known = merged.get(id.toLowerCase()) ?? { id, impact, aliases: new Set<string>() };
    if (impact) known.impact = worst(impact, known.impact ?? impact);
    for (const alias of aliases) if (alias !== id) known.aliases.add(alias);
    merged.set(id.toLowerCase(), known);
  }
  return [...merged.values()].map(({ id, impact, aliases }) => ({
    id,
    impact: impact ?? "OUTAGE",
    ...(!impact && { impactAssumed: true }),
    ...(aliases.size > 0 && { aliases: [...aliases] }),
  }));
}
