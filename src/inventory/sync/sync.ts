import { isDeepStrictEqual } from "node:util";
import { moment, transact, type Core, type Moment } from "../../core.js";
import { UserError } from "../../errors.js";
import { count, listSome } from "../../text.js";
import type { CircuitData } from "../circuit.js";
import { rematchAll } from "../rematch.js";
import { checkDrafts, type Checked } from "./check.js";
import type { Draft, InventorySource, OnProgress } from "./draft.js";
import { isListedBy, pairUp, planSync } from "./plan.js";
import { refuseIfAny, someProblems } from "./problems.js";
import { breachOf, type Rule } from "./rules.js";
import type { StatusWords } from "./status.js";
import { applyPlan, loadInventory } from "./store.js";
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

function assumptions(drafts: readonly Draft[], outcome: readonly Checked[]): string[] {
  const unitless = drafts.some(
    ({ bandwidth, bandwidthUnit }) => !bandwidthUnit && /\d$/.test(bandwidth) && /^\d/.test(bandwidth),
  );
  const placeless = outcome.filter(
    ({ data }) => data.active && data.groups.length === 0 && !data.ends.some(({ site }) => site),
  );
  return [
    ...(unitless ? ["A bandwidth with no unit was taken as Mbps."] : []),
    ...(placeless.length > 0
      ? [
          `No risk can be found for ${count(placeless.length, "circuit")} with no site or group: ${listSome(
            placeless.map(({ data }) => data.circuitId),
            5,
          )}.`,
        ]
      : []),
  ];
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

  const work = async (at: Moment): Promise<SyncReport> => {
    const stored = await loadInventory(at.tx);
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

    const changed = plan.updated.filter(({ before, after }) => !isDeepStrictEqual(before.data, after.data));
    if (!dryRun) {
      await applyPlan(at.tx, source.name, plan, onProgress);
      if (plan.created.length + plan.updated.length + plan.removed.length > 0) await rematchAll(at, onProgress);
    }
    const changedRefs = new Set(changed.map(({ before }) => before.ref));
    return {
      source: source.name,
      dryRun,
      needsForce,
      created: plan.created.map(({ data }) => data),
      changed: changed.map(({ before, after }) => ({ before: before.data, after: after.data })),
      removed: plan.removed.map(({ data }) => data),
      unchanged: pairs.filter(({ held }) => held && !changedRefs.has(held.ref)).length,
      notes: [
        ...notes,
        ...assumptions(drafts, plan.outcome),
        ...someProblems(breaches(plan.outcome, rules, "warning")),
        ...aboutOthers,
        ...(needsForce ? [`${warning}, which needs --force.`] : []),
      ],
    };
  };
  return dryRun ? work(moment(core)) : transact(core, work);
}
