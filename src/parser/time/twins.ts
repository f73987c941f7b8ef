// Notices often give each window twice or more: in UTC and in one or several local zones.
import { HOUR } from "./clocks.js";
import type { Night } from "./resolve.js";
import { isUtc, zoneKey } from "./zones.js";

/** Some carriers write 00:01 locally, to make the day plain, for what is a full hour in UTC. */
const SLACK = 120;

function keyOf(night: Night): string {
  return zoneKey(night.span.start.zone);
}

function offsetsOf(night: Night): number[] {
  return night.span.start.zone?.offsets ?? [];
}

function canDifferBy(seconds: number, a: Night, b: Night): boolean {
  const [ours, theirs] = [offsetsOf(a), offsetsOf(b)];
  if (ours.length === 0 || theirs.length === 0) {
    return Math.abs(seconds) <= 14 * HOUR && Math.abs(seconds - Math.round(seconds / 900) * 900) <= SLACK;
  }
  return ours.some((one) => theirs.some((other) => Math.abs(seconds - (one - other) * 60) <= SLACK));
}

function agree(a: Night, b: Night): boolean {
  return (
    canDifferBy(a.start - b.start, a, b) &&
    (a.end === undefined || b.end === undefined || canDifferBy(a.end - b.end, a, b))
  );
}

/** Keeps the nights of the most exact zone, and of another zone only those that it alone has. */
export function withoutTwins(nights: Night[], doubts: string[]): Night[] {
  const groups = new Map<string, Night[]>();
  for (const night of nights) groups.set(keyOf(night), [...(groups.get(keyOf(night)) ?? []), night]);
  if (groups.size < 2) return nights;
  const best =
    nights.find(({ span }) => isUtc(span.start.zone)) ??
    nights.find((night) => offsetsOf(night).length > 0) ??
    nights[0];
  const kept = (best && groups.get(keyOf(best))) ?? [];
  return nights.filter((night) => {
    if (best && keyOf(night) === keyOf(best)) return true;
    if (kept.some((other) => agree(night, other))) return false;
    const beside = kept.filter((other) => Math.abs(other.span.origin.line - night.span.origin.line) < 6);
    const [first] = beside;
    // Nights on either side of a change of clocks may each carry their own offset.
    if (!first || (offsetsOf(night).length === 1 && offsetsOf(first).length === 1 && !isUtc(first.span.start.zone)))
      return true;
    const near = beside.find((other) => Math.abs(other.start - night.start) < 40 * HOUR);
    const isTwin =
      near !== undefined &&
      night.span.start.zone !== undefined &&
      (groups.get(keyOf(night))?.length ?? 0) <= kept.length;
    const used = isTwin ? "the second was used" : "both were kept";
    doubts.push(`"${night.span.source}" and "${(near ?? first).span.source}" are not the same time; ${used}`);
    return !isTwin;
  });
}
