// In a multiset, equal items stand side by side, and `copies` gives the length of each such run.
import { runningTotals } from '../base/numbers.js';
import type { Labels } from '../base/types.js';

/** kinds[position] = the number of its run. */
export function kindsAt(copies: readonly number[]): number[] {
  return copies.flatMap((count, kind) => new Array<number>(count).fill(kind));
}

/**
 * The least labels among those that differ only by swapping equal items, given each item's block under any naming.
 * Blocks that hold more of the earlier kinds come first, and within a run labels do not fall.
 */
export function leastLabels(copies: readonly number[], blockOf: ArrayLike<number>, labels: Labels): Labels {
  const blocks = new Map<number, number[]>();
  kindsAt(copies).forEach((kind, position) => {
    if (!blocks.has(blockOf[position])) blocks.set(blockOf[position], []);
    blocks.get(blockOf[position])?.push(kind);
  });
  const ordered = [...blocks.values()].sort((left, right) => {
    const at = left.findIndex((kind, i) => kind !== right[i]);
    return at < 0 || at >= right.length ? right.length - left.length : left[at] - right[at];
  });
  const next = runningTotals(copies);
  for (const [label, kinds] of ordered.entries()) for (const kind of kinds) labels[next[kind]++] = label;
  return labels;
}
