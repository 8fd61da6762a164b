import { checkArray } from '../../base/checks.js';
import { descending, sum } from '../../base/numbers.js';
import type { Of } from '../../base/types.js';
import type { Shape } from '../../rules/size-rule.js';
import { sizesIn, toShape } from '../../rules/size-rule.js';
import { leastOverShapes, leastSpread } from '../bounds/spreading.js';
import { reported } from '../costs/exact.js';
import type { SumObjective } from '../costs/objective.js';
import { squarePrecision } from '../costs/precision.js';
import type { GoalKind } from '../costs/reading.js';
import { readAmount, readMeasures } from '../costs/reading.js';
import { totalAt } from '../model/blocks.js';
import type { AveragedColumn } from './average/column.js';
import { columnCost, toColumn } from './average/column.js';
import { AverageTerm } from './average/term.js';

/** `undefined` is "not known": the item is left out of that measure. */
type Measure<T> = Of<T, number | undefined>;

/** The least Σ size × (block's mean − overall mean)² ÷ that measure's variance. */
export interface AverageGoal<T> {
  kind: 'average';
  of: Measure<T> | readonly Measure<T>[];
  /** A mean this near to the overall one is close enough: one number for all measures, or one for each. */
  within?: number | readonly number[];
}

export const AVERAGE: GoalKind<AverageGoal<unknown>> = {
  options: ['of', 'within'],
  *read({ of, within }, context) {
    const { name } = context;
    const measures = yield* readMeasures(`${name}.of`, of, context, true);
    const limits = Array.isArray(within)
      ? checkArray(`${name}.within`, within).map((each, i) => readAmount(`${name}.within[${i}]`, each))
      : new Array<number>(measures.length).fill(readAmount(`${name}.within`, within));
    if (limits.length !== measures.length)
      throw new RangeError(
        `${name}.within has ${limits.length} numbers, but there are ${measures.length} measures`,
      );
    const columns: AveragedColumn[] = [];
    for (const [i, values] of measures.entries()) {
      if (new Set([undefined, ...values]).size > 2) columns.push(toColumn(values, limits[i]));
      yield;
    }
    return averageObjective(context.items.length, columns);
  },
};

function averageObjective(n: number, columns: readonly AveragedColumn[]): SumObjective {
  const error = Math.sqrt(sum(columns.map((column) => column.error)));
  return {
    ...squarePrecision(n + columns.length, error, false, Math.min(1, ...columns.map(({ grain }) => grain))),
    combine: 'sum',
    blockCost: (block) =>
      sum(
        columns.map((column) =>
          columnCost(column, totalAt(block, column.amounts), totalAt(block, column.known)),
        ),
      ),
    growing() {
      const [totals, counts] = [columns.map(() => 0), columns.map(() => 0)];
      return (position) => {
        let cost = 0;
        for (let i = 0; i < columns.length; i++) {
          totals[i] += columns[i].amounts[position];
          counts[i] += columns[i].known[position];
          cost += columnCost(columns[i], totals[i], counts[i]);
        }
        return cost;
      };
    },
    unit: 1,
    least: 0,
    valueIn: (blocks) => reported(sum(columns.map((column) => column.valueIn(blocks)))),
    *warmUp() {
      for (const column of columns) {
        column.residue();
        column.valueIn([]);
        yield;
      }
    },
    bound: (model) =>
      Math.max(
        0,
        leastOverShapes(
          model,
          (shape) => sum(columns.map((column) => columnBound(column, shape))),
          columns.length,
        ),
      ),
    term: (layout) => new AverageTerm(layout, columns),
    markOf: (position) =>
      columns.map(({ amounts, known }) => (known[position] ? amounts[position] : '')).join(),
  };
}

/** The unknown values are shared out among the blocks in every way, as far as this many blocks × ways. */
const MOST_SHARED_BLOCKS = 16_000;

/** The shapes that the known values of a shape can have, or undefined where they are many. */
function knownShapes(shape: Shape, unknown: number): Shape[] | undefined {
  if (unknown === 0) return [shape];
  let ways = [sizesIn(shape)];
  let work = 0;
  for (let left = unknown; left > 0; left--) {
    // Taking from the first block of a size keeps the sizes ascending.
    const next = ways.flatMap((sizes) =>
      sizes.flatMap((size, i) => (size > (sizes[i - 1] ?? 0) ? [sizes.with(i, size - 1)] : [])),
    );
    work += next.length * next[0].length;
    if (work > MOST_SHARED_BLOCKS && left < unknown) return undefined;
    ways = [...new Map(next.map((sizes) => [sizes.join(), sizes])).values()];
  }
  return ways.map((sizes) => toShape(sizes.filter(Boolean).reverse()));
}

/** Whole totals cannot all hit their share. */
function columnBound(column: AveragedColumn, shape: Shape): number {
  const { base, step } = column.residue();
  const ideal = (size: number): number => (size * (column.total / column.count - base)) / step;
  const cost = (size: number, steps: number): number => columnCost(column, size * base + steps * step, size);
  const unknown = column.known.length - column.count;
  const shapes = knownShapes(shape, unknown);
  if (shapes) {
    const total = (column.total - column.count * base) / step;
    return Math.min(...shapes.map((each) => leastSpread(each, total, ideal, cost)));
  }
  // Each unknown value may free one block, and the others come as near as they can.
  const nearest = sizesIn(shape).map((size) => cost(size, Math.round(ideal(size))));
  return sum(nearest.sort(descending).slice(unknown));
}
