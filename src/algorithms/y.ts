import { checkWhole } from '../base/checks.js';
import type { Cursor } from '../base/types.js';
import { reachableCounts } from './growth-string.js';
import { W } from './w.js';

class Y extends W {
  protected override advance(): boolean {
    if (!super.advance()) return false; // Y1
    const { labels, prefixMax, kMax } = this;
    if (this.blockCount !== kMax) {
      // Y2: W's trailing zeros leave blocks missing. Open them from the right, the last block first.
      for (let i = this.n - 1, label = kMax - 1; label > prefixMax[i]; i--, label--) {
        labels[i] = label;
        prefixMax[i] = label - 1;
      }
    }
    return true;
  }
}

/**
 * Problem C: partitions into exactly `k` blocks, in lexicographic order, by repairing W's result.
 * @example algorithmY(3, 2) // 001 010 011
 */
export function algorithmY(n: number, k: number): Cursor {
  return new Y(n, reachableCounts(n, 'k', checkWhole('k', k)), 'smallest');
}
