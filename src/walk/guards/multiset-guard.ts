import { runningTotals, UNREACHABLE } from '../../base/numbers.js';
import { kindsAt } from '../../rules/multiset.js';
import type { KeyWriter } from '../suffix-key.js';
import type { Guard } from './guard.js';

/**
 * Admits only the least labels of a multiset: within a run of equal items they do not fall, and blocks that are
 * alike so far take counts that do not rise. Every unit is one item.
 */
export class MultisetGuard implements Guard {
  private readonly kinds: readonly number[];
  private readonly starts: readonly number[];
  private readonly labels: Int32Array;
  /** counts[block] = its items of the run that is under way. */
  private readonly counts: Int32Array;
  /** partedAt[block] = the kind in which it first differs from the block before, or UNREACHABLE while it does not. */
  private readonly partedAt: Int32Array;

  constructor(copies: readonly number[], mostBlocks: number) {
    this.kinds = kindsAt(copies);
    this.starts = runningTotals(copies);
    this.labels = new Int32Array(this.kinds.length);
    this.counts = new Int32Array(mostBlocks + 2);
    this.partedAt = new Int32Array(mostBlocks + 2).fill(UNREACHABLE).fill(-1, 0, 1);
  }

  admits(unit: number, block: number): boolean {
    if (unit > this.starts[this.kinds[unit]] && block < this.labels[unit - 1]) return false;
    return this.partedAt[block] !== UNREACHABLE || this.counts[block] < this.counts[block - 1];
  }

  add(unit: number, block: number): void {
    const { labels, counts, partedAt, starts } = this;
    const kind = this.kinds[unit];
    labels[unit] = block;
    counts[block]++;
    if (unit + 1 < starts[kind + 1]) return;
    for (let at = starts[kind]; at <= unit; at++) {
      for (let each = labels[at]; each <= labels[at] + 1; each++) {
        if (partedAt[each] === UNREACHABLE && counts[each] !== counts[each - 1]) partedAt[each] = kind;
      }
    }
    for (let at = starts[kind]; at <= unit; at++) counts[labels[at]] = 0;
  }

  remove(unit: number, block: number): void {
    const { labels, counts, partedAt, starts } = this;
    const kind = this.kinds[unit];
    for (let at = starts[kind]; unit + 1 === starts[kind + 1] && at <= unit; at++) {
      counts[labels[at]]++;
      for (let each = labels[at]; each <= labels[at] + 1; each++)
        if (partedAt[each] === kind) partedAt[each] = UNREACHABLE;
    }
    counts[block]--;
  }

  describe(): void {}

  keyWriter(first: number): KeyWriter {
    const { labels, counts, partedAt, kinds } = this;
    const isWithinRun = kinds[first] === kinds[first - 1];
    // The suffix cannot tell apart counts beyond its own length.
    const most = kinds.length - first + 1;
    return (key, blocks) => {
      const last = isWithinRun ? labels[first - 1] : 0;
      for (let block = 1; block < blocks; block++) {
        key.add(
          +(partedAt[block] === UNREACHABLE && (block >= last || counts[block] === counts[block - 1])),
          2,
        );
      }
      if (!isWithinRun) return;
      key.add(last, blocks);
      // Whether the next new block is like the last one.
      key.add(+(partedAt[blocks] === UNREACHABLE), 2);
      key.add(partedAt[last + 1] === UNREACHABLE ? Math.min(counts[last], most) : 0, most + 1);
      key.add(partedAt[last] === UNREACHABLE ? Math.min(counts[last - 1] - counts[last], most) : 0, most + 1);
    };
  }
}
