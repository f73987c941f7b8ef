import { riskLine, riskTone, short } from "../../src/cards/wording.js";
import type { Risk } from "../../src/inventory/risk.js";
import { markup, type Content } from "../../src/timeline/markup.js";
import { anchor, faint, line, list, separated } from "./parts.js";
import type { Visit } from "./visit.js";
import { maintenanceAddress } from "./work-table.js";

const MOST_CAUSES = 6;

/** Each with links to the work that causes it, apart from the maintenance `about`. */
export function riskList(visit: Visit, risks: readonly Risk[], most: number, about?: number): Content {
  const entries = risks.slice(0, most).map((risk) => {
    const others = risk.causes.filter(({ id }) => id !== about);
    const links = others
      .slice(0, MOST_CAUSES)
      .map(({ id, label }) => anchor(maintenanceAddress(visit, id), short(label)));
    const causes = others.length > 0 && [
      about === undefined ? " · " : " · overlaps ",
      separated(links, ", "),
      others.length > MOST_CAUSES && ` and ${others.length - MOST_CAUSES} more`,
    ];
    return markup`<span class="dot ${riskTone(risk)}">${line(riskLine({ ...risk, causes: [] }, visit.viewpoint))}${causes}</span>`;
  });
  return list(
    risks.length > most ? [...entries, faint(`and ${risks.length - most} more, none worse than these`)] : entries,
  );
}
