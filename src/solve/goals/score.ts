import type { Layout, RuleTerm } from '../layout.js';
import { allowsBlock, sizeRange } from '../model.js';
import type { SumObjective } from './objective.js';

/** The least Σ of a user's cost over the blocks. Nothing is known of it, so only a complete search bounds it. */
export function scoreObjective(
  costOfBlock: (block: readonly number[]) => number,
  sign: number,
): SumObjective {
  let hasForbidden = false;
  const blockCost = (block: readonly number[]): number => {
    const cost = costOfBlock(block);
    if (cost === Infinity) hasForbidden = true;
    return cost;
  };
  return {
    combine: 'sum',
    blockCost,
    slack: (cost) => (Number.isSafeInteger(cost) ? 0 : Math.abs(cost) * 1e-13),
    value: (cost) => sign * cost + 0,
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
  private readonly sizes: readonly number[];

  constructor(
    private readonly layout: Layout,
    private readonly blockCost: (block: readonly number[]) => number,
    private readonly least: number,
  ) {
    const { model } = layout;
    this.steps = 15 + (3 * model.plan.n) / model.counts[(model.counts.length - 1) >> 1];
    this.costs = new Float64Array(model.slots + 1);
    this.stale = new Uint8Array(model.slots + 1);
    this.sizes = sizeRange(model);
  }

  private costWith(slot: number, units: readonly number[]): number {
    const { model } = this.layout;
    if (units.length === 0) return 0;
    if (!allowsBlock(model, units, slot, this.sizes)) return this.costs[slot];
    const block: number[] = [];
    for (const unit of units) for (const position of model.plan.units[unit].members) block.push(position);
    const cost = this.blockCost(block.sort((left, right) => left - right));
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
