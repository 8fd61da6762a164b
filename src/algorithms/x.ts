import { checkWhole } from '../base/checks.js';
import type { Cursor } from '../base/types.js';
import { reachableCounts } from './growth-string.js';
import { W } from './w.js';

class X extends W {
  protected override advance(): boolean {
    // X1, X2: run W until it lands on exactly k blocks, or ends.
    let found = super.advance();
    while (found && this.blockCount !== this.kMax) found = super.advance();
    return found;
  }
}

/**
 * Problem C: partitions into exactly `k` blocks, in lexicographic order, by filtering W.
 * @example algorithmX(3, 2) // 001 010 011
 */
export function algorithmX(n: number, k: number): Cursor {
  return new X(n, reachableCounts(n, 'k', checkWhole('k', k)), 'smallest');
}
