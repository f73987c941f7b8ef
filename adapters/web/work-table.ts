import { headlineOf } from "../../src/cards/headline.js";
import { short, time, windowLine } from "../../src/cards/wording.js";
import { isOpen } from "../../src/maintenance/record.js";
import type { Situation } from "../../src/maintenance/situation.js";
import { planned, remainingWindows } from "../../src/maintenance/state.js";
import { count } from "../../src/text.js";
import type { Viewpoint } from "../../src/time/format.js";
import { markup, type Content, type Markup } from "../../src/timeline/markup.js";
import { anchor, badge, faint, line, separated, table } from "./parts.js";
import type { Visit } from "./visit.js";

export function maintenanceAddress({ root }: Visit, id: number): string {
  return `${root}/maintenances/${id}`;
}

function when({ state }: Situation, viewpoint: Viewpoint): Content {
  const remaining = remainingWindows(state, viewpoint.now);
  const [first, ...others] = remaining.length > 0 ? remaining : planned(state.windows);
  const [claimed] = state.claim ? remainingWindows(state.claim, viewpoint.now) : [];
  const isVoid = state.status === "CANCELLED" || state.postponed;
  const stated = first ? line(windowLine(first, viewpoint)) : "No time given";
  return separated(
    [
      isVoid && first ? markup`Was <s>${stated}</s>` : stated,
      others.length > 0 && faint(`and ${count(others.length, "more window")}`),
      state.claim && [
        badge("warning", "disputed"),
        claimed && line([" An unconfirmed notice says ", time(claimed.start, null, viewpoint)]),
      ],
    ],
    markup`<br>`,
  );
}

function handling(situation: Situation, now: number): Content {
  const { acknowledged, owner, freezes, shortNotice } = situation;
  return separated(
    [
      acknowledged ? badge("good", "acknowledged") : isOpen(situation, now) && badge("muted", "not acknowledged"),
      freezes.length > 0 && badge("warning", "change freeze"),
      shortNotice !== null && badge("warning", "short notice"),
      owner && markup`<div class="faint">owner ${short(owner.name)}</div>`,
    ],
    " ",
  );
}

export function workTable(visit: Visit, situations: readonly Situation[]): Markup {
  const { viewpoint } = visit;
  const effect = (situation: Situation): Markup => {
    const { tone, text } = headlineOf(situation, viewpoint.now);
    return markup`<span class="dot ${tone}">${text}</span>`;
  };
  return table(
    [
      {
        title: "Maintenance",
        cell: ({ id, state }) => [
          anchor(maintenanceAddress(visit, id), short(state.maintenanceId)),
          markup`<br>`,
          faint(short(state.carrierName)),
        ],
      },
      { title: "When", cell: (situation) => when(situation, viewpoint) },
      { title: "Effect", cell: effect },
      { title: "Handling", cell: (situation) => handling(situation, viewpoint.now) },
    ],
    situations,
  );
}
