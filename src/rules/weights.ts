import { type DecimalGrid, decimalGrid, shiftPoint } from '../base/decimals.js';
import { sum } from '../base/numbers.js';

/** Weights and bounds as integers on one decimal grid, so that every sum is exact in any order. */
export interface GridWeights {
  readonly weights: readonly number[];
  readonly total: number;
  readonly min: number;
  readonly max: number;
}

/** A grid is too coarse for a bound if its rounding is over this part of the bound. */
const COARSE = 1e-6;

/** Weights that are far past the bounds all act alike, and are cut down where they would crowd out the bounds' digits. */
function gridFor(weights: readonly number[], min: number, max: number, plain: DecimalGrid): DecimalGrid {
  if (plain.rounded === 0) return plain;
  const ceiling = max < sum(weights) ? 2 * max || Number.MIN_VALUE : min;
  const isCoarse = ceiling > 0 && plain.rounded > COARSE * shiftPoint(ceiling, plain.places);
  return isCoarse ? decimalGrid(weights.map((weight) => Math.min(weight, ceiling))) : plain;
}

/** A weight that the grid rounds, such as 1/3, widens the bounds by one step. */
export function toGrid(
  weights: readonly number[],
  min = 0,
  max = Infinity,
  plain = decimalGrid(weights),
): GridWeights {
  const { whole, places, step, rounded } = gridFor(weights, min, max, plain);
  const least = Math.ceil((Math.round(shiftPoint(min, places)) - rounded) / step);
  const most = Math.floor((Math.round(shiftPoint(max, places)) + rounded) / step);
  const gridTotal = sum(whole);
  return {
    weights: whole,
    total: gridTotal,
    // Past the total, all bounds act alike; clipping keeps the arithmetic finite.
    min: Math.min(Math.max(least, min > 0 ? 1 : 0), gridTotal + 1),
    max: Math.min(most, gridTotal),
  };
}

/** The least and greatest size that a block within all the bounds can have. */
export function sizeBoundsOf(n: number, grids: readonly GridWeights[]): [least: number, most: number] {
  const bounds: [number, number] = [1, n];
  for (const { weights, min, max } of grids) {
    const ascending = weights.toSorted((left, right) => left - right);
    let most = 0;
    for (let load = 0; most < n && load + ascending[most] <= max; most++) load += ascending[most];
    let least = 0;
    for (let load = 0; least <= n && load < min; least++) load += ascending[n - 1 - least] ?? 0;
    bounds[0] = Math.max(bounds[0], least);
    bounds[1] = Math.min(bounds[1], most);
  }
  return bounds;
}
