import { checkWhole } from '../base/checks.js';
import { newLabels } from '../base/labels.js';
import { MAX_ITEMS } from '../base/limits.js';
import type { Counts, Cursor, Labels } from '../base/types.js';
import { readCounts } from '../rules/plain-rules.js';

/** The block counts in `counts` that `n` items can form, ascending. */
export function reachableCounts(n: number, name: string, counts: Counts): number[] {
  checkWhole('n', n, 0, MAX_ITEMS);
  return readCounts(name, counts, n).filter((count) => count > 0 || n === 0);
}

/**
 * The state that all eight algorithms share, and the two ways in which they refill the string.
 * Positions count from 0 here, and from 1 in the paper.
 */
export abstract class GrowthString implements Cursor {
  /** The restricted growth string; the paper's a. */
  readonly labels: Labels;
  /** prefixMax[i] = max(labels[0 … i-1]); the paper's b, with its spare entry at n. */
  protected readonly prefixMax: Labels;
  protected readonly n: number;
  protected readonly kMin: number;
  protected readonly kMax: number;
  private state: 'before' | 'walking' | 'done';

  constructor(n: number, counts: readonly number[], first: 'smallest' | 'largest') {
    this.n = n;
    this.kMin = counts.at(0) ?? 0;
    this.kMax = counts.at(-1) ?? 0;
    this.labels = newLabels(n, this.kMax);
    this.prefixMax = newLabels(n + 1, this.kMax);
    this.state = counts.length > 0 ? 'before' : 'done';
    if (first === 'smallest') this.fillSmallest(1, this.kMin);
    else this.fillLargest(1, this.kMax);
  }

  get blockCount(): number {
    const last = this.n - 1;
    return last < 0 ? 0 : Math.max(this.labels[last], this.prefixMax[last]) + 1;
  }

  next(): boolean {
    if (this.state === 'walking' && !this.advance()) this.state = 'done';
    if (this.state === 'before') this.state = 'walking';
    return this.state === 'walking';
  }

  /** Steps 1 and 2: the rightmost position whose label may move (the paper's c), or at most 0 if none may. */
  protected abstract scan(): number;

  /** The paper's `next`. Returns false where it reports the end. */
  protected abstract advance(): boolean;

  /** Writes one label, and the prefix maximum that follows from it. */
  protected put(position: number, label: number): void {
    this.labels[position] = label;
    this.prefixMax[position + 1] = Math.max(label, this.prefixMax[position]);
  }

  /** From `start` on, the smallest string with at least `blocks` blocks: zeros, then new blocks. */
  protected fillSmallest(start: number, blocks: number): void {
    const missing = Math.max(blocks - 1 - this.prefixMax[start], 0);
    const zerosEnd = this.n - missing;
    for (let i = start; i < zerosEnd; i++) this.put(i, 0);
    for (let i = zerosEnd; i < this.n; i++) this.put(i, this.prefixMax[i] + 1);
  }

  /** From `start` on, the largest string with at most `blocks` blocks: new blocks, then the last block. */
  protected fillLargest(start: number, blocks: number): void {
    for (let i = start; i < this.n; i++) this.put(i, Math.min(this.prefixMax[i] + 1, blocks - 1));
  }
}
