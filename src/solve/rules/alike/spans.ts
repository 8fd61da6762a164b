import type { Spans } from '../../../rules/alike.js';

/** Sorts some items or units by their spans. */
export function inOrder({ from, to }: Spans, some: number[]): number[] {
  return some.sort((left, right) => from[left] - from[right] || to[left] - to[right]);
}

/** Two of some items that are unlike, if any are. There is at least one item. */
export function unlikePairIn(
  { from, to }: Spans,
  positions: readonly number[],
): [number, number] | undefined {
  const lowest = positions.reduce((leader, each) => (to[each] < to[leader] ? each : leader));
  const stray = positions.find((each) => from[each] > to[lowest]);
  return stray === undefined ? undefined : [lowest, stray];
}
