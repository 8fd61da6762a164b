import { checkWhole } from '../base/checks.js';
import { MAX_COUNTED_ITEMS } from '../base/limits.js';
import { range } from '../base/numbers.js';

/**
 * completions(blocks, free) = the ways to add `free` items to `blocks` blocks and end on an allowed count.
 * An item joins one of the blocks or opens another, so with c for completions,
 * c(blocks, free) = blocks × c(blocks, free - 1) + c(blocks + 1, free - 1).
 */
export class StirlingTable {
  private readonly n: number;
  /** rows[free][blocks]. Unless `keepAllRows` was called, only row 0 and the rows asked for. */
  private readonly rows: bigint[][];

  constructor(n: number, counts: readonly number[]) {
    const last = new Array<bigint>(counts[counts.length - 1] + 1).fill(0n);
    for (const count of counts) last[count] = 1n;
    this.n = n;
    this.rows = [last];
  }

  /** For blocks + free ≤ n. */
  completions(blocks: number, free: number): bigint {
    if (!this.rows[free]) {
      let row = this.rows[0];
      for (let i = 1; i <= free; i++) row = this.rowAfter(row, i);
      this.rows[free] = row;
    }
    return this.rows[free][blocks] ?? 0n;
  }

  /** Makes every later `completions` with up to `free` items a look-up. */
  keepAllRows(free: number): void {
    for (let i = 1; i <= free; i++) this.rows[i] ??= this.rowAfter(this.rows[i - 1], i);
  }

  private rowAfter(row: readonly bigint[], free: number): bigint[] {
    const next: bigint[] = [];
    const most = Math.min(row.length - 1, this.n - free);
    for (let blocks = 0; blocks <= most; blocks++)
      next.push(BigInt(blocks) * row[blocks] + (row[blocks + 1] ?? 0n));
    return next;
  }

  /** The labels, at a lexicographic index, of `free` items that follow `blocksBefore` blocks. */
  unrank(blocksBefore: number, free: number, index: bigint): number[] {
    this.keepAllRows(free);
    const labels: number[] = [];
    let rest = index;
    for (let left = free - 1, blocks = blocksBefore; left >= 0; left--) {
      // Every old block has as many completions as any other, so one division finds the label.
      const each = this.rows[left][blocks];
      const inOldBlocks = each * BigInt(blocks);
      if (rest >= inOldBlocks) {
        rest -= inOldBlocks;
        labels.push(blocks++);
      } else {
        labels.push(Number(rest / each));
        rest %= each;
      }
    }
    return labels;
  }

  /** The inverse of `unrank` from no blocks. */
  rank(labels: ArrayLike<number>): bigint {
    this.keepAllRows(labels.length);
    let index = 0n;
    for (let position = 0, blocks = 0; position < labels.length; position++) {
      index += BigInt(labels[position]) * this.rows[labels.length - 1 - position][blocks];
      if (labels[position] === blocks) blocks++;
    }
    return index;
  }
}

/**
 * The number of partitions of `n` items.
 * @example bell(4) // 15n
 * @throws RangeError unless `n` is a whole number up to 2,000.
 */
export function bell(n: number): bigint {
  checkWhole('n', n, 0, MAX_COUNTED_ITEMS);
  return new StirlingTable(n, range(0, n)).completions(0, n);
}

/**
 * The number of partitions of `n` items into exactly `k` blocks.
 * @example stirling2(4, 2) // 7n
 * @throws RangeError unless both are whole numbers, and `n` is at most 2,000.
 */
export function stirling2(n: number, k: number): bigint {
  checkWhole('n', n, 0, MAX_COUNTED_ITEMS);
  return checkWhole('k', k) > n ? 0n : new StirlingTable(n, [k]).completions(0, n);
}
