// Each silence carries a tag in its comment, so Alertmanager itself tells which are ours, even after a crash.
import { compareText } from "../collections.js";
import { fingerprint } from "../hash.js";
import type { Span } from "../time/clock.js";
import type { Matcher } from "./matchers.js";
import type { Wanted } from "./plan.js";

const AUTHOR = "maintbot";
const TAG = /\[maintbot (\w+)-(\w+)-(\w+)\]$/;

export interface Draft extends Span {
  matchers: Matcher[];
  createdBy: string;
  comment: string;
}

export interface Silence extends Draft {
  id: string;
  expired: boolean;
}

export interface Tagged extends Silence {
  key: string;
  /** Still as maintbot made it. One that a person has edited is theirs. */
  ours: boolean;
}

export function targetOf({ matchers }: Pick<Draft, "matchers">): string {
  const parts = matchers.map(({ name, value, isRegex, isEqual }) => JSON.stringify([name, value, isRegex, isEqual]));
  return fingerprint(parts.sort(compareText));
}

/** The start is left out, because Alertmanager moves one that is past to the present. */
function sealOf(silence: Pick<Draft, "matchers" | "end">): string {
  return fingerprint([targetOf(silence), Math.round(silence.end)]).slice(0, 8);
}

/** @param mark Random, and one maintenance's alone, so that installations may share an Alertmanager. */
export function draftOf(wanted: Wanted, mark: string, description: string): Draft {
  const { key, ...silence } = wanted;
  return { ...silence, createdBy: AUTHOR, comment: `${description} [maintbot ${mark}-${key}-${sealOf(wanted)}]` };
}

export function taggedWith(mark: string, silences: readonly Silence[]): Tagged[] {
  return silences.flatMap((silence) => {
    const [, found, key = "", seal] = TAG.exec(silence.comment) ?? [];
    return found === mark ? { ...silence, key, ours: silence.createdBy === AUTHOR && seal === sealOf(silence) } : [];
  });
}
