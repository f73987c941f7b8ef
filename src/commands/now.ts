import { describeFilter } from "../alerts/filter.js";
import { moment } from "../core.js";
import { openMaintenances } from "../maintenance/queries.js";
import { toMaintenances, type Maintenance } from "../maintenance/record.js";
import { phaseOf, planned, remainingWindows } from "../maintenance/state.js";
import { count } from "../text.js";
import { HOUR, toDate } from "../time/clock.js";
import { toCaller, type Call, type Command } from "./command.js";
import { filtered, listCard, withListCaveats } from "./listing.js";
import { FILTER_OPTIONS, FILTER_USAGE, namedFilter } from "./scope.js";

const OVERRUN_SHOWN_FOR = 6 * HOUR;

/** Work that the carrier began and has not reported over, although its window has closed. */
async function possiblyOverrunning({ core, viewpoint: { now } }: Call): Promise<Maintenance[]> {
  const rows = await core.db.maintenance.findMany({
    where: { withdrawn: false, until: { gt: toDate(now - OVERRUN_SHOWN_FOR) }, from: { lte: toDate(now) } },
  });
  return toMaintenances(rows).filter(
    ({ state }) =>
      state.status === "IN-PROCESS" &&
      phaseOf(state, now) !== "active" &&
      planned(state.windows).some(
        ({ end, finishedAt }) => finishedAt === undefined && end <= now && end > now - OVERRUN_SHOWN_FOR,
      ),
  );
}

export const now: Command = {
  name: "now",
  aliases: ["active"],
  topic: "Look",
  summary: "lists the work whose window is open at this moment",
  usage: FILTER_USAGE,
  options: [...FILTER_OPTIONS, "page"],
  role: "viewer",
  async run(call) {
    const at = moment(call.core);
    const filter = await namedFilter(call, call.input.words);
    const isActive = ({ state }: Maintenance): boolean =>
      [state, state.claim].some(
        (facts) => facts && !facts.postponed && remainingWindows(facts, at.now).some(({ start }) => start <= at.now),
      );
    const active = await filtered(call, (await openMaintenances(at, 0)).filter(isActive), filter);
    const late = await filtered(call, await possiblyOverrunning(call), filter);
    const scope = describeFilter(filter);
    const title =
      (active.length > 0 ? `${count(active.length, "maintenance")} under way` : "No maintenance window is open now") +
      (late.length > 0 ? `; ${late.length} past the window and not reported finished` : "") +
      (scope && ` (${scope})`);
    return toCaller(await withListCaveats(call, await listCard(call, title, [...active, ...late])));
  },
};
