import { goalsOf, isRange } from '../base/numbers.js';
import type { Plan } from '../rules/plan.js';
import { hasOrder } from '../rules/plan.js';
import { AlikeGuard } from './guards/alike-guard.js';
import { ApartGuard } from './guards/apart-guard.js';
import { ClosingGuard } from './guards/closing-guard.js';
import { ConnectedGuard } from './guards/connected-guard.js';
import { GappedSizeGuard } from './guards/gapped-size-guard.js';
import type { Guard } from './guards/guard.js';
import { MultisetGuard } from './guards/multiset-guard.js';
import { RangeGuard } from './guards/range-guard.js';
import { ShapeGuard } from './guards/shape-guard.js';
import { WeightGuard } from './guards/weight-guard.js';
import type { KeyWriter } from './suffix-key.js';

/** The guards that need the units in their order. */
function orderGuardsOf(plan: Plan): Guard[] {
  const { multiset } = plan.rules;
  return multiset
    ? [new MultisetGuard(multiset, plan.mostBlocks)]
    : hasOrder(plan)
      ? [new ClosingGuard(plan)]
      : [];
}

/** One guard for each other rule that the plan has. Units take care of `together`. */
function guardsOf(plan: Plan, goals: Int32Array): Guard[] {
  const { n, units, sizeRule, weights } = plan;
  const guards: Guard[] = [];
  const unitSizes = units.map((unit) => unit.members.length);
  if (sizeRule.kind === 'shapes') guards.push(new ShapeGuard(unitSizes, sizeRule.shapes, goals, n));
  if (sizeRule.kind === 'sizes') {
    const { sizes } = sizeRule;
    guards.push(
      isRange(sizes)
        ? new RangeGuard(unitSizes, sizes[0], sizes[sizes.length - 1], goals)
        : new GappedSizeGuard(unitSizes, sizes, plan.blockCounts, n),
    );
  }
  for (const index of weights.keys()) guards.push(new WeightGuard(plan, index, goals));
  if (plan.apart.length > 0) guards.push(new ApartGuard(plan));
  for (const spans of plan.alike) guards.push(new AlikeGuard(spans));
  if (plan.rules.connected) guards.push(new ConnectedGuard(plan, plan.rules.connected));
  return guards;
}

/**
 * A partly built partition that admits only what no rule is known to forbid. Units come in their order, or
 * within `outOfOrder` in any, and leave in the reverse. Without a rule on order, once only free units are left,
 * whatever it admits has a completion.
 */
export class Placement {
  blockCount = 0;
  /** unitsIn[block] = the number of units in the block. */
  readonly unitsIn: Int32Array;
  /** blockOf[unit], or -1 where the unit is not placed. */
  readonly blockOf: Int32Array;
  unplaced: number;
  private readonly goals: Int32Array;
  private guards: readonly Guard[];
  private readonly orderless: readonly Guard[];

  constructor(plan: Plan) {
    this.goals = goalsOf(plan.blockCounts);
    this.orderless = guardsOf(plan, this.goals);
    // The guards on order are dearer, and may assume that the others have admitted the unit.
    this.guards = [...this.orderless, ...orderGuardsOf(plan)];
    this.unplaced = plan.units.length;
    this.unitsIn = new Int32Array(plan.mostBlocks + 1);
    this.blockOf = new Int32Array(plan.units.length).fill(-1);
  }

  /**
   * Moves `unit` on to the next block that admits it, upwards or, for a `step` of -1, downwards. A unit that
   * is not placed starts at the first. Returns that block, or -1 and leaves the unit out where there is none.
   */
  moveOn(unit: number, step: number): number {
    let from = step > 0 ? 0 : this.blockCount;
    if (this.blockOf[unit] >= 0) from = this.remove(unit) + step;
    const block = this.findBlock(unit, from, step);
    if (block >= 0) this.add(unit, block);
    return block;
  }

  private findBlock(unit: number, from: number, step: number): number {
    for (let block = from; block >= 0 && block <= this.blockCount; block += step)
      if (this.admits(unit, block)) return block;
    return -1;
  }

  /** For a unit that is not placed, and a block up to `blockCount`, which would be a new one. */
  admits(unit: number, block: number): boolean {
    const { blockCount, guards } = this;
    const blocks = block === blockCount ? blockCount + 1 : blockCount;
    let admitted = this.goals[blocks] - blocks < this.unplaced;
    for (let i = 0; admitted && i < guards.length; i++) admitted = guards[i].admits(unit, block, blockCount);
    return admitted;
  }

  /** Runs `explore`, which must leave all as it was, without the rules on order. */
  outOfOrder<R>(explore: () => R): R {
    const { guards } = this;
    this.guards = this.orderless;
    const result = explore();
    this.guards = guards;
    return result;
  }

  keyWriters(first: number): KeyWriter[] {
    return this.guards.map((guard) => guard.keyWriter(first));
  }

  add(unit: number, block: number): void {
    const { guards } = this;
    for (let i = 0; i < guards.length; i++) guards[i].add(unit, block);
    if (this.unitsIn[block]++ === 0) this.blockCount++;
    this.blockOf[unit] = block;
    this.unplaced--;
  }

  /** Takes `unit` out, and returns the block that it was in. */
  remove(unit: number): number {
    const { guards } = this;
    const block = this.blockOf[unit];
    for (let i = 0; i < guards.length; i++) guards[i].remove(unit, block);
    if (--this.unitsIn[block] === 0) this.blockCount--;
    this.blockOf[unit] = -1;
    this.unplaced++;
    return block;
  }

  isHopeless(): boolean {
    return this.guards.some((guard) => guard.isHopeless?.(this.blockOf, this.blockCount));
  }

  /** A mark for each block. Blocks with equal marks are alike to every rule. */
  marks(): string[] {
    const marks = new Array<string>(this.blockCount).fill('');
    for (const guard of this.guards) guard.describe(marks);
    return marks;
  }
}
