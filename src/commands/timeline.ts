import { comingWork } from "../alerts/digest.js";
import { joined, paragraph, someLines, strong, type Card, type Line } from "../cards/card.js";
import { listAllButton, scopeWords } from "../cards/scope.js";
import { IMPACT_WORDS, riskLine, short, time } from "../cards/wording.js";
import { moment } from "../core.js";
import { gravity } from "../inventory/risk.js";
import { labelOf, worse } from "../maintenance/state.js";
import { count, listSome } from "../text.js";
import { DAY } from "../time/clock.js";
import type { Viewpoint } from "../time/format.js";
import { ROW_NOTES, timelineOf, type Row } from "../timeline/model.js";
import { withPicture } from "../timeline/picture.js";
import { toChannel, type Command } from "./command.js";
import { withListCaveats } from "./listing.js";
import { FILTER_OPTIONS, FILTER_USAGE, scopeFrom } from "./scope.js";

const USUAL_DAYS = 14;
const LISTED_ROWS = 10;

/** Leads with the row's worst risk, or failing that, its first window. */
function rowLine({ kind, name, bars, risks }: Row, viewpoint: Viewpoint): Line {
  const [risk] = risks.toSorted((a, b) => gravity(b) - gravity(a) || a.start - b.start);
  if (risk) return riskLine(risk, viewpoint);
  const impact = bars.map((bar) => bar.impact).reduce(worse);
  const first = bars.filter((bar) => bar.impact === impact).reduce((a, b) => (b.start < a.start ? b : a));
  return joined([
    strong(short(name)),
    ROW_NOTES[kind],
    // The impact is on a circuit there, and must not be read as the site's.
    `circuit work: ${IMPACT_WORDS[impact]}${first.certainty === "planned" ? "" : ` (${first.certainty})`}`,
    time(first.start, first.endAssumed ? null : first.end, viewpoint),
    short(labelOf(first.situation.state)),
    bars.length > 1 && `and ${count(bars.length - 1, "more window")}`,
  ]);
}

export const timeline: Command = {
  name: "timeline",
  topic: "Look",
  summary: "draws the coming work as a picture, a row a site",
  usage: `[${USUAL_DAYS}d|all] ${FILTER_USAGE}`,
  examples: ["timeline", "timeline 4w impact:outage"],
  options: FILTER_OPTIONS,
  role: "viewer",
  async run(call) {
    const { core, viewpoint } = call;
    const scope = await scopeFrom(call, USUAL_DAYS * DAY);
    const situations = await comingWork(moment(core), scope.ahead, scope.filter);
    const model = timelineOf(situations, scope, viewpoint);
    const { rows, undated } = model;
    const total = situations.length > 0 ? count(situations.length, "maintenance") : "no maintenance";
    const listAll = listAllButton(scope, call.input.option("tz"));
    const withoutTime = undated.map(({ state }) => short(labelOf(state)));
    const isCutOff = rows.some(({ risks }) => risks.some(({ kind }) => kind === "isolated"));
    const card: Card = {
      tone: isCutOff ? "danger" : situations.length > 0 ? "info" : "good",
      title: `Timeline: ${total} ${scopeWords(scope, viewpoint)}`,
      blocks: paragraph([
        ...someLines(rows, LISTED_ROWS, (row) => rowLine(row, viewpoint)),
        ...(undated.length > 0 ? [[`No time given: ${listSome(withoutTime, 3)}`]] : []),
      ]),
      buttons: situations.length > 0 ? [listAll] : [],
      more: listAll.command,
    };
    // Slack can show a picture to a channel, but not to one person in it.
    return toChannel(await withPicture(await withListCaveats(call, card), () => model));
  },
};
