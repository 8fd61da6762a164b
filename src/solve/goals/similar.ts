import { checkFinite } from '../../base/checks.js';
import { sum } from '../../base/numbers.js';
import type { Of } from '../../base/types.js';
import type { Plan } from '../../rules/plan.js';
import { bestRuns, SortedRuns } from '../bounds/runs.js';
import { square } from '../bounds/spreading.js';
import { bigTotalAt, lazily, quotient, reported, toDecimals } from '../costs/exact.js';
import type { SumObjective } from '../costs/objective.js';
import { countedBlocks } from '../costs/objective.js';
import { grainOf, squarePrecision } from '../costs/precision.js';
import type { GoalKind } from '../costs/reading.js';
import { readMeasures } from '../costs/reading.js';
import { completed } from '../engine/clock.js';
import type { Blocks } from '../model/blocks.js';
import type { Model } from '../model/model.js';
import { sizeRange } from '../model/model.js';
import { SimilarTerm, spreadIn } from './similar/term.js';

/** The least Σ (item − its block's mean)², in the measures' own units: k-means. */
export interface SimilarGoal<T> {
  kind: 'similar';
  of: Of<T, number> | readonly Of<T, number>[];
}

export const SIMILAR: GoalKind<SimilarGoal<unknown>> = {
  options: ['of'],
  *read(goal, context) {
    const measures = yield* readMeasures(`${context.name}.of`, goal.of, context, false);
    for (const values of measures)
      checkFinite(`the squares of ${context.name}.of`, squaresOf(values) * values.length);
    return similarObjective(context.model.plan, measures);
  },
};

/** For a bound, cutting the measures may look at about this many runs in all, which takes some 80 ms. */
const MOST_RUNS = 3e6;

const squaresOf = (values: ArrayLike<number>): number => sum(Array.from(values, square));

function exactSpread(values: readonly number[]): (blocks: Blocks) => number {
  const decimals = lazily(() => toDecimals(values));
  return (blocks) => {
    const { digits, one } = decimals();
    const spreads = countedBlocks({}, blocks).map((block) => {
      const squares = block.reduce((all, position) => all + digits[position] ** 2n, 0n);
      return quotient(
        BigInt(block.length) * squares - bigTotalAt(block, digits) ** 2n,
        BigInt(block.length) * one * one,
      );
    });
    return sum(spreads);
  };
}

function similarObjective({ n, unitOf }: Plan, measures: readonly (readonly number[])[]): SumObjective {
  const columns = measures.map((values) => {
    const middle = Float64Array.from(values).sort()[n >> 1];
    return Float64Array.from(values, (value) => value - middle);
  });
  const squares = columns.map(squaresOf);
  // A decimal is off by a part of itself as a float, and any number by a part of its distance from a mean.
  const written = sum(measures.filter((values) => !values.every(Number.isSafeInteger)).map(squaresOf));
  const error = Number.EPSILON * Math.sqrt(written + 4 * sum(squares));
  const grain = Math.min(1, ...measures.map(grainOf)) ** 2;
  const valuers = measures.map(exactSpread);
  const runs = columns.map((column) => lazily(() => new SortedRuns(column, unitOf)));
  // Each measure by itself is best cut into runs. The widest ones are worth the time.
  const bound = (model: Model): number => {
    const affordable = MOST_RUNS / (model.counts[model.counts.length - 1] * n * Math.log2(n + 1));
    const widest = [...squares.keys()]
      .sort((left, right) => squares[right] - squares[left])
      .slice(0, affordable);
    const leastOf = (own: SortedRuns): number =>
      (completed(bestRuns(own, model.counts, sizeRange(model)))?.cost ?? 0) - own.doubt;
    return sum(widest.map((measure) => Math.max(leastOf(runs[measure]()), 0)));
  };
  return {
    ...squarePrecision(n * columns.length, error, false, grain),
    combine: 'sum',
    gathers: true,
    blockCost: (block) => sum(columns.map((column) => spreadIn(block, column))),
    // Welford's way, which loses no digits.
    growing() {
      const means = new Float64Array(columns.length);
      let [cost, size] = [0, 0];
      return (position) => {
        size++;
        for (let i = 0; i < columns.length; i++) {
          const gap = columns[i][position] - means[i];
          means[i] += gap / size;
          cost += (gap * gap * (size - 1)) / size;
        }
        return cost;
      };
    },
    unit: 1,
    least: 0,
    valueIn: (blocks) => reported(sum(valuers.map((valuer) => valuer(blocks)))),
    bound,
    runs: columns.length === 1 ? runs[0] : undefined,
    term: (layout) => new SimilarTerm(layout, columns),
    markOf: (position) => columns.map((column) => column[position]).join(),
  };
}
