import { checkOptions, checkWhole, wrongType } from '../base/checks.js';
import { newLabels, renumber } from '../base/labels.js';
import { range, sum } from '../base/numbers.js';
import { positionFinder } from '../base/positions.js';
import { wordsFor } from '../random/sample.js';
import { obeys } from '../rules/obeys.js';
import { groupByLabel, labelsOrFault } from '../space/blocks.js';
import type { Space } from '../space/types.js';
import { blockWeights } from './block-weights.js';
import { BySize } from './by-size.js';
import { BySubsets } from './by-subsets.js';
import type { Factors } from './factors.js';
import { CheckedFactors } from './factors.js';
import { logOf, wideOfLog } from './wide.js';

/** Partitions, each as likely as its weight. */
export interface Distribution<T> {
  /** The natural log of the sum of all weights. */
  readonly logTotal: number;
  /**
   * Blocks and items may come in any order. It is -Infinity for a partition that breaks a rule.
   * @throws RangeError unless the blocks hold every item once.
   */
  logProbability(blocks: Iterable<Iterable<T>>): number;
  /** [k] = the chance of k blocks, for k from 0 to n. */
  blockCounts(): number[];
  /** [a][b] = the chance that the items at positions a and b share a block. */
  together(): number[][];
  /** Independent draws, without end unless `count` is given. A seed gives the same draws in every release. */
  samples(options?: { seed?: number; count?: number }): IterableIterator<T[][]>;
}

function listed<T>(name: string, value: Iterable<T>): T[] {
  if (typeof value?.[Symbol.iterator] !== 'function') throw wrongType(name, 'an iterable', value);
  return [...value];
}

/**
 * The exact distribution in which a partition's weight is the product of its factors. They are given as natural
 * logs, and -Infinity forbids.
 * @example distribution(partitions(3), { ofCount: (blocks) => blocks * Math.LN2 }).blockCounts() // [0, 2/22, 12/22, 8/22]
 * @throws RangeError for a slice, a multiset, a log of NaN, a total weight of zero, or work past the limits in docs/limits.md.
 */
export function distribution<T>(space: Space<T>, logFactors: Factors<T, number>): Distribution<T> {
  const factors = new CheckedFactors('distribution', space, logFactors);
  const { plan, items } = factors;
  const noWeight = (cause: string): Error =>
    new RangeError(`the total weight is zero, so there is no distribution: ${cause}`);
  if (plan.emptyBecause) throw noWeight('no partition obeys the rules');
  const ofSize = (size: number): number => (factors.of('ofSize', size) as number) ?? 0;
  const ofCount = (blocks: number): number => (factors.of('ofCount', blocks) as number) ?? 0;
  const method = factors.isBySize
    ? new BySize(
        plan,
        (size) => wideOfLog(ofSize(size)),
        logFactors.ofCount && ((blocks) => wideOfLog(ofCount(blocks))),
      )
    : new BySubsets(plan, blockWeights(factors), logFactors.ofCount && ofCount);
  const logTotal = method instanceof BySize ? logOf(method.total) : method.logTotal;
  if (!(logTotal > -Infinity)) throw noWeight('every partition breaks a rule or has a factor of -Infinity');
  const positionOf = positionFinder(items);
  const known: { blockCounts?: number[]; together?: number[][] } = {};

  function* drawn(uniform: () => number, count: number): Generator<T[][]> {
    for (let given = 0; given < count; given++)
      yield groupByLabel(renumber(method.draw(uniform), newLabels(plan.n, plan.mostBlocks)), items);
  }
  return Object.freeze({
    logTotal,
    logProbability(blocks: Iterable<Iterable<T>>): number {
      const labels = labelsOrFault(
        listed('blocks', blocks).map((block, i) => listed(`blocks[${i}]`, block)),
        items,
        positionOf,
      );
      if (typeof labels === 'string') throw new RangeError(labels);
      if (!obeys(plan, labels)) return -Infinity;
      const logs = groupByLabel(labels, range(1, plan.n)).map((places) =>
        method instanceof BySize
          ? ofSize(places.length)
          : method.logs[sum(places.map((place) => 2 ** (plan.n - place)))],
      );
      return Math.min(sum(logs) + ofCount(logs.length) - logTotal, 0);
    },
    blockCounts(): number[] {
      known.blockCounts ??= method.blockCounts();
      return [...known.blockCounts];
    },
    together(): number[][] {
      known.together ??= method.together();
      return known.together.map((row) => [...row]);
    },
    samples(options: { seed?: number; count?: number } = {}): IterableIterator<T[][]> {
      checkOptions('options', options, ['seed', 'count']);
      const { seed, count = Infinity } = options;
      const words = wordsFor(seed);
      return drawn(
        () => ((words() >>> 11) * 2 ** 32 + words()) / 2 ** 53,
        count === Infinity ? count : checkWhole('count', count),
      );
    },
  });
}
