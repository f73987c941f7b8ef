import { transact, type Core } from "../../core.js";
import { UserError } from "../../errors.js";
import type { Tx } from "../../store/database.js";
import { count } from "../../text.js";
import type { CircuitData } from "../circuit.js";
import { inventoryRevision, rematchAll } from "../rematch.js";
import { cautions } from "./cautions.js";
import { checkDrafts, type Checked } from "./check.js";
import type { InventorySource, OnProgress } from "./draft.js";
import { isListedBy, pairUp, planSync, type Plan } from "./plan.js";
import { refuseIfAny, someProblems } from "./problems.js";
import { breachOf, type Rule } from "./rules.js";
import type { StatusWords } from "./status.js";
import { applyPlan, loadInventory, writesIn } from "./store.js";
import { succession } from "./succession.js";

export interface SyncOptions {
  dryRun?: boolean;
  /** Allows the removal of most of a source's circuits. */
  force?: boolean;
  /** Other sources, whose circuits this one takes over. */
  replaces?: readonly string[];
  rules?: readonly Rule[];
  statuses?: StatusWords;
  onProgress?: OnProgress;
  /** Stops the reading of the source. */
  signal?: AbortSignal;
}

export interface SyncReport {
  source: string;
  dryRun: boolean;
  created: CircuitData[];
  changed: { before: CircuitData; after: CircuitData }[];
  removed: CircuitData[];
  unchanged: number;
  /** Only a dry run gets this far. */
  needsForce: boolean;
  notes: string[];
}

function breaches(circuits: readonly Checked[], rules: readonly Rule[], level: Rule["level"]): string[] {
  const chosen = rules.filter((rule) => rule.level === level);
  return circuits.flatMap(({ data, draft }) =>
    chosen.flatMap((rule) => {
      const breach = breachOf(rule, data);
      return breach ? `${draft.locate(rule.field)}: ${breach}` : [];
    }),
  );
}

/** Brings the inventory in line with one source, wholly or not at all. Throws a `UserError` that says what to mend. */
export async function syncInventory(
  core: Core,
  source: InventorySource,
  options: SyncOptions = {},
): Promise<SyncReport> {
  const { dryRun = false, force = false, replaces = [], rules = [], onProgress = () => undefined } = options;
  const { drafts, notes } = await source.read(onProgress, options.signal);
  onProgress(`Checking ${count(drafts.length, "circuit")}`);
  const { circuits, problems } = checkDrafts(drafts, options.statuses ?? { active: [], inactive: [] });

  async function weigh(tx: Tx): Promise<{ plan: Plan; report: SyncReport }> {
    const stored = await loadInventory(tx);
    const pairs = pairUp(circuits, stored);
    const { replaced, notes: aboutOthers } = succession(source, replaces, pairs, stored);
    const plan = planSync(source.name, replaced, pairs, stored);
    refuseIfAny(source.name, [...problems, ...breaches(plan.outcome, rules, "error")]);

    const listed = stored.filter((held) => isListedBy(held, [source.name, ...replaced])).length;
    const needsForce = !force && plan.removed.length > listed / 2;
    const warning = `This would remove ${plan.removed.length} of the ${count(listed, "circuit")} from ${source.name}`;
    if (needsForce && !dryRun)
      throw new UserError(
        `${warning}, so nothing was changed. See which with --dry-run; if that is meant, add --force.`,
      );

    const changed = plan.updated.filter(({ changesData }) => changesData);
    const changedRefs = new Set(changed.map(({ before }) => before.ref));
    const report: SyncReport = {
      source: source.name,
      dryRun,
      needsForce,
      created: plan.created.map(({ data }) => data),
      changed: changed.map(({ before, after }) => ({ before: before.data, after: after.data })),
      removed: plan.removed.map(({ data }) => data),
      unchanged: pairs.filter(({ held }) => held && !changedRefs.has(held.ref)).length,
      notes: [
        ...notes,
        ...cautions(drafts, plan.outcome),
        ...someProblems(breaches(plan.outcome, rules, "warning")),
        ...aboutOthers,
        ...(needsForce ? [`${warning}, which needs --force.`] : []),
      ],
    };
    return { plan, report };
  }

  // A transaction holds every other write back, so the plan is made before it, and again only if it is out of date.
  const revision = await inventoryRevision(core.db);
  const early = await weigh(core.db);
  if (dryRun || writesIn(early.plan) === 0) return early.report;
  return transact(core, async (at) => {
    const { plan, report } = (await inventoryRevision(at.tx)) === revision ? early : await weigh(at.tx);
    await applyPlan(at.tx, source.name, plan, onProgress);
    await rematchAll(at, onProgress);
    return report;
  });
}
