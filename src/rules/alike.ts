// `alike` as spans on a line. Items may share a block just if their spans share a point, and so just if every two may.

import { checkFinite, checkOptions, checkType, checkWhole, show } from '../base/checks.js';
import { MAX_WEIGHTS } from '../base/limits.js';
import { firstPassing, sortedSet } from '../base/numbers.js';
import type { Alike } from '../base/types.js';

/** One span for each item, or for each unit: the whole numbers from from[i] to to[i], inclusive. */
export interface Spans {
  readonly from: readonly number[];
  readonly to: readonly number[];
}

export function readAlike<T>(rules: Alike<T> | readonly Alike<T>[], items: readonly T[]): Spans[] {
  if (!Array.isArray(rules)) return [toSpans('alike', rules as Alike<T>, items)];
  checkWhole('the length of alike', rules.length, 0, MAX_WEIGHTS);
  return Array.from(rules, (rule, i) => toSpans(`alike[${i}]`, rule, items));
}

/** A value's span runs from its own rank to that of the greatest value within reach. No value spans them all. */
function toSpans<T>(name: string, rule: Alike<T>, items: readonly T[]): Spans {
  checkOptions(name, rule, ['of', 'within']);
  checkType(`${name}.of`, rule.of, 'function');
  const { within } = rule as { within?: number };
  const isMeasured = within !== undefined;
  if (isMeasured && checkFinite(`${name}.within`, within) < 0)
    throw new RangeError(`${name}.within must not be negative, got ${within}`);
  const values = items.map((item, position) => {
    const value = rule.of(item, position) as number | undefined;
    if (isMeasured && value !== undefined && !Number.isFinite(value))
      checkFinite(`${name}.of(${show(item)})`, value);
    return value;
  });
  const given = values.filter((value) => value !== undefined);
  const ranked = isMeasured ? sortedSet(given) : [...new Set(given)];
  const ranks = new Map<unknown, number>(ranked.map((value, rank) => [value, rank]));
  const reaches = ranked.map((least, rank) =>
    within ? firstPassing(rank, ranked.length - 1, (i) => !areWithin(least, ranked[i], within)) - 1 : rank,
  );
  return {
    from: values.map((value) => ranks.get(value) ?? 0),
    to: values.map((value) => reaches[ranks.get(value) ?? -1] ?? ranked.length),
  };
}

/** Forgives what floats add to decimals: 0.4 - 0.1 is over 0.3. The cap keeps large whole numbers exact. */
function areWithin(least: number, most: number, within: number): boolean {
  return most - least - within <= Math.min(2 * Number.EPSILON * (Math.abs(least) + Math.abs(most)), 0.001);
}

/** Whether some rule keeps the two apart. A unit is unlike itself if its own members are unlike. */
export function areUnlike(rules: readonly Spans[], one: number, other: number): boolean {
  return rules.some(({ from, to }) => from[one] > to[other] || from[other] > to[one]);
}

/** The span that the members of each list share. It is empty, with its ends crossed, where they share none. */
export function sharedSpans({ from, to }: Spans, lists: readonly (readonly number[])[]): Spans {
  return {
    from: lists.map((list) => Math.max(...list.map((member) => from[member]))),
    to: lists.map((list) => Math.min(...list.map((member) => to[member]))),
  };
}
