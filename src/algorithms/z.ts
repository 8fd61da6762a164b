import { checkWhole } from '../base/checks.js';
import type { Cursor } from '../base/types.js';
import { reachableCounts } from './growth-string.js';
import { W } from './w.js';

class Z extends W {
  protected override advance(): boolean {
    const c = this.scan(); // Z1, Z2: as in W
    if (c <= 0) return false; // Z3
    this.put(c, this.labels[c] + 1); // Z4, Z5
    this.fillSmallest(c + 1, this.kMin); // Z6 to Z8, from c + 1 and not from c
    return true;
  }
}

export function countsBetween(n: number, kMin: number, kMax: number): number[] {
  return reachableCounts(n, 'the range kMin to kMax', {
    min: checkWhole('kMin', kMin),
    max: checkWhole('kMax', kMax),
  });
}

/**
 * Problem D: partitions into `kMin` to `kMax` blocks, in lexicographic order, in one pass each way.
 * @example algorithmZ(3, 2, 3) // 001 010 011 012
 */
export function algorithmZ(n: number, kMin: number, kMax: number): Cursor {
  return new Z(n, countsBetween(n, kMin, kMax), 'smallest');
}
