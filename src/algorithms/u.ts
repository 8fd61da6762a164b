import type { Cursor } from '../base/types.js';
import { GappedString } from './gapped-string.js';

class U extends GappedString {
  protected scan(): number {
    const { labels, prefixMax, kMax } = this;
    // U1, U2: find the rightmost label that may grow without ending in a gap.
    let c = this.n - 1;
    while (
      c > 0 &&
      (labels[c] === kMax - 1 || labels[c] > prefixMax[c] || !this.leavesRoom(c, labels[c] + 1))
    )
      c--;
    return c;
  }

  protected advance(): boolean {
    const c = this.scan();
    if (c <= 0) return false; // U3
    this.put(c, this.labels[c] + 1); // U4, U5
    this.fillSmallest(c + 1, this.leastCount[this.prefixMax[c + 1] + 1]); // U6 to U8, from c + 1
    return true;
  }
}

/**
 * Problem E: partitions whose block count is in `ks`, in lexicographic order.
 * @example algorithmU(3, [1, 3]) // 000 012
 */
export function algorithmU(n: number, ks: readonly number[]): Cursor {
  return new U(n, ks, 'smallest');
}
