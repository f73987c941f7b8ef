// The rules of the fold must choose one story. Where the notices allow another, people are told.
import { keyOf, listSome } from "../text.js";
import { formatTime } from "../time/format.js";
import { nightsAfterReminder, sameWindows } from "./apply.js";
import { stageOf, type Entry } from "./order.js";
import { isClosed, planned, remainingWindows, type Facts } from "./state.js";

export interface Step {
  entry: Entry;
  before: Facts;
  after: Facts;
}

type Caution = (steps: readonly Step[]) => string | undefined;

/** The step that last changed something, if a notice made it and it did not merely fill a gap. */
function lastChange(
  steps: readonly Step[],
  differs: (step: Step) => boolean,
): { step: Step; previous: Entry } | undefined {
  const index = steps.findLastIndex(differs);
  const [step, previous] = [steps[index], steps[index - 1]?.entry];
  const stands = step && step.entry.noticeId !== null && !isClosed(steps.at(-1)?.after ?? step.after);
  return stands && previous ? { step, previous } : undefined;
}

function lastMove(steps: readonly Step[]): ReturnType<typeof lastChange> {
  return lastChange(
    steps,
    ({ before, after }) => before.windows.length > 0 && !sameWindows(before.windows, after.windows),
  );
}

const undatedMove: Caution = (steps) => {
  const move = lastMove(steps);
  if (!move || steps.every(({ entry }) => entry.reading.sequence !== null)) return undefined;
  const pair = [move.step.entry, move.previous] as const;
  const undecidable = pair.some(({ reading }) => reading.stamp === null) && stageOf(pair[0]) === stageOf(pair[1]);
  return undecidable ? "Its notices give different times, and one has no date to show which is newer." : undefined;
};

const separateEvents: Caution = (steps) => {
  const move = lastMove(steps);
  if (!move) return undefined;
  const [{ reading }, earlier] = [move.step.entry, move.previous.reading];
  const [dropped] = planned(move.step.before.windows);
  const sideBySide = reading.uid !== earlier.uid && reading.sequence !== null && reading.sequence === earlier.sequence;
  if (!sideBySide || !dropped || reading.status === "RE-SCHEDULED") return undefined;
  const time = formatTime(dropped.start, dropped.end, { zone: "UTC", now: Infinity });
  return `Another calendar event has the same ticket, and may be a further night rather than an old time: ${time}.`;
};

const oneNightMoved: Caution = (steps) => {
  const { entry, before, after } = lastMove(steps)?.step ?? {};
  if (!entry?.reading.oneWindowOnly || entry.reading.status !== "RE-SCHEDULED" || !before || !after) return undefined;
  const grew = planned(after.windows).length > planned(before.windows).length;
  return grew ? "One night was moved without saying which, so one of these may no longer hold." : undefined;
};

const otherCircuits: Caution = (steps) => {
  const ids = ({ circuits }: Facts): string[] => circuits.map(({ id }) => keyOf(id));
  const { before, after } = lastChange(steps, (step) => ids(step.before).join() !== ids(step.after).join())?.step ?? {};
  if (!before || !after || before.circuits.length === 0) return undefined;
  const kept = new Set(ids(after));
  if (ids(before).some((id) => kept.has(id))) return undefined;
  const earlier = listSome(
    before.circuits.map(({ id }) => id),
    3,
  );
  return `An earlier notice named ${earlier} instead. If the carrier writes once for each circuit, that still holds.`;
};

const partlyClosed: Caution = (steps) => {
  const last = steps.at(-1);
  if (!last || last.entry.noticeId === null) return undefined;
  const { stamp, windows } = last.entry.reading;
  const ahead = planned(remainingWindows(last.before, stamp ?? 0));
  if (last.after.status === "CANCELLED") {
    const named = planned(windows).length;
    const isPartial = named > 0 && named < ahead.length;
    return isPartial
      ? `The cancellation names ${named} of ${ahead.length} nights. Check that the others are off too.`
      : undefined;
  }
  const unbegun = ahead.filter(({ start }) => start > (stamp ?? Infinity)).length;
  const nights = planned(last.before.windows).length;
  const isEarly = last.after.status === "COMPLETED" && unbegun > 0 && unbegun < nights;
  return isEarly
    ? `The completion came before ${unbegun} of its ${nights} nights began. Check that no more work follows.`
    : undefined;
};

const nightsLeftOut: Caution = (steps) => {
  const last = steps.at(-1);
  if (!last || last.entry.noticeId === null || last.entry.reading.oneWindowOnly) return undefined;
  const kept = nightsAfterReminder(last.before.windows, last.entry.reading).length;
  return kept > 0
    ? `The newest notice names only the next of ${kept + 1} nights. The others are taken to stand.`
    : undefined;
};

export function cautionsFor(steps: readonly Step[]): string[] {
  return [undatedMove, separateEvents, oneNightMoved, otherCircuits, partlyClosed, nightsLeftOut].flatMap(
    (caution) => caution(steps) ?? [],
  );
}
