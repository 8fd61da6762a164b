import { checkWhole } from '../base/checks.js';
import type { Cursor } from '../base/types.js';
import { GrowthString, reachableCounts } from './growth-string.js';

export class W extends GrowthString {
  protected scan(): number {
    const { labels, prefixMax, kMax } = this;
    // W1, W2: find the rightmost label that may grow without opening block k + 1.
    let c = this.n - 1;
    while (c > 0 && (labels[c] === kMax - 1 || labels[c] > prefixMax[c])) c--;
    return c;
  }

  protected advance(): boolean {
    const c = this.scan();
    if (c <= 0) return false; // W3
    this.put(c, this.labels[c] + 1); // W4
    for (let i = c + 1; i < this.n; i++) this.put(i, 0); // W5
    return true;
  }
}

/**
 * Problem B: partitions into at most `k` blocks, in lexicographic order.
 * @example algorithmW(3, 2) // 000 001 010 011
 */
export function algorithmW(n: number, k: number): Cursor {
  return new W(n, reachableCounts(n, 'k', { max: checkWhole('k', k) }), 'smallest');
}
