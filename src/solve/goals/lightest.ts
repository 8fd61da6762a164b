import { decimalGrid, fromGrid } from '../../base/decimals.js';
import { firstPassing, runningTotals, sum } from '../../base/numbers.js';
import type { Model } from '../model.js';
import { perUnit, sizeRange, uniformLimit } from '../model.js';
import type { LimitObjective } from './objective.js';
import { growingTotal, totalAt } from './objective.js';
import { leastOverShapes, residueOf } from './spreading.js';

/** The least total of the heaviest block. */
export function lightestObjective(values: readonly number[]): LimitObjective {
  const grid = decimalGrid(values);
  const amounts = grid.whole;
  let ofUnits: Float64Array | undefined;
  const within = (model: Model, cost: number): Model => {
    ofUnits ??= perUnit(model.plan, amounts);
    return { ...model, limits: [...model.limits, uniformLimit(ofUnits, model.slots, -Infinity, cost)] };
  };
  return {
    combine: 'max',
    amounts,
    blockCost: (block) => totalAt(block, amounts),
    growing: () => growingTotal(amounts, (load) => load),
    slack: () => Math.floor(grid.rounded / grid.step),
    value: (cost) => fromGrid(grid, cost),
    bound: (model) => lightestBound(model, amounts),
    within,
    at: within,
  };
}

function lightestBound(model: Model, amounts: readonly number[]): number {
  const { counts } = model;
  const total = sum(amounts);
  const count = total < 0 ? counts[0] : counts[counts.length - 1];
  const { base, step } = residueOf(amounts);
  const mean = Math.ceil(total / count);
  const mostUpTo = (top: number, size: number): number =>
    size * base + Math.floor((top - size * base) / step) * step;
  const ascending = runningTotals(amounts.toSorted((left, right) => left - right));
  let bound = Math.max(
    mean,
    leastOverShapes(model, (shape) =>
      Math.max(
        ascending[shape[shape.length - 1].size],
        firstPassing(
          mean,
          mean + step,
          (top) => sum(shape.map((part) => part.count * mostUpTo(top, part.size))) >= total,
        ),
      ),
    ),
  );
  if (base < 0) return bound;
  bound = Math.max(bound, Math.max(...amounts) + ascending[sizeRange(model)[0] - 1]);
  // Of the j × count + 1 heaviest units, some block holds j + 1.
  const heaviest = runningTotals(perUnit(model.plan, amounts).sort().reverse());
  for (let j = 0; j * count < model.units; j++) {
    bound = Math.max(bound, heaviest[j * count + 1] - heaviest[j * count - j]);
  }
  return bound;
}
