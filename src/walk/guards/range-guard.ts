import { sum } from '../../base/numbers.js';
import { describeAmounts, type Guard } from './guard.js';

/**
 * Keeps each block's load, be it size or weight, between `min` and `max`. What blocks hold beyond
 * `min` cannot help other blocks reach it, so this surplus must leave enough for them all.
 */
export class RangeGuard implements Guard {
  private readonly amounts: Float64Array;
  private readonly min: number;
  private readonly max: number;
  protected readonly loads: Float64Array;
  /** spare[blocks] = the most surplus that leaves `min` for each block of the least allowed count. */
  private readonly spare: Float64Array;
  /** The sum over blocks of max(load - min, 0). */
  private surplus = 0;

  constructor(amounts: readonly number[], min: number, max: number, goals: Int32Array) {
    const total = sum(amounts);
    this.amounts = Float64Array.from(amounts);
    this.min = min;
    this.max = max;
    this.loads = new Float64Array(goals.length);
    this.spare = Float64Array.from(goals, (goal) => total - goal * min);
  }

  admits(unit: number, block: number, blocks: number): boolean {
    const before = this.loads[block];
    const after = before + this.amounts[unit];
    return (
      after <= this.max &&
      this.surplus + this.gain(before, after) <= this.spare[block === blocks ? blocks + 1 : blocks]
    );
  }

  add(unit: number, block: number): void {
    const before = this.loads[block];
    this.loads[block] += this.amounts[unit];
    this.surplus += this.gain(before, this.loads[block]);
  }

  remove(unit: number, block: number): void {
    const after = this.loads[block];
    this.loads[block] -= this.amounts[unit];
    this.surplus -= this.gain(this.loads[block], after);
  }

  describe(marks: string[]): void {
    describeAmounts(marks, this.loads);
  }

  private gain(before: number, after: number): number {
    const { min } = this;
    return after <= min ? 0 : after - Math.max(before, min);
  }
}
