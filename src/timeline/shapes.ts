// The parts of a timeline as SVG. Their colours suit a white ground; a page restyles them by class.
import { IMPACT_WORDS } from "../cards/wording.js";
import type { Risk } from "../inventory/risk.js";
import { IMPACTS, type Impact } from "../parser/reading.js";
import type { Span } from "../time/clock.js";
import type { Division } from "./axis.js";
import {
  LABEL_GAP,
  LANE_HEIGHT,
  PLOT_WIDTH,
  positionOf,
  riskBands,
  textWidth,
  type Placed,
  type RowLayout,
} from "./layout.js";
import { markup, type Content, type Markup } from "./markup.js";
import type { Bar, Timeline } from "./model.js";

export const INK = "#1c2430";
export const FAINT_INK = "#566173";
export const RULE = "#d9dee6";
export const AXIS_HEIGHT = 40;
/** The stretch of the axis that a short label covers on a phone. */
const NARROW_LABEL = 165;
const NOW = "#6d3fd1";
const COLOURS: Record<Impact, string> = {
  OUTAGE: "#cf2e3b",
  DEGRADED: "#d98200",
  "REDUCED-REDUNDANCY": "#2873d0",
  "NO-IMPACT": "#7b8696",
};
const RISK_COLOURS: Record<Risk["kind"], string> = { isolated: "#a3121f", unprotected: "#b36200" };

/** Each impact has a pattern as well as a colour, for those who cannot tell the colours apart. */
const TEXTURES: Record<Impact, Content> = {
  OUTAGE: null,
  DEGRADED: markup`<path d="M-1 1l2-2M0 6l6-6M5 7l2-2" stroke="#fff" stroke-width="1.4"/>`,
  "REDUCED-REDUNDANCY": markup`<circle cx="1.5" cy="1.5" r="1.1" fill="#fff"/><circle cx="4.5" cy="4.5" r="1.1" fill="#fff"/>`,
  "NO-IMPACT": markup`<path d="M0 1.5h6M0 4.5h6" stroke="#fff"/>`,
};

function markId({ kind, possible }: Pick<Risk, "kind" | "possible">): string {
  return `mark-${possible ? "possibly-" : ""}${kind}`;
}

function markShape(kind: Risk["kind"], possible: boolean): Markup {
  const colour = RISK_COLOURS[kind];
  const [ground, sign] = possible ? ["#fff", colour] : [colour, "#fff"];
  const [outline, glyph] =
    kind === "isolated"
      ? ["M-6.5 0a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0", "M-2.5-2.5l5 5m0-5l-5 5"]
      : ["M0-6.5l6.8 12.5h-13.6z", "M0-1.8v3m0 2.4v.1"];
  return markup`<g id="${markId({ kind, possible })}" stroke-width="1.4" stroke-linecap="round" stroke-linejoin="round"><path d="${outline}" fill="${ground}" stroke="${colour}"/><path d="${glyph}" stroke="${sign}"/></g>`;
}

/** Needed once in any document that holds the other parts. */
export const DEFINITIONS = markup`<defs>${IMPACTS.map(
  (impact) =>
    markup`<pattern id="fill-${impact}" width="6" height="6" patternUnits="userSpaceOnUse"><rect width="6" height="6" fill="${COLOURS[impact]}"/>${TEXTURES[impact]}</pattern>`,
)}${[false, true].map((possible) => [markShape("isolated", possible), markShape("unprotected", possible)])}</defs>`;

/** Across is in per cent, so that a page can stretch the axis without stretching its text. */
function across(position: number): string {
  return `${((100 * position) / PLOT_WIDTH).toFixed(3)}%`;
}

function barShape(
  { impact, certainty }: Pick<Bar, "impact" | "certainty">,
  x: string,
  width: string,
  top: number,
): Markup {
  const [inset, style] = {
    planned: [3, markup`stroke="${COLOURS[impact]}"`] as const,
    backup: [7, markup`stroke="${COLOURS[impact]}" fill-opacity=".45"`] as const,
    unconfirmed: [3, markup`class="doubt" stroke="${INK}" stroke-dasharray="3 2" fill-opacity=".35"`] as const,
  }[certainty];
  return markup`<rect x="${x}" y="${top + inset}" width="${width}" height="${LANE_HEIGHT - 2 * inset}" rx="2" fill="url(#fill-${impact})" ${style}/>`;
}

function labelOf({ left, right, top, label }: Placed<unknown>, style: Markup): Content {
  if (!label) return null;
  const [x, dx, anchor] = label.side === "right" ? [right, LABEL_GAP, "start"] : [left, -LABEL_GAP, "end"];
  return markup`<text x="${across(x)}" dx="${dx}" y="${top + 14}" text-anchor="${anchor}" font-size="11" ${style}>${label.text}</text>`;
}

function nowLine({ span, viewpoint }: Timeline, top: number): Markup {
  const x = across(positionOf(viewpoint.now, span));
  return markup`<line class="now" x1="${x}" x2="${x}" y1="${top}" y2="100%" stroke="${NOW}" stroke-width="2"/>`;
}

function gridLine(position: number, top: number, kind = "grid"): Markup {
  return markup`<line class="${kind}" x1="${across(position)}" x2="${across(position)}" y1="${top}" y2="100%" stroke="${RULE}"/>`;
}

