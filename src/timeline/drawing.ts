import { describeFilter } from "../alerts/filter.js";
import { clip, count, oneLine } from "../text.js";
import { inZone } from "../time/zone.js";
import { divisionsOf } from "./axis.js";
import { LANE_HEIGHT, layOut, PLOT_WIDTH, textWidth, type RowLayout } from "./layout.js";
import { markup, type Content, type Markup } from "./markup.js";
import { ROW_NOTES, type Timeline } from "./model.js";
import {
  AXIS_HEIGHT,
  axisShapes,
  backdrop,
  DEFINITIONS,
  FAINT_INK,
  INK,
  LEGEND,
  rowShapes,
  RULE,
  SWATCH_WIDTH,
} from "./shapes.js";

/** Teams may not show a picture that is wider or higher. */
const LARGEST_SIDE = 1024;
const MARGIN = 16;
const PLOT_LEFT = LARGEST_SIDE - MARGIN - PLOT_WIDTH;
const ROWS_TOP = 58 + AXIS_HEIGHT;
const LEGEND_HEIGHT = 2 * LANE_HEIGHT + 26;
const REMARK_HEIGHT = 24;
const ROOM_FOR_ROWS = LARGEST_SIDE - ROWS_TOP - LEGEND_HEIGHT - REMARK_HEIGHT;

export interface Drawing {
  svg: string;
  /** What the picture does not show, in a sentence or two; empty when it shows everything. */
  omissions: string;
}

/** Labels give way before rows do, and then the mildest rows go. */
function fittingRows({ rows, span }: Timeline): RowLayout[] {
  const fit = (labelled: number): RowLayout[] => {
    const fitting: RowLayout[] = [];
    let room = ROOM_FOR_ROWS;
    for (const row of rows) {
      const layout = layOut(row, span, { labelled, most: 6 });
      if ((room -= layout.height) < 0) break;
      fitting.push(layout);
    }
    return fitting;
  };
  return [4, 2].map(fit).find(({ length }) => length === rows.length) ?? fit(0);
}

function text(
  words: string,
  x: number,
  y: number,
  size: number,
  { bold = false, faint = false, room = Infinity } = {},
): Markup {
  let shown = clip(oneLine(words), 200);
  while (textWidth(shown, size) * (bold ? 1.12 : 1) > room) shown = clip(shown, shown.length - 1);
  return markup`<text x="${x}" y="${y}" font-size="${size}" font-weight="${bold ? "bold" : "normal"}" fill="${faint ? FAINT_INK : INK}">${shown}</text>`;
}

function rule(y: number): Markup {
  return markup`<path d="M${MARGIN} ${y + 0.5}H${LARGEST_SIDE - MARGIN}" stroke="${RULE}"/>`;
}

function plot(top: number, height: number, content: Markup): Markup {
  return markup`<svg x="${PLOT_LEFT}" y="${top}" width="${PLOT_WIDTH}" height="${height}" viewBox="0 0 ${PLOT_WIDTH} ${height}" overflow="visible">${content}</svg>`;
}

function titles({ span, filter, viewpoint: { zone, now } }: Timeline): Content {
  const day = (seconds: number): string => inZone(seconds, zone).toFormat("ccc d LLL yyyy");
  const scope = describeFilter(filter);
  const drawn = inZone(now, zone).toFormat("ccc d LLL HH:mm");
  const room = LARGEST_SIDE - 2 * MARGIN;
  return [
    text(`Maintenance from ${day(span.start)} to ${day(span.end)}`, MARGIN, 28, 17, { bold: true }),
    text(`Times are in ${zone} · as of ${drawn}${scope && ` · ${scope}`}`, MARGIN, 48, 12, { faint: true, room }),
  ];
}

function legend(top: number): Content {
  return LEGEND.map((entries, line) => {
    let x = MARGIN;
    return entries.map(({ text: words, shape }) => {
      const entry = markup`<g transform="translate(${x} ${top + line * (LANE_HEIGHT + 2)})">${shape}${text(words, SWATCH_WIDTH + 6, 14, 12, { faint: true })}</g>`;
      x += SWATCH_WIDTH + textWidth(words, 12) + 26;
      return entry;
    });
  });
}

function omissionsOf({ rows, undated }: Timeline, shown: number): string {
  return [
    rows.length > shown &&
      `${count(rows.length - shown, "more row does", "more rows do")} not fit, none worse than these.`,
    undated.length > 0 && `${count(undated.length, "maintenance has", "maintenances have")} no time, and so no bar.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function drawingOf(timeline: Timeline): Drawing {
  const layouts = fittingRows(timeline);
  const divisions = divisionsOf(timeline);
  let bottom = ROWS_TOP;
  const rows = layouts.map((layout) => {
    const { row, height } = layout;
    const top = bottom;
    bottom += height;
    return [
      rule(top),
      text(row.name, MARGIN, top + 19, 13, { bold: row.risks.length > 0, room: PLOT_LEFT - MARGIN - 6 }),
      text(ROW_NOTES[row.kind], MARGIN, top + 32, 10, { faint: true }),
      plot(top, height, rowShapes(layout, timeline.span)),
    ];
  });
  const omissions = omissionsOf(timeline, layouts.length);
  const legendTop = bottom + (omissions ? REMARK_HEIGHT : 0);
  const parts = [
    titles(timeline),
    plot(ROWS_TOP - AXIS_HEIGHT, AXIS_HEIGHT, axisShapes(timeline, divisions)),
    plot(ROWS_TOP, bottom - ROWS_TOP, backdrop(timeline, divisions)),
    rows,
    rule(bottom),
    text(omissions, MARGIN, bottom + 22, 13, { bold: true }),
    legend(legendTop + 12),
  ];
  const picture = markup`<svg xmlns="http://www.w3.org/2000/svg" width="${LARGEST_SIDE}" height="${legendTop + LEGEND_HEIGHT}">${DEFINITIONS}<rect width="100%" height="100%" fill="#fff"/>${parts}</svg>`;
  return { svg: picture.source, omissions };
}
