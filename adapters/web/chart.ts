import { IMPACT_WORDS, riskPhrase, short } from "../../src/cards/wording.js";
import { labelOf } from "../../src/maintenance/state.js";
import { formatTime } from "../../src/time/format.js";
import { divisionsOf } from "../../src/timeline/axis.js";
import { LANE_HEIGHT, layOut } from "../../src/timeline/layout.js";
import { markup, type Markup } from "../../src/timeline/markup.js";
import { ROW_NOTES, type Row, type Timeline } from "../../src/timeline/model.js";
import {
  AXIS_HEIGHT,
  axisShapes,
  backdrop,
  DEFINITIONS,
  LEGEND,
  rowShapes,
  SWATCH_WIDTH,
  type Wrappers,
} from "../../src/timeline/shapes.js";
import { anchor, list } from "./parts.js";
import { addressWith, type Visit } from "./visit.js";
import { maintenanceAddress } from "./work-table.js";

const LANES = { labelled: 6, most: 24 };

function wrappers(visit: Visit): Wrappers {
  const { viewpoint } = visit;
  return {
    bar({ situation: { id, state }, impact, certainty, start, end, endAssumed }, shape) {
      const doubt = state.postponed ? "postponed" : certainty !== "planned" && certainty;
      const when = formatTime(start, endAssumed ? null : end, viewpoint);
      const tip = [short(labelOf(state)), IMPACT_WORDS[impact], doubt, when, endAssumed && "no end given"];
      return markup`<a href="${maintenanceAddress(visit, id)}"><title>${tip.filter(Boolean).join(" · ")}</title>${shape}</a>`;
    },
    risk: (risk, shape) =>
      markup`<g><title>${riskPhrase(risk)} · ${formatTime(risk.start, risk.end, viewpoint)}</title>${shape}</g>`,
  };
}

function heading(visit: Visit, { kind, name }: Row): Markup {
  const narrowed = kind !== "group" && addressWith(visit, { [kind === "site" ? "site" : "provider"]: name });
  return markup`${narrowed ? anchor(narrowed, short(name)) : short(name)}${ROW_NOTES[kind] && markup`<small>${ROW_NOTES[kind]}</small>`}`;
}

/** Some rows of a timeline, with its axis and legend. Each bar is a link. */
export function chart(visit: Visit, timeline: Timeline, rows: readonly Row[]): Markup {
  const { span, viewpoint } = timeline;
  const divisions = divisionsOf(timeline);
  const wrap = wrappers(visit);
  const drawn = rows.map((row) => {
    const layout = layOut(row, span, LANES);
    return markup`<div class="row" role="group" aria-label="${short(row.name)}">
  <div class="name${row.risks.length > 0 && " at-risk"}">${heading(visit, row)}</div>
  <svg height="${layout.height}">${rowShapes(layout, span, wrap)}</svg>
</div>`;
  });
  const legend = LEGEND.flat().map(
    ({ text, shape }) =>
      markup`<svg width="${SWATCH_WIDTH}" height="${LANE_HEIGHT}" aria-hidden="true">${shape}</svg>${text}`,
  );
  return markup`<svg class="definitions" aria-hidden="true">${DEFINITIONS}</svg>
<div class="chart" role="region" aria-label="Timeline chart">
  <div class="row axis">
    <div class="name"><small>Times in ${viewpoint.zone.replaceAll("_", " ")}</small></div>
    <svg height="${AXIS_HEIGHT}" aria-hidden="true">${axisShapes(timeline, divisions)}</svg>
  </div>
  <div class="rows"><svg class="backdrop" aria-hidden="true">${backdrop(timeline, divisions)}</svg>${drawn}</div>
</div>
${list(legend, "legend")}`;
}
