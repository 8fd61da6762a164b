import { UNREACHABLE } from '../../base/numbers.js';
import type { KeyWriter } from '../suffix-key.js';
import { describeAmounts, type Guard, sizesWriter } from './guard.js';
import { SizeSums } from './size-sums.js';

const REMEMBERED_VERDICTS = 4096;

/**
 * Allowed sizes with gaps. Each block is bound to reach its goal, the least allowed size that holds it.
 * The items beyond all goals must raise blocks to larger sizes or fill new ones: a subset sum.
 */
export class GappedSizeGuard implements Guard {
  private readonly n: number;
  private readonly amounts: readonly number[];
  private readonly allowed: readonly number[];
  private readonly sizes: Int32Array;
  private readonly sums: SizeSums;
  private readonly goals: Int32Array;
  /** How many blocks have each goal. */
  private readonly blocksWithGoal = new Map<number, number>();
  private readonly verdicts = new Map<string, boolean>();
  /** The change of goal that was refused last. It stays impossible until a unit leaves. */
  private refusedFrom = 0;
  private refusedTo = 0;

  constructor(amounts: readonly number[], allowed: readonly number[], counts: readonly number[], n: number) {
    const mostBlocks = counts[counts.length - 1];
    this.n = n;
    this.amounts = amounts;
    this.allowed = allowed;
    this.sizes = new Int32Array(mostBlocks + 1);
    this.sums = new SizeSums(allowed, counts, n);
    this.goals = this.sums.goals;
  }

  admits(unit: number, block: number, blocks: number): boolean {
    const before = this.goals[this.sizes[block]];
    const after = this.goals[this.sizes[block] + this.amounts[unit]] ?? UNREACHABLE;
    if (after === before) return true;
    if (after === UNREACHABLE) return false;
    if (before === this.refusedFrom && after === this.refusedTo) return false;
    this.moveGoal(before, after);
    const verdict = this.verdict(block === blocks ? blocks + 1 : blocks);
    this.moveGoal(after, before);
    if (!verdict) [this.refusedFrom, this.refusedTo] = [before, after];
    return verdict;
  }

  add(unit: number, block: number): void {
    this.resize(block, this.sizes[block] + this.amounts[unit]);
  }

  remove(unit: number, block: number): void {
    this.refusedTo = 0;
    this.resize(block, this.sizes[block] - this.amounts[unit]);
  }

  describe(marks: string[]): void {
    describeAmounts(marks, this.sizes);
  }

  keyWriter(): KeyWriter {
    return sizesWriter(this.sizes, this.allowed[this.allowed.length - 1]);
  }

  private resize(block: number, size: number): void {
    this.moveGoal(this.goals[this.sizes[block]], this.goals[size]);
    this.sizes[block] = size;
  }

  private moveGoal(from: number, to: number): void {
    if (from === to) return;
    const { blocksWithGoal } = this;
    if (to > 0) blocksWithGoal.set(to, (blocksWithGoal.get(to) ?? 0) + 1);
    const left = (blocksWithGoal.get(from) ?? 0) - 1;
    if (left > 0) blocksWithGoal.set(from, left);
    else blocksWithGoal.delete(from);
  }

  private verdict(blocks: number): boolean {
    let key = '';
    for (const [goal, count] of this.blocksWithGoal) key += String.fromCharCode(goal, count);
    let verdict = this.verdicts.get(key);
    if (verdict === undefined) {
      if (this.verdicts.size === REMEMBERED_VERDICTS) this.verdicts.clear();
      verdict = this.canPlaceTheRest(blocks);
      this.verdicts.set(key, verdict);
    }
    return verdict;
  }

  private canPlaceTheRest(blocks: number): boolean {
    let rest = this.n;
    for (const [goal, count] of this.blocksWithGoal) rest -= goal * count;
    return this.sums.canPlace(rest, blocks, this.blocksWithGoal);
  }
}
