// What would happen if the team took something down.
import { unique } from "../collections.js";
import type { Freeze, Moment } from "../core.js";
import type { Maintenance } from "../maintenance/record.js";
import { remainingWindows } from "../maintenance/state.js";
import { keyOf } from "../text.js";
import { MINUTE, overlaps, type Span } from "../time/clock.js";
import { placeKey, sitesOf } from "./circuit.js";
import { exposuresAround, type Exposure } from "./exposure.js";
import type { Subject } from "./lookup.js";
import { gravity, mergeSegments, riskSegments, type Outage, type Risk } from "./risk.js";
import { openWorkOn } from "./work.js";

const SLOT_STEP = 15 * MINUTE;
const PROPOSED = { id: -1, label: "", reference: "" };

export interface Assessment {
  /** What taking it down does at any time, with no other work. */
  inherent: Risk[];
  /** What is worse than that in this slot, because of other work. */
  clashes: Risk[];
  freezes: Freeze[];
  /** Work in the slot on these circuits or on those that would be left, of any impact. */
  otherWork: Maintenance[];
  /** The first slot as long, from this one on, with no clash and no freeze. */
  nextClear: Span;
}

export function hasWindowIn({ state }: Maintenance, slot: Span, now: number): boolean {
  return [state, state.claim].some(
    (facts) => facts && !facts.postponed && remainingWindows(facts, now).some((window) => overlaps(window, slot)),
  );
}

/** The risks of one place from `from` on, were the subject down all that time. */
function consequences(
  { served, outages }: Exposure,
  subject: Subject,
  refs: ReadonlySet<number>,
  from: number,
): { inherent: Risk[]; clashes: Risk[] } {
  // That a site which is taken down is cut off is no news; that its circuits are already short is.
  if (placeKey(served.place) === `${subject.kind}:${keyOf(subject.name)}`)
    return { inherent: [], clashes: riskSegments(served, outages) };
  const proposed = served.circuits
    .filter(({ ref }) => refs.has(ref))
    .map(({ ref }): Outage => ({ circuitRef: ref, start: from, end: Infinity, certain: true, cause: PROPOSED }));
  const inherent = riskSegments(served, proposed);
  const bar = inherent[0] ? gravity(inherent[0]) : -1;
  return { inherent, clashes: riskSegments(served, [...proposed, ...outages]).filter((risk) => gravity(risk) > bar) };
}

function firstGap({ start: earliest, end }: Span, blocked: readonly Span[]): Span {
  const length = end - earliest;
  let start = earliest;
  for (const span of blocked.toSorted((a, b) => a.start - b.start)) {
    if (overlaps(span, { start, end: start + length })) start = Math.ceil(span.end / SLOT_STEP) * SLOT_STEP;
  }
  return { start, end: start + length };
}

export async function assess(at: Moment, subject: Subject, slot: Span): Promise<Assessment> {
  const refs = new Set(subject.circuits.map(({ ref }) => ref));
  const exposures = await exposuresAround(at.tx, [...refs], slot.start);
  const places = exposures.map((exposure) => consequences(exposure, subject, refs, slot.start));
  const clashes = places.flatMap((place) => place.clashes);
  const sites = new Set(subject.circuits.flatMap(sitesOf).map(keyOf));
  const freezes = at.policy.freezes.filter(
    (freeze) => freeze.sites.length === 0 || freeze.sites.some((site) => sites.has(keyOf(site))),
  );
  const inSlot = (risk: Risk): Risk => ({
    ...risk,
    start: Math.max(risk.start, slot.start),
    end: Math.min(risk.end, slot.end),
    causes: risk.causes.filter((cause) => cause !== PROPOSED),
  });
  const nearby = unique([...refs, ...exposures.flatMap(({ served }) => served.circuits.map(({ ref }) => ref))]);
  return {
    inherent: mergeSegments(places.flatMap(({ inherent }) => inherent).map(inSlot)),
    clashes: mergeSegments(clashes.filter((risk) => overlaps(risk, slot)).map(inSlot)),
    freezes: freezes.filter((freeze) => overlaps(freeze, slot)),
    otherWork: (await openWorkOn(at, nearby)).filter((work) => hasWindowIn(work, slot, at.now)),
    nextClear: firstGap(slot, [...clashes, ...freezes]),
  };
}
