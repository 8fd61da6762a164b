import { range } from '../../base/numbers.js';
import type { Plan } from '../../rules/plan.js';
import { sizeBounds } from '../../rules/size-rule.js';
import type { KeyWriter } from '../suffix-key.js';
import { admissionsWriter, type Guard } from './guard.js';

/** Bars a unit from the blocks that already hold another unit of one of its apart lists. */
export class ApartGuard implements Guard {
  private readonly plan: Plan;
  /** taken[list] = the blocks that hold a unit of the list, in the order of placing. */
  private readonly taken: number[][];
  /** barredAt[block] === stamp just where `stampedUnit` is barred from the block. */
  private readonly barredAt: Float64Array;
  private stamp = 0;
  private stampedUnit = -1;

  constructor(plan: Plan) {
    this.plan = plan;
    this.taken = plan.apart.map(() => []);
    this.barredAt = new Float64Array(plan.mostBlocks + 1);
  }

  admits(unit: number, block: number): boolean {
    if (this.stampedUnit !== unit) {
      this.stampedUnit = unit;
      this.stamp++;
      for (const list of this.plan.units[unit].lists) {
        for (const barred of this.taken[list]) this.barredAt[barred] = this.stamp;
      }
    }
    return this.barredAt[block] !== this.stamp;
  }

  add(unit: number, block: number): void {
    for (const list of this.plan.units[unit].lists) this.taken[list].push(block);
    this.stampedUnit = -1;
  }

  remove(unit: number): void {
    for (const list of this.plan.units[unit].lists) this.taken[list].pop();
    this.stampedUnit = -1;
  }

  keyWriter(first: number): KeyWriter {
    const listed = range(first, this.plan.units.length - 1).filter(
      (unit) => this.plan.units[unit].lists.length > 0,
    );
    return admissionsWriter(this, listed);
  }

  /** The rest of a list needs as many blocks that have none of it, and still have a seat. */
  isHopeless(blockOf: Int32Array, blocks: number): boolean {
    const { n, units, apart, sizeRule, blockCounts, mostBlocks } = this.plan;
    if (sizeRule.kind === 'any') return false;
    const seats = new Int32Array(blocks).fill(sizeBounds(n, sizeRule, blockCounts[0])[1]);
    blockOf.forEach((block, unit) => {
      if (block >= 0) seats[block] -= units[unit].members.length;
    });
    const full = seats.filter((free) => free === 0).length;
    return this.taken.some(
      (taken, list) =>
        apart[list].length + full - taken.filter((block) => seats[block] === 0).length > mostBlocks,
    );
  }

  describe(marks: string[]): void {
    this.taken.forEach((blocks, list) => {
      // A list with all its units placed bars nothing any more.
      if (blocks.length === this.plan.apart[list].length) return;
      for (const block of blocks) marks[block] += `${list};`;
    });
  }
}
