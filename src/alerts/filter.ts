import { unique } from "../collections.js";
import { UserError } from "../errors.js";
import { carrierKeysOf, carrierKeysOfWork } from "../inventory/providers.js";
import { sitesOf } from "../inventory/circuit.js";
import type { Situation, TouchedCircuit } from "../maintenance/situation.js";
import { worstImpact } from "../maintenance/state.js";
import { severity, type Impact } from "../parser/reading.js";
import { clip, didYouMean, keyOf } from "../text.js";

/** Work passes when it fits each list that is not empty, by any one entry. */
export interface Filter {
  providers: string[];
  sites: string[];
  tags: string[];
  /** The least impact that passes. */
  impact: Impact | null;
}

export const EVERYTHING: Filter = { providers: [], sites: [], tags: [], impact: null };

const IMPACT_WORDS = new Map<string, Impact>([
  ["outage", "OUTAGE"],
  ["down", "OUTAGE"],
  ["degraded", "DEGRADED"],
  ["reduced-redundancy", "REDUCED-REDUNDANCY"],
  ["reduced", "REDUCED-REDUNDANCY"],
  ["no-impact", "NO-IMPACT"],
  ["none", "NO-IMPACT"],
]);

export function parseImpact(text: string, field?: string): Impact {
  const impact = IMPACT_WORDS.get(keyOf(text).replace(/[ _]/g, "-"));
  if (impact) return impact;
  const hint = didYouMean(text, [...IMPACT_WORDS.keys()]);
  throw new UserError(
    `"${clip(text, 40)}" is not an impact. Use outage, degraded, reduced-redundancy or no-impact.${hint}`,
    field,
  );
}

function words(text: string): string {
  return ` ${keyOf(text)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()} `;
}

/** Where the inventory does not know the circuits, the notice's own words are the only sign of the site. */
function mentionsSite({ state }: Situation, sites: string[]): boolean {
  const text = words(
    [state.location, state.summary, ...state.circuits.map(({ id }) => id), ...state.devices.map(({ id }) => id)].join(
      " ",
    ),
  );
  return sites.some((site) => text.includes(words(site)));
}

function fitsProvider({ state, circuits }: Situation, providers: string[]): boolean {
  const wanted = carrierKeysOf(...providers);
  const own = [...carrierKeysOfWork(state), ...unique(circuits.flatMap(({ match }) => match?.carrier ?? []))];
  return own.some((key) => wanted.has(key));
}

export function passes(situation: Situation, { providers, sites, tags, impact }: Filter): boolean {
  if (providers.length > 0 && !fitsProvider(situation, providers)) return false;
  const shares = (wanted: string[], own: string[]): boolean =>
    wanted.length === 0 || own.some((name) => wanted.some((other) => keyOf(other) === keyOf(name)));
  const mentioned = sites.length === 0 || mentionsSite(situation, sites);
  const isInScope = ({ match }: Pick<TouchedCircuit, "match">): boolean =>
    match ? shares(sites, sitesOf(match)) && shares(tags, match.tags) : mentioned && tags.length === 0;
  const { state } = situation;
  const circuits = situation.circuits.length > 0 ? situation.circuits : [{ match: null, impact: worstImpact(state) }];
  // An unconfirmed notice of something worse must not be filtered out on the strength of the old impact.
  const claimed = state.claim ? severity(worstImpact(state.claim)) : -1;
  return circuits.some(
    (circuit) => isInScope(circuit) && Math.max(severity(circuit.impact), claimed) >= severity(impact ?? "NO-IMPACT"),
  );
}

/** Empty for a filter that passes everything. */
export function describeFilter({ providers, sites, tags, impact }: Filter): string {
  return [
    providers.length > 0 && `provider ${providers.join(" or ")}`,
    sites.length > 0 && `site ${sites.join(" or ")}`,
    tags.length > 0 && `tag ${tags.join(" or ")}`,
    impact && (impact === "OUTAGE" ? "outages only" : `${impact.toLowerCase()} or worse`),
  ]
    .filter(Boolean)
    .join(", ");
}
