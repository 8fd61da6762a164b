// A temperature is steered to a rate of uphill moves, so that it needs no scale from the goal.

/** A correction multiplies the temperature by at most e to this. */
const MOST_CORRECTION = 0.3;
/** Too many rises count for at most this many times as much as none at all do. */
const MOST_EXCESS = 3;

/** Falls by the same factor in each equal part of the way. */
export const between = (first: number, last: number, progress: number): number =>
  first * (last / first) ** progress;

/** How hard to correct after a batch: hard at first, to find the scale, and then as gently as `least`. */
export function correctionAfter(batch: number, least: number): number {
  return Math.min(Math.max(least, 2 / (batch + 1)), MOST_CORRECTION);
}

/** The next temperature, where `seen` moves went uphill and `wanted` should have. */
export function steered(temperature: number, correction: number, wanted: number, seen: number): number {
  return temperature * Math.exp(correction * Math.max((wanted - seen) / Math.max(wanted, 1), -MOST_EXCESS));
}
