// Pure answers to "does this channel need to hear anything?"
import type { Person } from "../chat/person.js";
import { risksNotCovered, type Risk } from "../inventory/risk.js";
import { changesBetween, type Change } from "../maintenance/changes.js";
import type { Situation } from "../maintenance/situation.js";
import { factsOf, isClosed, OWN_WORK, phaseOf, remainingWindows, type Facts } from "../maintenance/state.js";
import { DAY } from "../time/clock.js";

/** What a channel knows of a maintenance. Stored with its card. */
export interface Told extends Facts {
  claim: Facts | null;
  withdrawn: boolean;
  risks: Risk[];
  /** Kept because the change that this person most needs to hear of also clears their acknowledgement. */
  acknowledgedBy?: Person;
}

export interface News {
  changes: Change[];
  /** What a new, unconfirmed notice says has changed. */
  disputed: Change[];
  /** An unconfirmed notice that the channel was told of turned out not to count. */
  disputeDropped: boolean;
  withdrawn: boolean;
  raised: Risk[];
  cleared: Risk[];
}

/** No carrier reports on the team's own work, so the clock does. */
function statusOf({ state }: Situation, now: number): Facts["status"] {
  if (state.carrier !== OWN_WORK || isClosed(state)) return state.status;
  const phase = phaseOf(state, now);
  if (phase === "active") return "IN-PROCESS";
  return phase === "past" ? "COMPLETED" : state.status;
}

export function toldOf(situation: Situation, now: number): Told {
  const { state, withdrawn, risks, acknowledged } = situation;
  return {
    ...factsOf(state),
    status: statusOf(situation, now),
    claim: state.claim,
    withdrawn,
    risks,
    ...(acknowledged && { acknowledgedBy: acknowledged.by }),
  };
}

function mattering(before: Facts, after: Facts, now: number): Change[] {
  return changesBetween(before, after, now).filter((change) => change.matters);
}

/** Null when nothing has happened that is worth a reply. */
export function newsSince(told: Told, present: Told, now: number): News | null {
  const claimIsNew = present.claim && (!told.claim || mattering(told.claim, present.claim, now).length > 0);
  const changes = mattering(told, present, now);
  const news: News = {
    changes,
    disputed: present.claim && claimIsNew ? mattering(present, present.claim, now) : [],
    disputeDropped: told.claim !== null && present.claim === null && changes.length === 0 && !present.withdrawn,
    withdrawn: present.withdrawn && !told.withdrawn,
    raised: risksNotCovered(present.risks, told.risks, now),
    cleared: risksNotCovered(told.risks, present.risks, now),
  };
  const lists = [news.changes, news.disputed, news.raised, news.cleared];
  return news.withdrawn || news.disputeDropped || lists.some((list) => list.length > 0) ? news : null;
}

export function isIsolation({ kind }: Risk): boolean {
  return kind === "isolated";
}

export function touchesIsolation({ raised, cleared }: News): boolean {
  return [...raised, ...cleared].some(isIsolation);
}

/** Whether it changes anyone's plans, and so must not be buried in the thread of an old card. */
export function isLoud(news: News): boolean {
  const isProgress = ({ kind }: Change): boolean =>
    kind === "started" || kind === "finished" || kind === "night-finished";
  return !news.changes.every(isProgress) || news.disputed.length > 0 || touchesIsolation(news);
}

/** Whether it cannot wait to be found: a place is newly cut off, or plans change for the next 24 hours. */
export function isUrgent(news: News, told: Told, present: Told, now: number): boolean {
  const isNear = (facts: Facts | null): boolean =>
    facts !== null && remainingWindows(facts, now).some(({ start }) => start <= now + DAY);
  return news.raised.some(isIsolation) || (isLoud(news) && [told, present, present.claim].some(isNear));
}
