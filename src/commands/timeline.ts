import { comingWork } from "../alerts/digest.js";
import { describeFilter } from "../alerts/filter.js";
import { joined, paragraph, someLines, strong, type Card, type Line } from "../cards/card.js";
import { IMPACT_WORDS, riskLine, short, time } from "../cards/wording.js";
import { moment } from "../core.js";
import { gravity } from "../inventory/risk.js";
import { labelOf, worse } from "../maintenance/state.js";
import { count, listSome } from "../text.js";
import { DAY } from "../time/clock.js";
import { formatDuration } from "../time/duration.js";
import type { Viewpoint } from "../time/format.js";
import { ROW_NOTES, timelineOf, type Row } from "../timeline/model.js";
import { withPicture } from "../timeline/picture.js";
import { toChannel, type Command } from "./command.js";
import { commandLine, tokenize } from "./line.js";
import { FILTER_OPTIONS, FILTER_USAGE, filterFrom, withListCaveats } from "./listing.js";
import { horizonFrom } from "./upcoming.js";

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
    `${IMPACT_WORDS[impact]}${first.certainty === "planned" ? "" : ` (${first.certainty})`}`,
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
    const { core, input, request, viewpoint } = call;
    const ahead = horizonFrom(input.words, USUAL_DAYS * DAY);
    const filter = filterFrom(input);
    const situations = await comingWork(moment(core), ahead, filter);
    const model = timelineOf(situations, { ahead, filter }, viewpoint);
    const { rows, undated } = model;
    const total = situations.length > 0 ? count(situations.length, "maintenance") : "no maintenance";
    const scope = describeFilter(filter);
    const typed = tokenize(request.text).map(({ text }) => text);
    const more = commandLine("upcoming", ...(input.words.length > 0 ? [] : [`${USUAL_DAYS}d`]), ...typed.slice(1));
    const withoutTime = undated.map(({ state }) => short(labelOf(state)));
    const isCutOff = rows.some(({ risks }) => risks.some(({ kind }) => kind === "isolated"));
    const card: Card = {
      tone: isCutOff ? "danger" : situations.length > 0 ? "info" : "good",
      title: `Timeline: ${total} ${ahead < Infinity ? `in the next ${formatDuration(ahead)}` : "to come"}${scope && ` (${scope})`}`,
      blocks: paragraph([
        ...someLines(rows, LISTED_ROWS, (row) => rowLine(row, viewpoint)),
        ...(undated.length > 0 ? [[`No time given: ${listSome(withoutTime, 3)}`]] : []),
      ]),
      buttons: situations.length > 0 ? [{ label: "List all", command: more }] : [],
      more,
    };
    // Slack can show a picture to a channel, but not to one person in it.
    return toChannel(await withPicture(await withListCaveats(call, card), () => model));
  },
};
