import { goalsOf } from '../../base/numbers.js';
import type { Progression, Sums } from '../../base/sums.js';
import { addOneOf, hasSum, toProgressions } from '../../base/sums.js';

/** Tells whether some items can raise blocks to larger allowed sizes or fill new ones: a subset sum. */
export class SizeSums {
  /** goals[size] = the least allowed size that is at least `size`; 0 for no block at all. */
  readonly goals: Int32Array;
  /** newBlockSums[blocks] = the numbers of items that new blocks can take, to end on an allowed count. */
  private readonly newBlockSums: Sums[] = [];
  private readonly raises = new Map<number, Progression[]>();

  constructor(
    private readonly allowed: readonly number[],
    counts: readonly number[],
    n: number,
  ) {
    this.goals = goalsOf([0, ...allowed]);
    const terms = toProgressions(allowed);
    const isCount = new Set(counts);
    for (let blocks = counts[counts.length - 1], sums = 0n; blocks > 0; blocks--) {
      sums = addOneOf(sums, terms, n - blocks * allowed[0]) | BigInt(isCount.has(blocks));
      this.newBlockSums[blocks] = sums;
    }
  }

  /** `growing` gives the goals of the blocks that may grow, with how many have each; `rest` items lie beyond all goals. */
  canPlace(rest: number, blocks: number, growing: Iterable<readonly [goal: number, count: number]>): boolean {
    if (rest < 0) return false;
    let sums = this.newBlockSums[blocks];
    for (const [goal, count] of growing) {
      for (let raised = 0, before = -1n; raised < count && sums !== before; raised++) {
        if (hasSum(sums, rest)) return true;
        before = sums;
        sums = addOneOf(sums, this.raisesFrom(goal), rest);
      }
    }
    return hasSum(sums, rest);
  }

  private raisesFrom(goal: number): Progression[] {
    const raises =
      this.raises.get(goal) ??
      toProgressions(this.allowed.map((size) => size - goal).filter((by) => by >= 0));
    this.raises.set(goal, raises);
    return raises;
  }
}
