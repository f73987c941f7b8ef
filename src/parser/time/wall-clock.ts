import { createRequire } from "node:module";
import type * as Luxon from "luxon";
import { DAY } from "./clocks.js";

// Most notices give UTC. Loading luxon and its first Intl formatter takes longer than reading one, so it waits.
const load = createRequire(import.meta.url);

function regionNamed(name: string): Luxon.IANAZone {
  return (load("luxon") as typeof Luxon).IANAZone.create(name);
}

export function isRegion(name: string): boolean {
  return regionNamed(name).isValid;
}

export interface RegionOffset {
  /** Minutes east of UTC. */
  offset: number;
  /** The clocks change then, so the time comes twice or not at all. */
  unclear: boolean;
}

/** The offset of a region while its clocks show `wall`, which is given as if it were UTC. */
export function offsetIn(region: string, wall: number): RegionOffset {
  const zone = regionNamed(region);
  const [before, after] = [zone.offset((wall - DAY) * 1000), zone.offset((wall + DAY) * 1000)];
  if (before === after) return { offset: before, unclear: false };
  const fitting = [before, after].filter((offset) => zone.offset((wall - offset * 60) * 1000) === offset);
  return { offset: fitting[0] ?? before, unclear: fitting.length !== 1 };
}
