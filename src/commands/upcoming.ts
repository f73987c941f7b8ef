import { heading, type Block } from "../cards/card.js";
import { listBlocks } from "../cards/overview.js";
import { scopeWords } from "../cards/scope.js";
import { moment } from "../core.js";
import type { Filter } from "../alerts/filter.js";
import { openMaintenances } from "../maintenance/queries.js";
import { situationOf } from "../maintenance/situation.js";
import { count } from "../text.js";
import { DAY } from "../time/clock.js";
import { toCaller, type Call, type Command } from "./command.js";
import { filtered, listCard, withListCaveats } from "./listing.js";
import { FILTER_OPTIONS, FILTER_USAGE, scopeFrom } from "./scope.js";

/** An empty list must not read as an all-clear when work begins just after it ends. */
async function nextAfterwards(call: Call, filter: Filter): Promise<Block[]> {
  const at = moment(call.core);
  const [next] = await filtered(call, await openMaintenances(at), filter);
  return next ? [heading("The next after that"), ...listBlocks(await situationOf(at, next), call.viewpoint)] : [];
}

export const upcoming: Command = {
  name: "upcoming",
  aliases: ["list", "next"],
  topic: "Look",
  summary: "lists the work that is under way or coming",
  usage: `[7d|tonight|DAY|all] ${FILTER_USAGE}`,
  examples: ["upcoming tonight", "upcoming 14d provider:zayo impact:outage", 'upcoming all site:"New York"'],
  options: [...FILTER_OPTIONS, "page"],
  role: "viewer",
  async run(call) {
    const scope = await scopeFrom(call, 7 * DAY);
    const found = await filtered(call, await openMaintenances(moment(call.core), scope.ahead), scope.filter);
    const total = found.length > 0 ? count(found.length, "maintenance") : "No maintenance";
    const card = await listCard(call, `${total} ${scopeWords(scope, call.viewpoint)}`, found);
    const blocks = found.length > 0 ? card.blocks : await nextAfterwards(call, scope.filter);
    return toCaller(await withListCaveats(call, { ...card, blocks }));
  },
};
