// The subset convolution of two tables, a tile at a time. Two products go through each tile together, as its two lanes.
import type { Algebra } from '../counting/subsets/recurrence.js';
import { zeroOf } from '../counting/subsets/recurrence.js';
import { instanceOf } from '../walk/wasm.js';
import { MIN_MAX_BYTES, MIN_SUM_BYTES, SUM_BYTES } from './kernel-bytes.js';
import { scriptTiles, type Tiles } from './script-tiles.js';

export type DenseAlgebra = Extract<Algebra, 'sum' | 'min-sum' | 'min-max'>;

/** Sums depend on this in their last digits, as it sets the order of their terms. */
const TILE = 1 << 12;
const LEAST_TILE = 8;
/** In doubles, with a gap so that they do not share lines of the cache. */
const [A, B, SUMS, STAGED] = [0, 2 * TILE + 80, 4 * TILE + 160, 6 * TILE + 240];
const MEMORY_BYTES = 8 * (STAGED + 2 * TILE);

const known: Partial<Record<DenseAlgebra, Tiles>> = {};

function tilesFor(algebra: DenseAlgebra): Tiles {
  const code = { sum: SUM_BYTES, 'min-sum': MIN_SUM_BYTES, 'min-max': MIN_MAX_BYTES }[algebra];
  known[algebra] ??= instanceOf<Tiles>(code, MEMORY_BYTES) ?? scriptTiles(algebra, MEMORY_BYTES);
  return known[algebra];
}

/**
 * out[X] = the sum of a[S] × b[X − S] over the subsets S of X, for as many sets as `out` has: a power of two.
 * `onTile` is told the steps of each tile once it is written, and may itself convolve.
 */
export function convolve(
  algebra: DenseAlgebra,
  a: Float64Array,
  b: Float64Array,
  out: Float64Array,
  onTile?: (steps: number) => void,
): void {
  const tiles = tilesFor(algebra);
  const doubles = new Float64Array(tiles.memory.buffer);
  const zero = zeroOf(algebra);
  const length = Math.min(Math.max(out.length >> 1, 1), TILE);
  const padded = Math.max(length, LEAST_TILE);
  /** A tile at -1 is all zeros. */
  const pair = (to: number, table: Float64Array, first: number, second: number): void => {
    if (second < 0 || length < padded) doubles.fill(zero, STAGED, STAGED + 2 * padded);
    doubles.set(table.subarray(first, first + length), STAGED);
    if (second >= 0) doubles.set(table.subarray(second, second + length), STAGED + padded);
    tiles.zip(8 * to, 8 * STAGED, 8 * (STAGED + padded), padded);
  };
  for (let high = 0; high < out.length; high += length) {
    const lane = high & -high;
    const others = high ^ lane;
    let steps = 0;
    doubles.fill(zero, SUMS, SUMS + 2 * padded);
    for (let part = others; ; part = (part - 1) & others) {
      pair(A, a, part, lane === 0 ? -1 : part | lane);
      pair(B, b, high ^ part, lane === 0 ? -1 : others ^ part);
      tiles.convolve(8 * A, 8 * B, 8 * SUMS, padded);
      steps += (lane === 0 ? 1 : 2) * 3 ** Math.log2(length);
      if (part === 0) break;
    }
    for (let low = 0, at = SUMS; low < length; low++, at += 2)
      out[high + low] =
        algebra === 'sum' ? doubles[at] + doubles[at + 1] : Math.min(doubles[at], doubles[at + 1]);
    onTile?.(steps);
  }
}
