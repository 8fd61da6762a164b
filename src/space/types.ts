import type { Index, Labels } from '../base/types.js';
import type { BatchCursor } from '../walk/batch-cursor.js';
import type { SpaceCursor } from '../walk/cursor.js';

/**
 * All partitions of some items that obey some rules, in lexicographic order of labels.
 * Immutable and lazy. Iterating yields fresh arrays of blocks.
 *
 * Methods that count or index throw a `RangeError` past the limits in docs/limits.md.
 */
export interface Space<T> extends Iterable<T[][]> {
  readonly items: readonly T[];
  /** The exact number of partitions, found without listing them. */
  count(): bigint;
  /** The partition at `index`. A negative index counts from the end, as in `Array.at`. */
  at(index: Index): T[][] | undefined;
  /**
   * The index of a partition whose blocks and items come in any order, or `-1n` if it is absent.
   * @throws RangeError if it names a value that several items share.
   */
  indexOf(blocks: readonly (readonly T[])[]): bigint;
  /** As `at`, for labels. */
  unrank(index: Index): Labels | undefined;
  /** As `indexOf`, for labels. */
  rank(labels: ArrayLike<number>): bigint;
  /** The partitions from `start` up to `end`, as in `Array.slice`. Its own indexes start at 0. */
  slice(start?: Index, end?: Index): Space<T>;
  /** Consecutive slices whose sizes differ by at most one, the larger first. */
  split(parts: number): Space<T>[];
  toReversed(): Space<T>;
  /** Walks the labels in place. */
  cursor(): SpaceCursor;
  /** Walks the labels many rows at a time: the fastest way. */
  batchCursor(): BatchCursor;
}