function stripe(left: number, right: number, style: Markup): Markup {
  return markup`<rect x="${across(left)}" width="${across(right - left)}" height="100%" ${style}/>`;
}

/** Weekends, grid lines and the line for now, as high as whatever holds them. */
export function backdrop(timeline: Timeline, divisions: readonly Division[]): Markup {
  const at = (seconds: number): number => positionOf(seconds, timeline.span);
  const weekend = markup`class="weekend" fill="#f2f4f8"`;
  return markup`${divisions.map((one) => one.weekend && stripe(at(one.start), at(one.end), weekend))}${divisions.map(
    ({ start }) => gridLine(at(start), 0),
  )}${nowLine(timeline, 0)}`;
}

/** A narrow page hides the labels of class `minor`, so that the rest stay apart. */
export function axisShapes(timeline: Timeline, divisions: readonly Division[]): Markup {
  const at = (seconds: number): number => positionOf(seconds, timeline.span);
  const labels = (
    entries: { text: string; start: number; end: number }[],
    y: number,
    tone: string,
    style: Markup,
  ): Content => {
    let usedTo = -Infinity;
    return entries.map(({ text, start, end }) => {
      const left = at(start);
      if (!text || textWidth(text, 11) + 3 > at(end) - left) return null;
      const narrowEnd = left + NARROW_LABEL * (text.length > 6 ? 1.4 : 1);
      const isMajor = left >= usedTo && narrowEnd <= PLOT_WIDTH;
      if (isMajor) usedTo = narrowEnd;
      const tick = isMajor && tone === "faint" && gridLine(left, 20, "grid tick");
      return markup`${tick}<text class="${tone}${!isMajor && " minor"}" x="${across(left)}" dx="4" y="${y}" font-size="11" ${style}>${text}</text>`;
    });
  };
  const larger = divisions
    .filter(({ above }) => above)
    .map(({ above, start }, index, all) => ({ text: above, start, end: all[index + 1]?.start ?? Infinity }));
  const smaller = divisions.map(({ label, start, end }) => ({ text: label, start, end }));
  const nowMark = markup`<svg x="${across(at(timeline.viewpoint.now))}" y="${AXIS_HEIGHT}" overflow="visible"><path class="now-mark" d="M-5-6h10l-5 7z" fill="${NOW}"/></svg>`;
  return markup`${[
    divisions.map(({ start }) => gridLine(at(start), 20)),
    labels(larger, 14, "ink", markup`fill="${INK}" font-weight="bold"`),
    labels(smaller, 31, "faint", markup`fill="${FAINT_INK}"`),
    nowMark,
  ]}`;
}

/** Lets a page put a link or a tip around a shape. */
export interface Wrappers {
  bar(bar: Bar, shape: Markup): Markup;
  risk(risk: Risk, shape: Markup): Markup;
}

export function rowShapes({ row, risks, bars }: RowLayout, span: Span, wrap?: Wrappers): Markup {
  const bands = riskBands(row, span).map(({ kind, left, right }) =>
    stripe(
      left,
      right,
      markup`class="band ${kind}" fill="${COLOURS[kind === "isolated" ? "OUTAGE" : "DEGRADED"]}" fill-opacity=".2"`,
    ),
  );
  const marks = risks.map((placed) => {
    const { item, left, right, top } = placed;
    const style = markup`class="risk ${item.kind}" fill="${RISK_COLOURS[item.kind]}" font-weight="${item.possible ? "normal" : "bold"}"`;
    const shape = markup`<use href="#${markId(item)}" x="${across((left + right) / 2)}" y="${top + 10}"/>${labelOf(placed, style)}`;
    return wrap?.risk(item, shape) ?? shape;
  });
  const windows = bars.map((placed) => {
    const { item, left, right, top } = placed;
    const shape = markup`${barShape(item, across(left), across(right - left), top)}${labelOf(placed, markup`class="ink" fill="${INK}"`)}`;
    return wrap?.bar(item, shape) ?? shape;
  });
  return markup`${bands}${marks}${windows}`;
}

export const SWATCH_WIDTH = 24;

function swatch(text: string, impact: Impact, certainty: Bar["certainty"]): { text: string; shape: Markup } {
  return { text, shape: barShape({ impact, certainty }, "1", String(SWATCH_WIDTH - 2), 0) };
}

function markSwatch(text: string, kind: Risk["kind"], possible: boolean): { text: string; shape: Markup } {
  return { text, shape: markup`<use href="#${markId({ kind, possible })}" x="${SWATCH_WIDTH - 9}" y="10"/>` };
}

/** Two lines of entries, each shape SWATCH_WIDTH by LANE_HEIGHT. */
export const LEGEND = [
  [
    ...IMPACTS.toReversed().map((impact) => swatch(IMPACT_WORDS[impact], impact, "planned")),
    swatch("backup window", "OUTAGE", "backup"),
    swatch("unconfirmed", "OUTAGE", "unconfirmed"),
  ],
  [
    markSwatch("cut off", "isolated", false),
    markSwatch("may be cut off", "isolated", true),
    markSwatch("on one circuit", "unprotected", false),
    markSwatch("may be on one circuit", "unprotected", true),
    { text: "now", shape: markup`<line class="now" x1="18" x2="18" y1="2" y2="18" stroke="${NOW}" stroke-width="2"/>` },
  ],
];
