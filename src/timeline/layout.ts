// Where things go within a row, in units of which the whole time axis has PLOT_WIDTH.
import { groupBy } from "../collections.js";
import { gravity, type Risk } from "../inventory/risk.js";
import { severity } from "../parser/reading.js";
import { clip } from "../text.js";
import type { Span } from "../time/clock.js";
import { ROW_NOTES, type Bar, type Row } from "./model.js";

export const PLOT_WIDTH = 820;
export const LANE_HEIGHT = 20;
const MARK_RADIUS = 7;
export const LABEL_GAP = 4;
const PADDING = 5;
const NARROWEST_BAR = 7;
const HEIGHT_WITH_NOTE = 38;

export interface Placed<Item> {
  item: Item;
  left: number;
  right: number;
  top: number;
  /** Null where it would run into a neighbour. */
  label: { text: string; side: "left" | "right" } | null;
}

export interface RowLayout {
  row: Row;
  height: number;
  /** Both in the order of drawing: where room runs out, the worst lies on top. */
  risks: Placed<Risk>[];
  bars: Placed<Bar>[];
}

/** A generous estimate: the fonts of the picture and of a browser differ. */
export function textWidth(text: string, size: number): number {
  const share = (character: string): number =>
    character > "\u2e7f" || /[MWm@%…]/.test(character) ? 1 : /[\p{Lu}w]/u.test(character) ? 0.72 : 0.61;
  return (
    size * [...text].reduce((sum, character) => sum + (/[ .,:/ijlftrI-]/.test(character) ? 0.38 : share(character)), 0)
  );
}

export function positionOf(seconds: number, { start, end }: Span): number {
  return PLOT_WIDTH * Math.min(Math.max((seconds - start) / (end - start), 0), 1);
}

function extentOf(item: Span, span: Span): { left: number; right: number } {
  const left = Math.min(positionOf(item.start, span), PLOT_WIDTH - NARROWEST_BAR);
  return { left, right: Math.max(positionOf(item.end, span), left + NARROWEST_BAR) };
}

interface Piece<Item> {
  item: Item;
  left: number;
  right: number;
  text: string;
}

function roomFor(text: string): number {
  return textWidth(text, 11) + 3 * LABEL_GAP;
}

/** Lanes keep room for every label if `mostLabelled` lanes are enough for that; else only the pieces stay apart. */
function intoLanes<Item>(pieces: Piece<Item>[], mostLabelled: number, most: number): Piece<Item>[][] {
  const pack = (withLabels: boolean, limit: number): Piece<Item>[][] => {
    const lanes: { end: number; pieces: Piece<Item>[] }[] = [];
    for (const piece of pieces.toSorted((a, b) => a.left - b.left)) {
      const room = withLabels ? roomFor(piece.text) : 1;
      const from = piece.right + room > PLOT_WIDTH ? piece.left - room : piece.left;
      let lane = lanes.find(({ end }) => end <= from);
      if (!lane && lanes.length < limit) lanes.push((lane = { end: 0, pieces: [] }));
      lane ??= lanes.reduce((a, b) => (b.end < a.end ? b : a));
      lane.pieces.push(piece);
      lane.end = Math.max(lane.end, piece.right + room);
    }
    return lanes.map((lane) => lane.pieces);
  };
  const roomy = pack(true, mostLabelled + 1);
  return roomy.length <= mostLabelled ? roomy : pack(false, most);
}

/** A label follows its piece, and stands before it only at the right edge. */
function labelled<Item>(lane: Piece<Item>[], top: number): Placed<Item>[] {
  let usedTo = 0;
  return lane.map(({ item, left, right, text }, index) => {
    const room = roomFor(text);
    const next = lane[index + 1];
    const fitsAfter = usedTo <= right && right + room <= (next?.left ?? PLOT_WIDTH);
    const side = fitsAfter ? "right" : !next && left - room >= usedTo ? "left" : null;
    usedTo = Math.max(usedTo, fitsAfter ? right + room : right);
    return { item, left, right, top, label: side && { text, side } };
  });
}

function barText({ situation: { state }, certainty, endAssumed }: Bar): string {
  const remarks = [state.postponed ? "postponed" : certainty !== "planned" && certainty, endAssumed && "no end given"];
  const remark = remarks.filter(Boolean).join(", ");
  return clip(state.maintenanceId, 22) + (remark && ` (${remark})`);
}

function riskText({ kind, possible }: Risk): string {
  if (kind === "isolated") return possible ? "may be cut off" : "cut off";
  return possible ? "may be on one circuit" : "on one circuit";
}

/** A risk's piece is its mark, over the middle of its time. Of marks that would hide each other, the worst is kept. */
function riskPieces(risks: readonly Risk[], span: Span): Piece<Risk>[] {
  const kept: Piece<Risk>[] = [];
  for (const item of risks.toSorted((a, b) => gravity(b) - gravity(a))) {
    const { left, right } = extentOf(item, span);
    const middle = Math.min(Math.max((left + right) / 2, MARK_RADIUS), PLOT_WIDTH - MARK_RADIUS);
    const piece = { item, left: middle - MARK_RADIUS, right: middle + MARK_RADIUS, text: riskText(item) };
    if (kept.every((other) => other.right <= piece.left || piece.right <= other.left)) kept.push(piece);
  }
  return kept.sort((a, b) => a.left - b.left);
}

/** The stretches of a row to tint for its risks, mildest first. */
export function riskBands({ risks }: Row, span: Span): { kind: Risk["kind"]; left: number; right: number }[] {
  const byKind = groupBy(risks, ({ kind }) => kind);
  return (["unprotected", "isolated"] as const).flatMap((kind) =>
    (byKind.get(kind) ?? []).map((risk) => ({ kind, ...extentOf(risk, span) })),
  );
}

export function layOut(row: Row, span: Span, lanes: { labelled: number; most: number }): RowLayout {
  const risks = labelled(riskPieces(row.risks, span), PADDING).sort((a, b) => gravity(a.item) - gravity(b.item));
  const first = PADDING + (risks.length > 0 ? LANE_HEIGHT : 0);
  const pieces = row.bars.map((item) => ({ item, ...extentOf(item, span), text: barText(item) }));
  const packed = intoLanes(pieces, lanes.labelled, lanes.most);
  const bars = packed
    .flatMap((lane, index) => labelled(lane, first + index * LANE_HEIGHT))
    .sort(
      (a, b) => (packed.length < lanes.most ? 0 : severity(a.item.impact) - severity(b.item.impact)) || a.left - b.left,
    );
  const height = Math.max(first + packed.length * LANE_HEIGHT + PADDING, ROW_NOTES[row.kind] ? HEIGHT_WITH_NOTE : 0);
  return { row, height, risks, bars };
}
