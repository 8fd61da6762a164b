import { decimalGrid, fromGrid } from '../../base/decimals.js';
import { ascending, descending, firstPassing, runningTotals, sum } from '../../base/numbers.js';
import type { Of } from '../../base/types.js';
import { loadRanges } from '../bounds/load-ranges.js';
import { leastOverShapes, residueOf } from '../bounds/spreading.js';
import { bigTotalAt, lazily, quotient, reported, toDecimals } from '../costs/exact.js';
import type { LimitObjective } from '../costs/objective.js';
import { countedBlocks, growingTotal } from '../costs/objective.js';
import { grainOf } from '../costs/precision.js';
import type { GoalKind } from '../costs/reading.js';
import { readNumbers } from '../costs/reading.js';
import { totalAt } from '../model/blocks.js';
import type { Model } from '../model/model.js';
import { perUnit, sizeRange, uniformLimit } from '../model/model.js';

/** The least total of the heaviest block. */
export interface LightestGoal<T> {
  kind: 'lightest';
  of: Of<T, number>;
}

export const LIGHTEST: GoalKind<LightestGoal<unknown>> = {
  options: ['of'],
  *read(goal, context) {
    return lightestObjective(yield* readNumbers(`${context.name}.of`, goal.of, context));
  },
};

function lightestObjective(values: readonly number[]): LimitObjective {
  const grid = decimalGrid(values);
  const amounts = grid.whole;
  const decimals = lazily(() => toDecimals(values));
  let ofUnits: Float64Array | undefined;
  const within = (model: Model, cost: number): Model => {
    ofUnits ??= perUnit(model.plan, amounts);
    const limit = uniformLimit(ofUnits, model.slots, -Infinity, Math.floor(cost));
    return { ...model, limits: [...model.limits, limit] };
  };
  return {
    combine: 'max',
    amounts,
    blockCost: (block) => totalAt(block, amounts),
    growing: () => growingTotal(amounts, (load) => load),
    slack: () => grid.rounded / grid.step,
    isExact: () => grid.rounded === 0,
    grain: lazily(() => grainOf(values)),
    unit: fromGrid(grid, 1),
    least: sum(amounts.map((amount) => Math.min(amount, 0))) - grid.rounded / grid.step,
    valueIn(blocks) {
      const loads = countedBlocks({}, blocks).map((block) => bigTotalAt(block, decimals().digits));
      const heaviest = loads.sort((left, right) => Number(right - left))[0];
      return reported(quotient(heaviest, decimals().one));
    },
    bound: (model) => lightestBound(model, amounts),
    within,
    at: within,
  };
}

/** The groups with little room leave more to the others. */
function boundByRoom(model: Model, amounts: readonly number[]): number {
  const { lows, highs } = loadRanges(model, amounts);
  const roomiest = highs.sort(descending).slice(0, model.counts.at(-1));
  const total = sum(amounts);
  const holdsAll = (top: number): boolean => sum(roomiest.map((high) => Math.min(high, top))) >= total;
  return firstPassing(Math.min(Math.max(...lows), total), total - 1, holdsAll);
}

function lightestBound(model: Model, amounts: readonly number[]): number {
  const { counts } = model;
  const total = sum(amounts);
  const count = total < 0 ? counts[0] : counts[counts.length - 1];
  const { base, step } = residueOf(amounts);
  const mean = Math.ceil(total / count);
  const mostUpTo = (top: number, size: number): number =>
    size * base + Math.floor((top - size * base) / step) * step;
  const lightest = runningTotals(amounts.toSorted(ascending));
  let bound = Math.max(
    mean,
    leastOverShapes(model, (shape) =>
      Math.max(
        lightest[shape[shape.length - 1].size],
        firstPassing(
          mean,
          mean + step,
          (top) => sum(shape.map((part) => part.count * mostUpTo(top, part.size))) >= total,
        ),
      ),
    ),
  );
  if (amounts.some((amount) => amount < 0)) return bound;
  if (model.groups) bound = Math.max(bound, boundByRoom(model, amounts));
  bound = Math.max(bound, Math.max(...amounts) + lightest[sizeRange(model)[0] - 1]);
  // Of the j × count + 1 heaviest units, some block holds j + 1.
  const heaviest = runningTotals(perUnit(model.plan, amounts).sort().reverse());
  for (let j = 0; j * count < model.units; j++) {
    bound = Math.max(bound, heaviest[j * count + 1] - heaviest[j * count - j]);
  }
  return bound;
}
