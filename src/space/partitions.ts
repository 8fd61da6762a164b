import { checkWhole, wrongType } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import { range } from '../base/numbers.js';
import type { Rules } from '../base/types.js';
import { toPlainRules } from '../rules/plain-rules.js';
import { toPlan } from '../rules/plan.js';
import { Region } from './region.js';
import { ItemSpace } from './space.js';
import type { Space } from './types.js';

/**
 * The partitions of the items 0 … n-1 that obey `rules`.
 * @example partitions(4, { blockCount: 2 }).count() // 7n
 * @throws TypeError or RangeError for malformed rules, or for more than 10,000 items.
 */
export function partitions(n: number, rules?: Rules<number>): Space<number>;
/**
 * The partitions of `items` that obey `rules`. Items are told apart by position, and never compared.
 * @example [...partitions(['a', 'b'])] // [[['a', 'b']], [['a'], ['b']]]
 * @throws TypeError or RangeError for malformed rules, or for more than 10,000 items.
 */
export function partitions<T>(items: Iterable<T>, rules?: Rules<T>): Space<T>;
export function partitions<T>(source: number | Iterable<T>, rules: Rules<T> = {}): Space<T> {
  const items =
    typeof source === 'number' ? (range(0, checkWhole('n', source, 0, MAX_ITEMS) - 1) as T[]) : take(source);
  return new ItemSpace(items, new Region(toPlan(items.length, toPlainRules(items, rules))));
}

/** Stops at the limit, so that an endless iterable is refused too. */
function take<T>(source: Iterable<T>): T[] {
  if (typeof source?.[Symbol.iterator] !== 'function')
    throw wrongType('items', 'a number or an iterable', source);
  const items: T[] = [];
  for (const item of source) {
    if (items.push(item) > MAX_ITEMS) {
      const got = Array.isArray(source) ? source.length : 'more';
      throw new RangeError(`a space takes at most ${MAX_ITEMS} items, got ${got}`);
    }
  }
  return items;
}
