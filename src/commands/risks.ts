import { passes, type Filter } from "../alerts/filter.js";
import { paragraph, simpleCard } from "../cards/card.js";
import { scopeWords } from "../cards/scope.js";
import { riskLine, riskTone } from "../cards/wording.js";
import { moment, type Moment } from "../core.js";
import { allRisks } from "../inventory/exposure.js";
import { emptyInventory, subjectCalled } from "../inventory/lookup.js";
import type { Risk } from "../inventory/risk.js";
import { openMaintenances } from "../maintenance/queries.js";
import type { Maintenance } from "../maintenance/record.js";
import { situationsOf } from "../maintenance/situation.js";
import { count, keyOf } from "../text.js";
import { toCaller, type Command } from "./command.js";
import { commandLine } from "./line.js";
import { itemsOn, pagedCard, pageOf } from "./paging.js";
import { withCaveats } from "./risks-caveats.js";
import { scopeFrom } from "./scope.js";

/** A site is the place at risk; a provider or tag is that of any work that has a part in it. */
async function fitting(at: Moment, found: Risk[], work: readonly Maintenance[], filter: Filter): Promise<Risk[]> {
  // A misspelt site must not read as an all-clear.
  for (const name of filter.sites) await subjectCalled(at.tx, ["site", "group"], name, "site");
  const places = filter.sites.map(keyOf);
  const there = found.filter(({ place }) => places.length === 0 || places.includes(keyOf(place.name)));
  if (filter.providers.length + filter.tags.length === 0) return there;
  const passing = (await situationsOf(at, work)).filter((situation) => passes(situation, { ...filter, sites: [] }));
  const ids = new Set(passing.map(({ id }) => id));
  return there.filter(({ causes }) => causes.some(({ id }) => ids.has(id)));
}

export const risks: Command = {
  name: "risks",
  aliases: ["risk"],
  topic: "Network",
  summary: "lists when a site or group is cut off or left on one circuit, worst first",
  usage: "[14d|all] [site:NAME] [provider:NAME] [tag:NAME]",
  examples: ["risks 14d", "risks site:Frankfurt"],
  options: ["site", "provider", "tag", "page"],
  role: "viewer",
  async run(call) {
    const at = moment(call.core);
    const scope = await scopeFrom(call, Infinity);
    if (!(await at.tx.circuit.findFirst({ select: { id: true } })))
      return toCaller(simpleCard("warning", "No risk can be found without an inventory", [[emptyInventory().message]]));
    const work = await openMaintenances(at, scope.ahead);
    const coming = (await allRisks(at.tx, at.now)).filter(({ start }) => start <= at.now + scope.ahead);
    const found = await fitting(at, coming, work, scope.filter);

    const page = pageOf(call, found.length);
    const total = found.length > 0 ? count(found.length, "risk") : "No risk";
    const card = pagedCard(page, {
      tone: found[0] ? riskTone(found[0]) : "good",
      title: `${total} ${scopeWords(scope, call.viewpoint)}`,
      blocks: itemsOn(page, found).flatMap((risk) =>
        paragraph([riskLine(risk, call.viewpoint)], {
          label: "Details",
          command: commandLine("site", `${risk.place.kind}:${risk.place.name}`),
        }),
      ),
    });
    return toCaller(await withCaveats(call, card, work));
  },
};
