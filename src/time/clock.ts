/** The present in Unix seconds, with a fraction. */
export type Clock = () => number;

export const MINUTE = 60;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Unix seconds; the end is not part of it, so spans that merely touch do not overlap. */
export interface Span {
  start: number;
  end: number;
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function toDate(seconds: number): Date {
  return new Date(Math.round(seconds * 1000));
}

export function toSeconds(date: Date): number {
  return date.getTime() / 1000;
}
