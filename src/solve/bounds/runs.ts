// On one measure, the blocks with the least spread are runs of the sorted values.
import { range } from '../../base/numbers.js';

/** Splits a float in two halves, whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** What rounding takes from a + b. */
function lostInSum(a: number, b: number): number {
  const share = a + b - a;
  return a - (a + b - share) + (b - share);
}

/** What rounding takes from a × b, by Dekker's method. */
function lostInProduct(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** The spread of any run of sorted values. Its sums have twice a float's digits, so a tight run far from 0 loses none. */
export class SortedRuns {
  /** The positions, by ascending value. */
  readonly order: readonly number[];
  /** The most that the spreads of a partition are off, past their own rounding. */
  readonly doubt: number;
  /** Of the first 0, 1, 2, … values: their total, what that has lost, and the same of their squares. */
  private readonly sums: Float64Array;

  /** Equal values keep the order of `ranks`. */
  constructor(column: Float64Array, ranks: readonly number[]) {
    const n = column.length;
    this.order = range(0, n - 1).sort(
      (left, right) => column[left] - column[right] || ranks[left] - ranks[right],
    );
    const sums = new Float64Array(4 * n + 4);
    for (const [place, position] of this.order.entries()) {
      const [value, at] = [column[position], 4 * place];
      sums[at + 4] = sums[at] + value;
      sums[at + 5] = sums[at + 1] + lostInSum(sums[at], value);
      sums[at + 6] = sums[at + 2] + value * value;
      sums[at + 7] = sums[at + 3] + lostInSum(sums[at + 2], value * value) + lostInProduct(value, value);
    }
    this.sums = sums;
    this.doubt = 16 * (n * Number.EPSILON) ** 2 * sums[4 * n + 2];
  }

  spread(start: number, end: number): number {
    const { sums } = this;
    const size = end - start;
    const [from, to] = [4 * start, 4 * end];
    const total = sums[to] - sums[from];
    const totalRest = lostInSum(sums[to], -sums[from]) + (sums[to + 1] - sums[from + 1]);
    const squares = sums[to + 2] - sums[from + 2];
    const squaresRest = lostInSum(sums[to + 2], -sums[from + 2]) + (sums[to + 3] - sums[from + 3]);
    const rest =
      lostInProduct(size, squares) +
      size * squaresRest -
      lostInProduct(total, total) -
      (2 * total + totalRest) * totalRest;
    return Math.max((size * squares - total * total + rest) / size, 0);
  }
}

export interface Cutting {
  readonly cost: number;
  /** The size of each run, from the least values up. */
  readonly sizes: readonly number[];
}

/**
 * The least spread in one of `counts` blocks, of any size from `least` to `most`. A later end never has an earlier best
 * start, so each row of the recurrence is filled by halving. It yields the runs that it has looked at.
 */
export function* bestRuns(
  runs: SortedRuns,
  counts: readonly number[],
  [least, most]: readonly number[],
): Generator<number, Cutting | undefined> {
  const n = runs.order.length;
  const starts: Uint16Array[] = [];
  let before = new Float64Array(n + 1);
  let best: { cost: number; blocks: number } | undefined;
  for (let blocks = 1; blocks <= counts[counts.length - 1] && blocks * least <= n; blocks++) {
    const costs = new Float64Array(n + 1);
    const own = new Uint16Array(n + 1);
    const fill = (firstEnd: number, lastEnd: number, firstStart: number, lastStart: number): void => {
      if (firstEnd > lastEnd) return;
      const end = (firstEnd + lastEnd) >> 1;
      costs[end] = Infinity;
      for (let start = Math.max(firstStart, end - most); start <= Math.min(lastStart, end - least); start++) {
        const cost = before[start] + runs.spread(start, end);
        if (cost >= costs[end]) continue;
        costs[end] = cost;
        own[end] = start;
      }
      fill(firstEnd, end - 1, firstStart, own[end]);
      fill(end + 1, lastEnd, own[end], lastStart);
    };
    fill(blocks * least, Math.min(blocks * most, n), (blocks - 1) * least, (blocks - 1) * most);
    starts.push(own);
    before = costs;
    if (blocks * most >= n && counts.includes(blocks) && !(best && best.cost < costs[n]))
      best = { cost: costs[n], blocks };
    yield n * Math.log2(n + 1);
  }
  if (!best) return undefined;
  const sizes: number[] = [];
  for (let block = best.blocks - 1, end = n; block >= 0; end = starts[block--][end])
    sizes.push(end - starts[block][end]);
  return { cost: best.cost, sizes: sizes.reverse() };
}
