import { sum } from '../../base/numbers.js';
import type { Of } from '../../base/types.js';
import { toShape } from '../../rules/size-rule.js';
import type { Categories } from '../costs/categories.js';
import { countsIn, toCategories } from '../costs/categories.js';
import { reported } from '../costs/exact.js';
import type { SumObjective } from '../costs/objective.js';
import { EXCESS_ERROR, excessOver, squarePrecision } from '../costs/precision.js';
import type { GoalKind } from '../costs/reading.js';
import { askEach, readAmount } from '../costs/reading.js';
import type { CellCost } from './mix/bound.js';
import { mixBound } from './mix/bound.js';
import { CellTerm, MixTerm } from './mix/terms.js';

/** The least Σ (a category's count in a block − its share by block size)². */
export interface MixGoal<T> {
  kind: 'mix';
  of: Of<T, unknown>;
  /** A count this near to its share is close enough. Only what lies past it is squared. */
  within?: number;
}

export const MIX: GoalKind<MixGoal<unknown>> = {
  options: ['of', 'within'],
  *read(goal, context) {
    const { name } = context;
    const within = readAmount(`${name}.within`, goal.within);
    return mixObjective(toCategories(yield* askEach(`${name}.of`, goal.of, context)), within);
  },
};

/** The cost is n² times the value: Σ (n × count − total × size)², which with no `within` is a whole number. */
function mixObjective(categories: Categories, within: number): SumObjective {
  const { n, of, totals, squares } = categories;
  const reach = reported(n * within);
  const cell: CellCost = (total, size, count) => excessOver(n * count - total * size, reach) ** 2;
  const alike = toShape(totals);
  const blockCost = (block: readonly number[]): number => {
    const present = new Map<number, number>();
    let cost = 0;
    for (const [category, count] of countsIn(block, of)) {
      cost += cell(totals[category], block.length, count);
      present.set(totals[category], (present.get(totals[category]) ?? 0) + 1);
    }
    for (const { size: total, count } of alike)
      cost += (count - (present.get(total) ?? 0)) * cell(total, block.length, 0);
    return cost;
  };
  // The parts of a `MixTerm` cancel, which is exact only while they stay below 2^53.
  const isPlain = within === 0 && (2 * n * n * squares < Number.MAX_SAFE_INTEGER || totals.length > 100);
  const isWhole = Number.isInteger(reach);
  return {
    ...squarePrecision(n, isWhole ? 0 : n * reach * EXCESS_ERROR, isWhole, 1 / n ** 2),
    combine: 'sum',
    blockCost,
    growing: within === 0 ? () => growingMix(categories) : undefined,
    unit: 1 / n ** 2,
    least: 0,
    valueIn: (blocks) => sum(blocks.map(blockCost)) / n ** 2,
    bound: (model) => mixBound(model, categories, cell),
    term: (layout) => (isPlain ? new MixTerm(layout, categories) : new CellTerm(layout, categories, reach)),
    markOf: (position) => of[position],
  };
}

/** Adds each item's change to the cost, whose terms stay small enough to be exact. */
function growingMix({ n, of, totals, squares }: Categories): (position: number) => number {
  const counts = new Int32Array(totals.length);
  // weighted = Σ total × (n × count − total × size), over the categories.
  let [cost, size, weighted] = [0, 0, 0];
  return (position) => {
    const total = totals[of[position]];
    const deviation = n * counts[of[position]]++ - total * size++;
    cost += 2 * (n * deviation - weighted) + n * n - 2 * n * total + squares;
    weighted += n * total - squares;
    return cost;
  };
}
