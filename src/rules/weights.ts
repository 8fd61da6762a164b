import { SIGNIFICANT_DIGITS, shiftPoint } from '../base/decimals.js';
import { greatestCommonDivisor, sum } from '../base/numbers.js';

/** Weights and bounds as integers on one decimal grid, so that every sum is exact in any order. */
export interface GridWeights {
  readonly weights: readonly number[];
  readonly total: number;
  readonly min: number;
  readonly max: number;
}

/**
 * The grid keeps 15 significant digits of the total, and every digit of whole weights up to 2^53.
 * A weight with more digits, such as 1/3, is rounded, and widens the bounds by one grid step.
 */
export function toGrid(weights: readonly number[], min = 0, max = Infinity): GridWeights {
  const total = sum(weights);
  let places = SIGNIFICANT_DIGITS - 1 - Number(total.toExponential().split('e')[1]);
  if (total <= Number.MAX_SAFE_INTEGER) places = Math.max(places, 0);

  const shifted = weights.map((weight) => shiftPoint(weight, places));
  const slack = shifted.filter((weight) => !Number.isInteger(weight)).length;
  const whole = shifted.map(Math.round);
  const step = whole.reduce(greatestCommonDivisor, 0) || 1;
  const least = Math.ceil((Math.round(shiftPoint(min, places)) - slack) / step);
  const most = Math.floor((Math.round(shiftPoint(max, places)) + slack) / step);
  const gridTotal = sum(whole) / step;
  return {
    weights: whole.map((weight) => weight / step),
    total: gridTotal,
    // Past the total, all bounds act alike; clipping keeps the arithmetic finite.
    min: Math.min(Math.max(least, min > 0 ? 1 : 0), gridTotal + 1),
    max: Math.min(most, gridTotal),
  };
}

/** The least and greatest size that a block within the bounds can have. */
export function sizeBoundsOf({ weights, min, max }: GridWeights): [least: number, most: number] {
  const ascending = weights.toSorted((left, right) => left - right);
  const n = weights.length;
  let most = 0;
  for (let load = 0; most < n && load + ascending[most] <= max; most++) load += ascending[most];
  let least = 0;
  for (let load = 0; least <= n && load < min; least++) load += ascending[n - 1 - least] ?? 0;
  return [Math.max(least, 1), most];
}
