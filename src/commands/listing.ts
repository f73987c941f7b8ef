// What the commands that list or offer maintenances share.
import { unknownNamesIn } from "../alerts/filter-check.js";
import { passes, type Filter } from "../alerts/filter.js";
import { aside, type Button, type Card } from "../cards/card.js";
import { alertCard } from "../cards/maintenance.js";
import { listBlocks } from "../cards/overview.js";
import { buttonFor } from "../cards/wording.js";
import type { Answer } from "../chat/request.js";
import { moment, type Moment } from "../core.js";
import { UserError } from "../errors.js";
import { AWAITING_REVIEW } from "../maintenance/notices.js";
import { openMaintenances } from "../maintenance/queries.js";
import type { Maintenance } from "../maintenance/record.js";
import { situationOf, situationsOf } from "../maintenance/situation.js";
import { count } from "../text.js";
import type { Viewpoint } from "../time/format.js";
import { toCaller, type Call } from "./command.js";
import { itemsOn, pagedCard, pageOf } from "./paging.js";
import { filterFrom } from "./scope.js";

export async function filtered({ core }: Call, maintenances: Maintenance[], filter: Filter): Promise<Maintenance[]> {
  const { providers, sites, tags, impact } = filter;
  if (providers.length + sites.length + tags.length === 0 && !impact) return maintenances;
  return (await situationsOf(moment(core), maintenances, { withRisks: false })).filter((situation) =>
    passes(situation, filter),
  );
}

export async function listCard(
  call: Call,
  title: string,
  maintenances: readonly Maintenance[],
  buttonOf?: (one: Maintenance) => Button,
): Promise<Card> {
  const page = pageOf(call, maintenances.length);
  const situations = await situationsOf(moment(call.core), itemsOn(page, maintenances));
  const blocks = situations.flatMap((situation) => listBlocks(situation, call.viewpoint, buttonOf?.(situation)));
  return pagedCard(page, { tone: "info", title, blocks });
}

/** The card of a maintenance that a command has changed, headed by what was done. */
export async function resultCard(at: Moment, done: string, changed: Maintenance, viewpoint: Viewpoint): Promise<Card> {
  const card = alertCard(await situationOf(at, changed), viewpoint);
  return { ...card, title: `${done}. ${card.title}` };
}

/** A list that people rely on to be complete says so when it may not be. */
export async function withListCaveats({ core, input }: Call, card: Card): Promise<Card> {
  const unread = await core.db.notice.count({ where: { ...AWAITING_REVIEW, outcome: "failed" } });
  const caveats = [
    ...(await unknownNamesIn(core.db, filterFrom(input))).slice(0, 2),
    ...(unread > 0 ? [`${count(unread, "notice")} could not be read, so this may be incomplete.`] : []),
  ];
  return {
    ...card,
    blocks: [...card.blocks, ...aside(caveats.map((caveat) => [caveat]))],
    buttons: [...card.buttons, ...(unread > 0 ? [{ label: "Review", command: "review" }] : [])],
  };
}

/** For a command that was given no id: the open work, each with a button that runs the command on it. */
export async function offerChoices(
  call: Call,
  label: string,
  isCandidate: (one: Maintenance) => boolean = () => true,
): Promise<Answer> {
  const { name } = call.command;
  const candidates = (await openMaintenances(moment(call.core))).filter(isCandidate);
  if (candidates.length === 0)
    throw new UserError(`"${name}" needs a maintenance's id, and there is no open work to choose from.`);
  return toCaller(
    await listCard(call, `Which one? Choose, or add its id to "${name}"`, candidates, ({ state }) =>
      buttonFor(state, label, name),
    ),
  );
}
