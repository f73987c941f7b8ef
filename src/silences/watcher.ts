import { randomBytes } from "node:crypto";
import { reportSource } from "../alerts/source-health.js";
import { uniqueBy } from "../collections.js";
import { moment, type Core } from "../core.js";
import { loadWatch, saveWatch, type WatchPayload } from "../jobs/watchers.js";
import type { JobHandler, JobResult } from "../jobs/worker.js";
import { wasTakenBack } from "../maintenance/activity.js";
import { loadMaintenances } from "../maintenance/record.js";
import { situationOf } from "../maintenance/situation.js";
import { labelOf } from "../maintenance/state.js";
import { fromJson } from "../store/database.js";
import { clip, count, oneLine } from "../text.js";
import { HOUR, MINUTE } from "../time/clock.js";
import { draftOf, taggedWith, targetOf, type Draft, type Silence } from "./ownership.js";
import { approvedCircuits, wantedSilences, type SilenceRules, type Wanted } from "./plan.js";

export const SILENCE_WATCHER = "silences";
export const SILENCER_NAME = "alertmanager";
const MOST_SILENCES = 500;
/** Alertmanager forgets its silences when it restarts without storage, so they are looked at again. */
const RECHECK = { every: 6 * HOUR, before: 5 * MINUTE };

/** Methods make one attempt and reject with a `SilencerError`. */
export interface Silencer {
  list(): Promise<Silence[]>;
  /** @param replaces The id of a silence that this one takes the place of. */
  put(draft: Draft, replaces?: string): Promise<void>;
  expire(id: string): Promise<void>;
}

export class SilencerError extends Error {
  override readonly name: string = "SilencerError";

  /** @param refused The fault lies with one silence, and others may be accepted. */
  constructor(
    message: string,
    readonly refused = false,
  ) {
    super(message);
  }
}

interface Noted {
  mark: string;
  approved: string[];
  /** The keys of silences that maintbot has put in place and has not set out to end. */
  placed: string[];
  /** None of this maintenance's silences can be standing, so there is no need to ask. */
  clear: boolean;
  /** The keys of silences that a person ended, which are not made again. */
  released: string[];
}

/** Makes Alertmanager agree with `wanted`. Gives the keys that people have released, and how many writes it took. */
async function reconcile(
  silencer: Silencer,
  noted: Noted,
  wanted: readonly Wanted[],
  description: string,
): Promise<{ released: string[]; writes: number }> {
  const tagged = taggedWith(noted.mark, await silencer.list());
  const standing = tagged.filter(({ expired }) => !expired);
  const absent = wanted.filter(({ key }) => !standing.some((silence) => silence.key === key));
  const isReleased = ({ key }: Wanted): boolean =>
    noted.released.includes(key) || (noted.placed.includes(key) && tagged.some((one) => one.key === key));
  const missing = absent.filter((silence) => !isReleased(silence));

  const ours = standing.filter((silence) => silence.ours);
  const kept = uniqueBy(ours, ({ key }) => key).filter(({ key }) => wanted.some((silence) => silence.key === key));
  const stale = new Map(ours.filter((one) => !kept.includes(one)).map((one) => [one.id, targetOf(one)]));
  const moves = missing.map((silence) => {
    const target = targetOf(silence);
    const [replaces] = [...stale].find(([, other]) => other === target) ?? [];
    if (replaces) stale.delete(replaces);
    return { draft: draftOf(silence, noted.mark, description), replaces };
  });
  // Ending comes first: if a write fails, too little is silenced rather than too much.
  for (const id of stale.keys()) await silencer.expire(id);
  for (const { draft, replaces } of moves) await silencer.put(draft, replaces);
  return { released: absent.filter(isReleased).map(({ key }) => key), writes: stale.size + moves.length };
}

function nextLook(wanted: readonly Wanted[], now: number): number {
  const edges = wanted.flatMap(({ start, end }) => [start - RECHECK.before, end]).filter((edge) => edge > now);
  return Math.min(now + RECHECK.every, ...edges);
}

async function bringLevel(core: Core, silencer: Silencer, rules: SilenceRules, id: number): Promise<JobResult> {
  const at = moment(core);
  const [maintenance] = await loadMaintenances(at.tx, [id]);
  const known = await loadWatch<Noted>(at.tx, SILENCE_WATCHER, id);
  if (!maintenance || (!known && !maintenance.acknowledged)) return { kind: "done" };

  const situation = await situationOf(at, maintenance);
  const earlier = (await wasTakenBack(at.tx, id)) ? [] : (known?.approved ?? []);
  const approved = approvedCircuits(situation, rules, earlier);
  const noted = { mark: randomBytes(6).toString("hex"), placed: [], clear: true, released: [], ...known, approved };
  const all = wantedSilences(situation, rules, approved, at.now);
  const wanted = all.slice(0, MOST_SILENCES);
  const save = (changes: Partial<Noted>): Promise<void> =>
    saveWatch(at.tx, SILENCE_WATCHER, id, { ...noted, ...changes });
  if (wanted.length === 0 && noted.clear) return save({}).then(() => ({ kind: "done" }));

  const keys = wanted.map(({ key }) => key);
  await save({ clear: false, placed: noted.placed.filter((key) => keys.includes(key)) });
  const label = clip(oneLine(labelOf(situation.state)), 200);
  const { released, writes } = await reconcile(silencer, noted, wanted, `Maintenance ${label}`);
  await save({ clear: keys.length === 0, placed: keys, released });
  const shortfall = all.length > wanted.length ? ` of ${all.length} needed, which is the limit` : "";
  const detail = `${label} has ${count(wanted.length - released.length, "silence")}${shortfall}`;
  if (shortfall && writes > 0) core.logger.warn(detail);
  await reportSource(core, SILENCER_NAME, { ok: true, detail });
  return {
    kind: "done",
    ...(writes > 0 && { detail }),
    ...(wanted.length > 0 && { againAt: nextLook(wanted, at.now) }),
  };
}

export function silenceWatcher(core: Core, silencer: Silencer, rules: SilenceRules): JobHandler {
  return async ({ payload }) => {
    try {
      return await bringLevel(core, silencer, rules, fromJson<WatchPayload>(payload).maintenanceId);
    } catch (error) {
      if (!(error instanceof SilencerError) || error.refused) throw error;
      await reportSource(core, SILENCER_NAME, { ok: false, detail: error.message });
      return { kind: "retry", reason: error.message };
    }
  };
}
