import { checkArray } from '../base/checks.js';
import { goalsOf } from '../base/numbers.js';
import { GrowthString, reachableCounts } from './growth-string.js';

/** What U and U* add for block counts with gaps. */
export abstract class GappedString extends GrowthString {
  /** leastCount[i] = the least allowed block count that is at least i; the paper's m. */
  protected readonly leastCount: Int32Array;

  constructor(n: number, ks: readonly number[], first: 'smallest' | 'largest') {
    const counts = reachableCounts(n, 'ks', checkArray('ks', ks));
    super(n, counts, first);
    this.leastCount = goalsOf(counts);
  }

  /** Whether, with `label` at `c`, the positions after it can still reach an allowed block count. */
  protected leavesRoom(c: number, label: number): boolean {
    const blocks = Math.max(label, this.prefixMax[c]) + 1; // the paper's t + 1
    return this.leastCount[blocks] - blocks <= this.n - 1 - c;
  }
}
