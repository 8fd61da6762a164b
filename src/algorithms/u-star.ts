import type { Cursor } from '../base/types.js';
import { GappedString } from './gapped-string.js';

class UStar extends GappedString {
  /** greatestCount[i] = the greatest allowed block count that is at most i; the paper's r, up to n. */
  private readonly greatestCount: number[] = [0];

  constructor(n: number, ks: readonly number[]) {
    super(n, ks, 'largest');
    for (let i = 1; i <= n; i++)
      this.greatestCount[i] = this.leastCount[i] === i ? i : this.greatestCount[i - 1];
  }

  protected scan(): number {
    const { labels } = this;
    // U*1, U*2: find the rightmost label that may shrink without ending in a gap.
    let c = this.n - 1;
    while (c > 0 && (labels[c] === 0 || !this.leavesRoom(c, labels[c] - 1))) c--;
    return c;
  }

  protected advance(): boolean {
    const c = this.scan();
    if (c <= 0) return false; // U*3
    this.put(c, this.labels[c] - 1); // U*4, U*5
    const mostThatFit = this.prefixMax[c + 1] + 1 + (this.n - 1 - c); // U*6
    this.fillLargest(c + 1, this.greatestCount[mostThatFit]); // U*7 to U*9
    return true;
  }
}

/**
 * Problem E: partitions whose block count is in `ks`, in reverse lexicographic order.
 * @example algorithmUStar(3, [1, 3]) // 012 000
 */
export function algorithmUStar(n: number, ks: readonly number[]): Cursor {
  return new UStar(n, ks);
}
