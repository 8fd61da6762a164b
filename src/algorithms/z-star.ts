import type { Cursor } from '../base/types.js';
import { GrowthString } from './growth-string.js';
import { countsBetween } from './z.js';

class ZStar extends GrowthString {
  protected scan(): number {
    const { labels, prefixMax, kMin, n } = this;
    // Z*1, Z*2: find the rightmost label that may shrink and leave room to reach kMin blocks.
    let c = n - 1;
    while (c > 0 && (labels[c] === 0 || kMin - (prefixMax[c] + 1) > n - 1 - c)) c--;
    return c;
  }

  protected advance(): boolean {
    const c = this.scan();
    if (c <= 0) return false; // Z*3
    this.put(c, this.labels[c] - 1); // Z*4, Z*5
    this.fillLargest(c + 1, this.kMax); // Z*6, then Z*7 from where it stopped
    return true;
  }
}

/**
 * Problem D: partitions into `kMin` to `kMax` blocks, in reverse lexicographic order.
 * @example algorithmZStar(3, 2, 3) // 012 011 010 001
 */
export function algorithmZStar(n: number, kMin: number, kMax: number): Cursor {
  return new ZStar(n, countsBetween(n, kMin, kMax), 'largest');
}
