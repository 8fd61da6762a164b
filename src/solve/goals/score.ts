import { checkFinite, checkType, show } from '../../base/checks.js';
import { ascending } from '../../base/numbers.js';
import { exactTotal, reported } from '../costs/exact.js';
import type { SumObjective } from '../costs/objective.js';
import { countedBlocks } from '../costs/objective.js';
import { sumPrecision } from '../costs/precision.js';
import type { Context, Direction, GoalKind } from '../costs/reading.js';
import { isCost, readSign } from '../costs/reading.js';
import type { Layout, RuleTerm } from '../model/layout.js';
import { blockTestOf } from '../rules/list.js';
import { positionsIn } from '../rules/rule.js';

/** Σ over the blocks. An infinite score in the losing direction forbids the block. */
export interface ScoreGoal<T> {
  kind: 'score';
  of: (block: T[]) => number;
  goal: Direction;
}

export const SCORE: GoalKind<ScoreGoal<unknown>> = {
  options: ['of', 'goal'],
  *read(goal, context) {
    checkType(`${context.name}.of`, goal.of, 'function');
    yield;
    return scoreObjective(goal, context);
  },
};

/** Costs are scores over this power of two, so that no sum of finite scores overflows and passes for forbidden. */
const HEADROOM = 2 ** 26;

/** Nothing is known of the user's function but the scores seen so far, so only a complete search bounds it. */
function scoreObjective(goal: ScoreGoal<unknown>, { name, items, model }: Context): SumObjective {
  const sign = readSign(name, goal.goal);
  const [n, mostBlocks] = [items.length, model.slots];
  const itemsOf = (block: readonly number[]): unknown[] => block.map((position) => items[position]);
  let [hasForbidden, isWhole, mostGain, grain] = [false, true, 0, 1];
  const blockCost = (block: readonly number[]): number => {
    const value = goal.of(itemsOf(block));
    if (!isCost(value, sign)) checkFinite(`${name}.of(${show(itemsOf(block))})`, value);
    const cost = sign * value;
    if (cost === Infinity) hasForbidden = true;
    else isWhole &&= Number.isInteger(cost);
    mostGain = Math.max(mostGain, -cost);
    grain = Math.min(grain, Math.abs(cost) || 1);
    return cost / HEADROOM;
  };
  const isExact = (cost: number): boolean =>
    sumPrecision(n, mostBlocks * mostGain, isWhole, grain).isExact(cost * HEADROOM);
  return {
    combine: 'sum',
    mayForbid: true,
    blockCost,
    // Whole scores may yet tie with ones that are not, so they too get a slack, though less than their step.
    slack(cost) {
      const slack = sumPrecision(n, mostBlocks * (mostGain / HEADROOM), false, grain).slack(cost);
      return isExact(cost) ? Math.min(slack, 0.25 / HEADROOM) : slack;
    },
    isExact,
    grain: () => grain,
    gains: () => mostBlocks * (mostGain / HEADROOM),
    unit: sign * HEADROOM,
    least: -Infinity,
    valueIn: (blocks) => reported(sign * HEADROOM * exactTotal(countedBlocks({}, blocks).map(blockCost))),
    bound: () => -Infinity,
    term: (layout) => new ScoreTerm(layout, blockCost, -Infinity),
    forbidding: (layout) =>
      hasForbidden ? new ScoreTerm(layout, (block) => +(blockCost(block) === Infinity), 0) : undefined,
    markOf: (position) => position,
  };
}

/** The user's function sees only blocks that the rules allow. Any other block keeps the last cost of its slot. */
class ScoreTerm implements RuleTerm {
  readonly scale = 1;
  readonly steps: number;
  private readonly costs: Float64Array;
  /** 1 where the slot has changed since it was costed. */
  private readonly stale: Uint8Array;
  private readonly allows: (units: readonly number[], slot: number) => boolean;

  constructor(
    private readonly layout: Layout,
    private readonly blockCost: (block: readonly number[]) => number,
    private readonly least: number,
  ) {
    const { model } = layout;
    this.steps = 15 + (3 * model.plan.n) / model.counts[(model.counts.length - 1) >> 1];
    this.costs = new Float64Array(model.slots + 1);
    this.stale = new Uint8Array(model.slots + 1);
    this.allows = blockTestOf(model);
  }

  private costWith(slot: number, units: readonly number[]): number {
    const { model } = this.layout;
    if (units.length === 0) return 0;
    if (!this.allows(units, slot)) return this.costs[slot];
    const cost = this.blockCost(positionsIn(model.plan, units).sort(ascending));
    return cost === Infinity ? this.costs[slot] : cost;
  }

  private costIn(slot: number): number {
    if (this.stale[slot]) this.costs[slot] = this.costWith(slot, this.layout.members[slot]);
    this.stale[slot] = 0;
    return this.costs[slot];
  }

  private changeIn(slot: number, entering: number, leaving: number): number {
    const before = this.costIn(slot);
    const units = this.layout.members[slot].filter((unit) => unit !== leaving);
    if (entering !== this.layout.model.units) units.push(entering);
    return this.costWith(slot, units) - before;
  }

  change(unit: number, other: number, from: number, to: number): number {
    return this.changeIn(from, other, unit) + this.changeIn(to, unit, other);
  }

  apply(_unit: number, _other: number, from: number, to: number): void {
    this.stale[from] = 1;
    this.stale[to] = 1;
  }

  total(): number {
    let total = 0;
    for (let slot = 0; slot < this.layout.model.slots; slot++) total += this.costIn(slot);
    return total;
  }

  floor(): number {
    return this.layout.unplaced.length > 0 ? this.least : this.total();
  }

  admits(): boolean {
    return true;
  }
}
