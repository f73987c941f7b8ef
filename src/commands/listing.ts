// What the commands that list or pick maintenances share.
import { unknownNamesIn } from "../alerts/filter-check.js";
import { EVERYTHING, parseImpact, passes, type Filter } from "../alerts/filter.js";
import { aside, type Button, type Card } from "../cards/card.js";
import { listBlocks } from "../cards/overview.js";
import { buttonFor } from "../cards/wording.js";
import type { Answer } from "../chat/request.js";
import { moment } from "../core.js";
import { UserError } from "../errors.js";
import { AWAITING_REVIEW } from "../maintenance/notices.js";
import { findMaintenance, openMaintenances } from "../maintenance/queries.js";
import type { Maintenance } from "../maintenance/record.js";
import { situationsOf } from "../maintenance/situation.js";
import { count } from "../text.js";
import { toCaller, type Call } from "./command.js";
import type { Input } from "./input.js";
import { itemsOn, pagedCard, pageOf } from "./paging.js";

export const FILTER_OPTIONS = ["provider", "site", "tag", "impact"];
export const FILTER_USAGE = "[provider:NAME] [site:NAME] [tag:NAME] [impact:LEAST]";

/** `base` with whichever parts the input gives; "any" empties a part. */
export function filterFrom(input: Input, base: Filter = EVERYTHING): Filter {
  const list = (name: string, old: string[]): string[] =>
    input.has(name) ? input.list(name).filter((value) => !/^(any|all)$/i.test(value)) : old;
  const [impact] = list("impact", base.impact ? [base.impact] : []);
  return {
    providers: list("provider", base.providers),
    sites: list("site", base.sites),
    tags: list("tag", base.tags),
    impact: impact ? parseImpact(impact, "impact") : null,
  };
}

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

/** The maintenance that the first words name, and how many words that took: an id may hold a space. */
export async function namedMaintenance({ core, input }: Call): Promise<{ maintenance: Maintenance; used: number }> {
  const [first = "", second] = input.words;
  try {
    return { maintenance: await findMaintenance(core.db, first), used: 1 };
  } catch (error) {
    const longer =
      error instanceof UserError && second && (await findMaintenance(core.db, `${first} ${second}`).catch(() => null));
    if (!longer) throw error;
    return { maintenance: longer, used: 2 };
  }
}
