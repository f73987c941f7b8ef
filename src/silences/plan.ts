// The pure answer to "which silences should this maintenance have?"
import { unique, uniqueBy } from "../collections.js";
import { fingerprint } from "../hash.js";
import type { Situation, TouchedCircuit } from "../maintenance/situation.js";
import { isClosed } from "../maintenance/state.js";
import { trustedWindows } from "../maintenance/trusted-windows.js";
import { isAffectedIn } from "../parser/nights.js";
import { severity, type Impact } from "../parser/reading.js";
import { keyOf } from "../text.js";
import type { Span } from "../time/clock.js";
import { matchersFor, type Matcher } from "./matchers.js";

export interface SilenceRules {
  matchers: Matcher[];
  /** The least impact that is silenced. */
  impact: Impact;
  /** Seconds added before and after each window. */
  margin: number;
}

export interface Wanted extends Span {
  /** Changes with the matchers or the span. */
  key: string;
  matchers: Matcher[];
}

function affected({ circuits }: Situation, { impact }: SilenceRules): TouchedCircuit[] {
  return circuits.filter((circuit) => severity(circuit.impact) >= severity(impact));
}

/**
 * The circuits that a person has agreed to lose. A reschedule clears the acknowledgement but not this, so silences
 * follow the new times, while a circuit that was added since waits for a new acknowledgement.
 */
export function approvedCircuits(situation: Situation, rules: SilenceRules, before: readonly string[]): string[] {
  const { state, withdrawn, acknowledged } = situation;
  if (withdrawn || isClosed(state)) return [];
  const isFirm = state.confirmed && state.status !== "TENTATIVE";
  return acknowledged && isFirm ? unique(affected(situation, rules).map(({ id }) => keyOf(id))) : [...before];
}

/** Soonest first. */
export function wantedSilences(
  situation: Situation,
  rules: SilenceRules,
  approved: readonly string[],
  now: number,
): Wanted[] {
  const { state } = situation;
  if (state.status === "TENTATIVE") return [];
  const keys = new Set(approved);
  const silenced = affected(situation, rules)
    .filter(({ id }) => keys.has(keyOf(id)))
    .map((circuit) => ({ circuit, sets: matchersFor(rules.matchers, circuit, state.carrierName) }));
  const silences = trustedWindows(situation, now - rules.margin).flatMap((window) =>
    silenced
      .flatMap(({ circuit, sets }) => (isAffectedIn(circuit, window) ? sets : []))
      .map((matchers) => {
        const [start, end] = [window.start - rules.margin, window.end + rules.margin];
        return { key: fingerprint([matchers, start, end]).slice(0, 12), matchers, start, end };
      }),
  );
  return uniqueBy(silences, ({ key }) => key);
}
