import type { Shape } from '../../rules/size-rule.js';
import { capsOf } from '../../rules/size-rule.js';
import type { KeyWriter } from '../suffix-key.js';
import { describeAmounts, type Guard, sizesWriter } from './guard.js';

/**
 * Blocks can grow into a shape just if, for every size, no more of them have reached it than the shape
 * has. Of several balanced shapes, the one with the fewest blocks that are enough is the roomiest.
 */
export class ShapeGuard implements Guard {
  private readonly amounts: Int32Array;
  private readonly sizes: Int32Array;
  /** reached[s] = the number of blocks of size s or more. */
  private readonly reached: Int32Array;
  /** caps[blocks][s] = the same number for the shape to aim at with that many blocks; ends with a 0. */
  private readonly caps: readonly (readonly number[])[];

  constructor(amounts: readonly number[], shapes: ReadonlyMap<number, Shape>, goals: Int32Array, n: number) {
    this.amounts = Int32Array.from(amounts);
    this.sizes = new Int32Array(goals.length);
    this.reached = new Int32Array(n + 2);
    const capsByGoal = new Map([...new Set(goals)].map((goal) => [goal, capsOf(shapes.get(goal) ?? [])]));
    this.caps = Array.from(goals, (goal) => capsByGoal.get(goal) as number[]);
  }

  admits(unit: number, block: number, blocks: number): boolean {
    const { reached } = this;
    const before = this.sizes[block];
    const after = before + this.amounts[unit];
    const caps = this.caps[block === blocks ? blocks + 1 : blocks];
    for (let size = before + 1; size <= after; size++) {
      if (reached[size] >= caps[size]) return false;
    }
    if (caps === this.caps[blocks]) return true;
    for (let size = after + 1; size < caps.length; size++) {
      if (reached[size] > caps[size]) return false;
    }
    return true;
  }

  add(unit: number, block: number): void {
    for (let left = this.amounts[unit]; left > 0; left--) this.reached[++this.sizes[block]]++;
  }

  remove(unit: number, block: number): void {
    for (let left = this.amounts[unit]; left > 0; left--) this.reached[this.sizes[block]--]--;
  }

  describe(marks: string[]): void {
    describeAmounts(marks, this.sizes);
  }

  keyWriter(): KeyWriter {
    return sizesWriter(this.sizes, Math.max(...this.caps.map(({ length }) => length - 2)));
  }
}
