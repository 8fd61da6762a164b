import { checkWhole, show, wrongType } from '../base/checks.js';
import { MAX_ITEMS } from '../base/limits.js';
import { range } from '../base/numbers.js';
import { positionsByValue } from '../base/positions.js';
import type { Rules } from '../base/types.js';
import { kindsAt } from '../rules/multiset.js';
import { JUDGED_RULES, toPlainRules } from '../rules/plain-rules.js';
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
  const items = itemsFrom(source);
  return new ItemSpace(items, new Region(toPlan(items.length, toPlainRules(items, rules))));
}

export function itemsFrom<T>(source: number | Iterable<T>): T[] {
  return typeof source === 'number'
    ? (range(0, checkWhole('n', source, 0, MAX_ITEMS) - 1) as T[])
    : take(source);
}

/**
 * The partitions of items among which equal ones, as a `Map` sees them, are interchangeable. The space's `items`
 * have equal ones side by side, in order of first appearance.
 * @example [...multisetPartitions([1, 1, 2])].length // 4
 * @throws RangeError for any rule but those on counts, sizes and weights, and as `partitions` does.
 */
export function multisetPartitions<T>(items: Iterable<T>, rules: Rules<T> = {}): Space<T> {
  if (typeof items === 'number') throw wrongType('items', 'an iterable', items);
  const given = take(items);
  const runs = positionsByValue(given);
  const sorted = runs.flat().map((position) => given[position]);
  const refused = (['together', 'apart', 'consecutive', 'noncrossing', ...JUDGED_RULES] as const).find(
    (name) => (name === 'connected' ? rules?.[name] : [rules?.[name] || []].flat().length > 0),
  );
  if (refused)
    throw new RangeError(`a multiset takes only the rules on counts, sizes and weights, not ${refused}`);
  const plain = { ...toPlainRules(sorted, rules), multiset: runs.map(({ length }) => length) };
  const kinds = kindsAt(plain.multiset);
  for (const { weights } of plain.blockWeight ?? []) {
    const odd = weights.findIndex((weight, i) => kinds[i] === kinds[i - 1] && weight !== weights[i - 1]);
    if (odd >= 0)
      throw new RangeError(
        `equal items must weigh the same, but ${show(sorted[odd])} weighs ${weights[odd - 1]} and ${weights[odd]}`,
      );
  }
  return new ItemSpace(sorted, new Region(toPlan(sorted.length, plain)));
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
