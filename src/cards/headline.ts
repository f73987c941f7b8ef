import { unique, uniqueBy } from "../collections.js";
import { placeKey, sitesOf } from "../inventory/circuit.js";
import { gravity, type Risk } from "../inventory/risk.js";
import { isOpen } from "../maintenance/record.js";
import type { Situation } from "../maintenance/situation.js";
import { labelOf, worstImpact } from "../maintenance/state.js";
import { isAffectedIn } from "../parser/nights.js";
import { severity, type AffectedCircuit, type Impact } from "../parser/reading.js";
import { count, listSome } from "../text.js";
import { overlaps, type Span } from "../time/clock.js";
import { formatDuration } from "../time/duration.js";
import type { Tone } from "./card.js";
import { riskPhrase, riskTone, short } from "./wording.js";

export interface Headline {
  tone: Tone;
  text: string;
}

const IMPACT_HEADLINES: Record<Impact, Headline> = {
  OUTAGE: { tone: "warning", text: "Outage" },
  DEGRADED: { tone: "warning", text: "Degraded service" },
  "REDUCED-REDUNDANCY": { tone: "info", text: "Reduced redundancy" },
  "NO-IMPACT": { tone: "info", text: "No impact expected" },
};

function whyCutOff({ circuitCount, possible }: Risk): string {
  const circuits =
    ["its only circuit", "both of its circuits"][circuitCount - 1] ?? `all ${circuitCount} of its circuits`;
  return `${circuits} ${possible ? "could be" : circuitCount === 1 ? "is" : "are"} down`;
}

function riskHeadline(worst: Risk, risks: readonly Risk[]): Headline {
  const alike = uniqueBy(
    risks.filter((risk) => gravity(risk) === gravity(worst)),
    ({ place }) => placeKey(place),
  );
  const others = alike.slice(1).map(({ place }) => short(place.name));
  const why = worst.kind === "isolated" ? `: ${whyCutOff(worst)}` : "";
  const also = others.length > 0 ? ` (also ${listSome(others, 2)})` : "";
  return {
    tone: riskTone(worst),
    text: `${riskPhrase(worst)} for ${formatDuration(worst.end - worst.start)}${why}${also}`,
  };
}

function impactHeadline({ state, circuits, sites }: Situation): Headline {
  const impact = worstImpact(state);
  const { tone, text } = IMPACT_HEADLINES[impact];
  const worst = circuits.filter((circuit) => circuit.impact === impact);
  const where = sites.length > 0 ? ` at ${listSome(sites.map(short), 3)}` : "";
  if (state.devices.length > 0)
    return {
      tone,
      text: `${text} on ${listSome(
        state.devices.map(({ id }) => short(id)),
        3,
      )}${where}`,
    };
  const [first] = worst;
  if (!first) return { tone, text: `Work by ${short(state.carrierName)}, circuits not stated` };
  const what = worst.length === 1 ? short(first.id) : count(worst.length, "circuit");
  return {
    tone,
    text: `${worst.every(({ impactAssumed }) => impactAssumed) ? "Possible outage" : text} on ${what}${where}`,
  };
}

/** With only the circuits and risks of one window, so that a headline beside it is not about another night. */
export function duringWindow(situation: Situation, window: Span): Situation {
  const { state } = situation;
  const risks = situation.risks.filter((risk) => overlaps(risk, window));
  const isAffected = (circuit: AffectedCircuit): boolean => isAffectedIn(circuit, window);
  const circuits = situation.circuits.filter(isAffected);
  if (circuits.length === 0) return { ...situation, risks };
  const sites = unique(circuits.flatMap(({ match }) => (match ? sitesOf(match) : [])));
  return { ...situation, state: { ...state, circuits: state.circuits.filter(isAffected) }, circuits, sites, risks };
}

/** The answer to "do I need to care?" */
export function headlineOf(situation: Situation, now: number): Headline {
  const { state, risks, withdrawn } = situation;
  const label = short(labelOf(state));
  const doubt = state.confirmed ? "" : "Unconfirmed: ";
  if (withdrawn) return { tone: "muted", text: `Withdrawn: no notice stands behind ${label} any more` };
  if (state.status === "CANCELLED" && !state.putOff) return { tone: "muted", text: `${doubt}${label} is cancelled` };
  if (state.status === "COMPLETED") return { tone: "good", text: `${doubt}${label} is completed` };
  if (state.postponed || state.putOff)
    return { tone: "muted", text: `${doubt}${label} is postponed, with no new time yet` };
  if (!isOpen(situation, now)) {
    const unfinished = state.status === "IN-PROCESS" ? ", and it is not reported finished" : "";
    return { tone: "muted", text: `${doubt}The time for ${label} has passed${unfinished}` };
  }
  const [worst] = risks;
  const { tone, text } = worst ? riskHeadline(worst, risks) : impactHeadline(situation);
  return { tone, text: doubt + text };
}

/** Higher is worse: any risk outranks any impact alone. */
export function weightOf({ state, risks: [worst] }: Situation): number {
  return (worst ? 10 * (gravity(worst) + 1) : 0) + severity(worstImpact(state));
}
