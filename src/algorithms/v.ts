import type { Cursor } from '../base/types.js';
import { GrowthString, reachableCounts } from './growth-string.js';

class V extends GrowthString {
  protected scan(): number {
    const { labels, prefixMax } = this;
    // V1, V2: find the rightmost label that may grow. One that opened its block may not.
    // The paper also tests for the label n - 1, which always opens its block.
    let c = this.n - 1;
    while (c > 0 && labels[c] > prefixMax[c]) c--;
    return c;
  }

  protected advance(): boolean {
    const c = this.scan();
    if (c <= 0) return false; // V3
    this.put(c, this.labels[c] + 1); // V4
    for (let i = c + 1; i < this.n; i++) this.put(i, 0); // V5
    return true;
  }
}

/**
 * Problem A: all partitions of `n` items, in lexicographic order.
 * @example algorithmV(3) // 000 001 010 011 012
 */
export function algorithmV(n: number): Cursor {
  return new V(n, reachableCounts(n, 'k', {}), 'smallest');
}
