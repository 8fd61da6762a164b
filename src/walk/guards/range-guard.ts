import { firstPassing, range, sortedSet, sum } from '../../base/numbers.js';
import type { KeyWriter } from '../suffix-key.js';
import { describeAmounts, type Guard } from './guard.js';

const MOST_TABLED_LOAD = 1024;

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

  /** All that matters of a load is which totals of the remaining units would bring it within range. */
  keyWriter(first: number): KeyWriter {
    const { loads, min, max } = this;
    let totals = [0];
    for (const amount of this.amounts.subarray(first))
      totals = sortedSet(totals.flatMap((total) => [total, total + amount]));
    const below = (amount: number): number => firstPassing(0, totals.length - 1, (i) => totals[i] >= amount);
    const radix = totals.length * (min > 0 ? totals.length + 1 : 1);
    const digitOf = (load: number): number => below(max - load + 1) - 1 + totals.length * below(min - load);
    const digits = max < MOST_TABLED_LOAD ? Int32Array.from(range(0, max), digitOf) : undefined;
    return (key, blocks) => {
      for (let block = 0; block < blocks; block++)
        key.add(digits ? digits[loads[block]] : digitOf(loads[block]), radix);
    };
  }

  private gain(before: number, after: number): number {
    const { min } = this;
    return after <= min ? 0 : after - Math.max(before, min);
  }
}
