import { checkChoice, checkOptions, checkType, show, wrongType } from '../base/checks.js';
import { newLabels } from '../base/labels.js';
import { sum } from '../base/numbers.js';
import { blockTest, type ItemSet, membersOf } from '../counting/subsets/item-sets.js';
import { Recurrence } from '../counting/subsets/recurrence.js';
import { kindsAt, leastLabels } from '../rules/multiset.js';
import { groupByLabel } from '../space/blocks.js';
import { wholeRegionOf } from '../space/space.js';
import type { Space } from '../space/types.js';
import { fillTables } from '../subsets/dense.js';
import { affordableMethod, tabulate } from '../subsets/method.js';

export interface BestOptions<T> {
  /** Called at most once for each block. An infinite score in the losing direction forbids the block. */
  score: (block: T[]) => number;
  goal: 'min' | 'max';
  /** How the blocks' scores make the partition's; `'sum'` by default. */
  combine?: 'sum' | 'min' | 'max';
  /** Called with rising fractions, the last of which is 1. */
  onProgress?: (fraction: number) => void;
}

type Combine = 'sum' | 'min' | 'max';

const ADVICE = 'use solve, which takes 10000 items and says how good its answer is';

/** A maximum is found as the minimum of the negated scores, which swaps min and max. */
const NEGATED: Record<Combine, Combine> = { sum: 'sum', min: 'max', max: 'min' };

/**
 * The exact best partition, where its score is made of its blocks' scores, or `undefined` if none qualifies.
 * Takes about 3^(n-1) / 2 steps, and fewer under size rules.
 * @example best(partitions([3, 1, 2], { blockCount: 2 }), { score: total, goal: 'min', combine: 'max' })
 * @throws RangeError for a slice, a score of NaN, or a search past the limits in docs/limits.md.
 */
export function best<T>(
  space: Space<T>,
  options: BestOptions<T>,
): { blocks: T[][]; score: number } | undefined {
  const { plan } = wholeRegionOf(space, 'best');
  checkOptions('options', options, ['score', 'goal', 'combine', 'onProgress']);
  const { score, goal, combine = 'sum', onProgress } = options;
  checkType('score', score, 'function');
  checkChoice('goal', goal, ['min', 'max']);
  checkChoice('combine', combine, ['sum', 'min', 'max']);
  if (onProgress !== undefined) checkType('onProgress', onProgress, 'function');

  const items = [...space.items];
  const sign = goal === 'min' ? 1 : -1;
  const costOf = (block: ItemSet): number => {
    const value = score(membersOf(block, items));
    if (typeof value === 'number' && !Number.isNaN(value)) return sign * value;
    const name = `the score of ${show(membersOf(block, items))}`;
    throw typeof value === 'number' ? new RangeError(`${name} is NaN`) : wrongType(name, 'a number', value);
  };
  // In a multiset, blocks that differ only in which copies they hold are one block.
  const kinds = plan.rules.multiset && kindsAt(plan.rules.multiset);
  const known = new Map<string, number>();
  const costOnce = (block: ItemSet): number => {
    const key = String.fromCharCode(...membersOf(block, kinds as number[]));
    if (!known.has(key)) known.set(key, costOf(block));
    return known.get(key) as number;
  };
  let reported = 0;
  const report = (fraction: number): void => {
    if (fraction > reported) onProgress?.(fraction);
    reported = Math.max(reported, fraction);
  };
  const search = (): ReturnType<Recurrence['leastBlocks']> => {
    const algebra = `min-${goal === 'min' ? combine : NEGATED[combine]}` as const;
    // The least of a forbidden block and a good one must stay forbidden, which the kernel cannot do.
    const { graph, isDense } = affordableMethod(plan, 'best', ADVICE, algebra !== 'min-min');
    const weigh = plan.rules.multiset?.some((copies) => copies > 1) ? costOnce : costOf;
    // Where all blocks are scored first, that counts as half of the work.
    const weights = isDense
      ? tabulate(plan, graph, Infinity, weigh, (part) => report(part / 2)).weights
      : undefined;
    const recurrence = new Recurrence({
      n: plan.n,
      graph,
      algebra,
      weights,
      allows: blockTest(plan),
      weigh,
      onProgress: (part) => report(isDense ? (1 + part) / 2 : part),
    });
    if (isDense) fillTables(recurrence);
    return recurrence.leastBlocks();
  };

  const chosen = plan.emptyBecause ? undefined : plan.n === 0 ? [] : search();
  onProgress?.(1);
  if (!chosen) return undefined;
  const scores = chosen.map(({ cost }) => sign * cost);
  const labels = newLabels(plan.n, chosen.length).map((_, position) =>
    chosen.findIndex(({ block }) => (block >> (plan.n - 1 - position)) & 1),
  );
  return {
    blocks: groupByLabel(
      plan.rules.multiset ? leastLabels(plan.rules.multiset, labels, labels.slice()) : labels,
      items,
    ),
    score: combine === 'sum' ? sum(scores) : Math[combine](...scores),
  };
}
