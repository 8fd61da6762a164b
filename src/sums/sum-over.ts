import { sum } from '../base/numbers.js';
import type { Space } from '../space/types.js';
import { blockWeights, solved } from './block-weights.js';
import { BySize } from './by-size.js';
import { exactBySize } from './exact-by-size.js';
import { exactSum } from './exact-sum.js';
import type { Factor, Factors } from './factors.js';
import { CheckedFactors } from './factors.js';
import { allowedSizesOf, shapesOf } from './size-tables.js';
import { toNumber, wide } from './wide.js';

function sumBySize<T>(factors: CheckedFactors<T>): Factor {
  const { plan, given } = factors;
  // One factor tells the type of all.
  if (given.ofCount) factors.of('ofCount', plan.mostBlocks);
  else factors.of('ofSize', plan.n === 0 ? 1 : (shapesOf(plan)[0]?.shape[0].size ?? allowedSizesOf(plan)[0]));
  const exact = (name: 'ofSize' | 'ofCount') => (number: number) =>
    (factors.of(name, number) as bigint) ?? 1n;
  const rough = (name: 'ofSize' | 'ofCount') => (number: number) =>
    wide((factors.of(name, number) as number) ?? 1);
  return factors.type === 'bigint'
    ? exactBySize(plan, exact('ofSize'), given.ofCount && exact('ofCount'))
    : toNumber(new BySize(plan, rough('ofSize'), given.ofCount && rough('ofCount')).total);
}

function sumBySubsets<T>(factors: CheckedFactors<T>): Factor {
  const { plan } = factors;
  factors.of('ofCount', plan.mostBlocks);
  const table = blockWeights(factors);
  const ofCount = <F extends Factor>(): ((blocks: number) => F) | undefined =>
    factors.given.ofCount && ((blocks) => factors.of('ofCount', blocks) as F);
  if (factors.type === 'bigint') return exactSum(plan, table, ofCount<bigint>());
  return sum(solved(plan, table.method, { algebra: 'sum', weights: table.weights }, ofCount<number>()).roots);
}

/**
 * The sum of the weights of all partitions, found without listing them. Factors may have either sign.
 * @example sumOver(partitions(4), { ofCount: (blocks) => 2 ** blocks }) // 94
 * @throws RangeError for a slice, a multiset, a factor or a sum that is not finite, or work past the limits in docs/limits.md.
 */
export function sumOver<T>(space: Space<T>, factors: Factors<T, number>): number;
/**
 * The same, exactly.
 * @example sumOver(partitions(4), { ofBlock: (block) => BigInt(block.length) }) // 41n
 * @throws TypeError if some factors are numbers.
 */
export function sumOver<T>(space: Space<T>, factors: Factors<T, bigint>): bigint;
export function sumOver<T>(space: Space<T>, given: Factors<T, Factor>): Factor {
  const factors = new CheckedFactors('sumOver', space, given);
  let total: Factor = 0;
  if (!factors.plan.emptyBecause) total = factors.isBySize ? sumBySize(factors) : sumBySubsets(factors);
  // Where no partition has asked for a factor, one is asked for its type.
  if (!factors.type) factors.of(given.ofCount ? 'ofCount' : 'ofSize', 1);
  if (factors.type === 'bigint') return BigInt(total);
  if (!Number.isFinite(total))
    throw new RangeError(
      'the sum is too large for a number; use bigint factors, or the logTotal of distribution',
    );
  return (total as number) + 0;
}
