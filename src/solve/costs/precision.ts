// The one rule for numbers: how exact a goal's costs are, and when that is exact enough for a proof.
import { checkFinite } from '../../base/checks.js';
import { range } from '../../base/numbers.js';

/** No partition beats a proven value by more than this part of it. */
export const TOLERANCE = 1e-9;

export interface Precision {
  /** Costs within this of `cost` may be equal to it, for all that rounding lets one tell. */
  slack(cost: number): number;
  /** Whether no cost up to this one is rounded at all. */
  isExact(cost: number): boolean;
  /** A value nearer to 0 than this gets the tolerance of this one. It is in the user's units, and at most 1. */
  grain(): number;
  /** The most that the negative costs of a partition come to, where there may be any. */
  gains?(): number;
  /** Whether the cost is a sum of squares, so that a small fault costs next to nothing. */
  readonly isSquared?: boolean;
  /** Whether no items at all could bring the value below 0. */
  readonly isNeverNegative?: boolean;
}

export const EXACT: Precision = { slack: () => 0, isExact: () => true, grain: () => 1 };

/** The relative error of a sum over n items, with room for a few roundings in each term. */
export function roundingOf(n: number): number {
  return (4 * n + 512) * Number.EPSILON;
}

/** The least magnitude that is not 0, or 1 if that is less. */
export function grainOf(values: ArrayLike<number | undefined>): number {
  let grain = 1;
  for (let i = 0; i < values.length; i++) grain = Math.min(grain, Math.abs(values[i] || 1));
  return grain;
}

/**
 * For a sum of costs, of which the negative ones come to at most `gains` in any partition. One that is as good as the
 * incumbent then adds no large positive cost either, so a penalty of any size leaves the slack alone.
 */
export function sumPrecision(n: number, gains: number, isWhole: boolean, grain: number): Precision {
  const isExact = (cost: number): boolean => isWhole && Math.abs(cost) + 2 * gains < Number.MAX_SAFE_INTEGER;
  return {
    slack: (cost) => (isExact(cost) ? 0 : roundingOf(n) * Math.abs(cost) + 2 * roundingOf(n) * gains),
    isExact,
    grain: () => grain,
    gains: () => gains,
  };
}

/** For a sum of squared deviations, which as a vector are off by at most `error`. */
export function squarePrecision(n: number, error: number, isWhole: boolean, grain: number): Precision {
  const adding = sumPrecision(n, 0, isWhole && error === 0, grain);
  return {
    ...adding,
    isSquared: true,
    isNeverNegative: true,
    slack: (cost) => adding.slack(cost) + error * (2 * Math.sqrt(Math.max(cost, 0)) + error),
  };
}

/** The error of `excessOver`, as a part of its limit. */
export const EXCESS_ERROR = 4 * Number.EPSILON;

/** How far a deviation is past a limit. One that is on the limit, but for rounding, is within it. */
export function excessOver(deviation: number, limit: number): number {
  const excess = Math.abs(deviation) - limit;
  return excess > limit * EXCESS_ERROR ? excess : 0;
}

const MOST_PLACES = 6;

/** Costs that add up, such as those of pairs. None is NaN or -Infinity. */
interface Summands {
  /** A cost is the user's number times this. */
  readonly scale: number;
  readonly isWhole: boolean;
  /** The total of the negative costs' magnitudes. */
  readonly gains: number;
  readonly grain: number;
}

function magnitudesOf(costs: Float64Array): { total: number; gains: number } {
  let total = 0;
  let gains = 0;
  for (let i = 0; i < costs.length; i++) {
    if (costs[i] === Infinity) continue;
    total += Math.abs(costs[i]);
    gains += (Math.abs(costs[i]) - costs[i]) / 2;
  }
  return { total, gains };
}

function areWholeAt(costs: Float64Array, scale: number): boolean {
  for (let i = 0; i < costs.length; i++) if (Math.round(costs[i] * scale) / scale !== costs[i]) return false;
  return true;
}

/** Scales short decimals to whole numbers in place, so that their sums are exact. Other numbers stay as they are. */
export function toSummands(costs: Float64Array, kind: string): Summands {
  const { total, gains } = magnitudesOf(costs);
  checkFinite(`the total of the values of ${kind}`, total);
  const grain = grainOf(costs);
  const found = range(0, MOST_PLACES)
    .map((places) => 10 ** places)
    .find((scale) => total * scale < 2 ** 52 && areWholeAt(costs, scale));
  const scale = found ?? 1;
  if (scale > 1) for (let i = 0; i < costs.length; i++) costs[i] = Math.round(costs[i] * scale);
  return { scale, isWhole: found !== undefined, gains: gains * scale, grain };
}
