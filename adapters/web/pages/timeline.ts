import { unknownNamesIn } from "../../../src/alerts/filter-check.js";
import { describeFilter, parseImpact, passes, type Filter } from "../../../src/alerts/filter.js";
import { moment } from "../../../src/core.js";
import { gravity } from "../../../src/inventory/risk.js";
import { AWAITING_REVIEW } from "../../../src/maintenance/notices.js";
import { openMaintenances } from "../../../src/maintenance/queries.js";
import { situationsOf, type Situation } from "../../../src/maintenance/situation.js";
import { giveWay } from "../../../src/store/batches.js";
import { parseDuration } from "../../../src/time/duration.js";
import { markup, type Content, type Markup } from "../../../src/timeline/markup.js";
import { timelineOf, type Row } from "../../../src/timeline/model.js";
import { chart } from "../chart.js";
import { selectField, textField } from "../fields.js";
import { sliceOf, within } from "../paging.js";
import { amount, anchor, empty, panel, separated } from "../parts.js";
import { riskList } from "../risk-list.js";
import { choice, parameter, type Page, type Visit } from "../visit.js";
import { workTable } from "../work-table.js";

const ROWS_PER_PAGE = 40;
const MOST_LISTED = 200;
const MOST_ISOLATIONS = 5;
const RANGES = {
  "2d": "2 days",
  "1w": "1 week",
  "2w": "2 weeks",
  "4w": "4 weeks",
  "13w": "13 weeks",
  all: "All to come",
};
const USUAL_RANGE = "2w";
const IMPACTS = {
  "": "Any",
  "REDUCED-REDUNDANCY": "Reduced redundancy or worse",
  DEGRADED: "Degraded or worse",
  OUTAGE: "Outages only",
};

type Range = keyof typeof RANGES;

function filterOf(visit: Visit): Filter {
  const names = (name: string): string[] => [parameter(visit, name)].filter(Boolean);
  const impact = parameter(visit, "impact");
  return {
    providers: names("provider"),
    sites: names("site"),
    tags: names("tag"),
    impact: impact ? parseImpact(impact) : null,
  };
}

function filterForm(visit: Visit, range: Range, filter: Filter, all: readonly Situation[]): Markup {
  const tags = all.flatMap(({ circuits }) => circuits.flatMap(({ match }) => match?.tags ?? []));
  return markup`<form class="filters" role="search" action="${visit.root}/">
  ${selectField("range", "Next", RANGES, range)}
  ${textField(
    visit,
    "site",
    "Site",
    "Any",
    all.flatMap(({ sites }) => sites),
  )}
  ${textField(
    visit,
    "provider",
    "Provider",
    "Any",
    all.map(({ state }) => state.carrierName),
  )}
  ${textField(visit, "tag", "Tag", "Any", tags)}
  ${selectField("impact", "Impact", IMPACTS, filter.impact ?? "")}
  <div class="actions"><button>Apply</button>${describeFilter(filter) && anchor(`${visit.root}/?range=${range}`, "Clear")}</div>
</form>`;
}

/** A list that people rely on to be complete says so when it may not be. */
async function caveats({ core, root }: Visit, filter: Filter): Promise<Content> {
  const unread = await core.db.notice.count({ where: { ...AWAITING_REVIEW, outcome: "failed" } });
  const link = anchor(`${root}/review`, `${amount(unread, "notice")} could not be read`);
  const sentences = [
    ...(await unknownNamesIn(core.db, filter)),
    ...(unread > 0 ? [[link, ", so this may be incomplete."]] : []),
  ];
  return sentences.map((sentence) => markup`<p class="callout warning">${sentence}</p>`);
}

function isolations(visit: Visit, rows: readonly Row[]): Content {
  const risks = rows
    .flatMap((row) => row.risks.filter(({ kind }) => kind === "isolated"))
    .sort((a, b) => gravity(b) - gravity(a) || a.start - b.start);
  return risks.length > 0 && markup`<div class="callout danger">${riskList(visit, risks, MOST_ISOLATIONS)}</div>`;
}

function listing(visit: Visit, situations: readonly Situation[]): Content {
  const rest = situations.length - MOST_LISTED;
  return (
    situations.length > 0 && [
      workTable(visit, situations.slice(0, MOST_LISTED)),
      rest > 0 && empty(`And ${amount(rest, "later one")}. Narrow the filters to list them.`),
    ]
  );
}

export async function timelinePage(visit: Visit): Promise<Page> {
  const range = choice(visit, "range", [...new Set([USUAL_RANGE, ...Object.keys(RANGES)])] as Range[]);
  const ahead = range === "all" ? Infinity : parseDuration(range);
  const filter = filterOf(visit);
  const at = moment(visit.core);
  const scope = describeFilter(filter);
  // Risks are most of the cost, so a filter comes first.
  const all = await situationsOf(at, await openMaintenances(at, ahead), { withRisks: !scope });
  const situations = scope
    ? await situationsOf(
        at,
        all.filter((situation) => passes(situation, filter)),
      )
    : all;
  await giveWay();
  const timeline = timelineOf(situations, { ahead, filter }, visit.viewpoint);
  await giveWay();
  const slice = sliceOf(visit, timeline.rows.length, ROWS_PER_PAGE, "Rows");
  const rows = within(slice, timeline.rows);
  const drawn = new Set(rows.flatMap(({ bars }) => bars.map(({ situation }) => situation)));

  const unacknowledged = situations.filter(({ acknowledged }) => !acknowledged).length;
  const period = range === "all" ? "to come" : `in the next ${RANGES[range].replace(/^1 /, "")}`;
  const summary = separated([
    `${situations.length > 0 ? amount(situations.length, "maintenance") : "No maintenance"} ${period}`,
    unacknowledged > 0 && `${unacknowledged.toLocaleString("en-US")} not acknowledged`,
    scope,
  ]);
  const picture =
    rows.length > 0
      ? [markup`<a class="skip" href="#list">Skip the chart</a>`, chart(visit, timeline, rows), slice.links]
      : empty(
          situations.length > 0
            ? "None of this work has a time yet."
            : scope
              ? "No work fits these filters."
              : "All quiet: no work is announced for this time.",
        );
  const body = markup`<header class="title"><h1>Timeline</h1><p class="faint">${summary}</p></header>
${filterForm(visit, range, filter, all)}
${await caveats(visit, filter)}
${isolations(visit, timeline.rows)}
<div class="panel">${picture}</div>
${panel("No time given", listing(visit, timeline.undated))}
${panel(
  slice.links ? "Work on these rows" : "Soonest first",
  listing(
    visit,
    situations.filter((one) => drawn.has(one)),
  ),
  "list",
)}`;
  return { title: "Timeline", section: "timeline", body };
}
