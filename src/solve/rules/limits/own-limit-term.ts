import { sum } from '../../../base/numbers.js';
import type { Layout, RuleTerm } from '../../model/layout.js';
import type { OwnLimit } from '../../model/model.js';

/** How far the slots' loads are outside the limits that each has of its own. It follows the one at `place` in each list. */
export class OwnLimitTerm implements RuleTerm {
  readonly scale: number;
  private readonly limits: readonly OwnLimit[];
  private readonly loads: Float64Array;

  constructor(
    private readonly layout: Layout,
    place: number,
  ) {
    const { ownLimits, units, slots } = layout.model;
    const none = { amounts: new Float64Array(units + 1), min: 0, max: 0 };
    this.limits = [...ownLimits.map((own) => own[place] ?? none), none];
    this.loads = new Float64Array(slots + 1);
    const { amounts } = this.limits.find((limit) => limit !== none) as OwnLimit;
    this.scale = sum(amounts) / units || 1;
  }

  private excess(slot: number, load: number, size: number): number {
    const { min, max } = this.limits[slot];
    return size === 0 ? 0 : Math.max(load - max, min - load, 0);
  }

  private rise(slot: number, entering: number, leaving: number): number {
    const { sizes, model } = this.layout;
    const { amounts } = this.limits[slot];
    const load = this.loads[slot];
    const size = sizes[slot] + model.unitSizes[entering] - model.unitSizes[leaving];
    return (
      this.excess(slot, load + amounts[entering] - amounts[leaving], size) -
      this.excess(slot, load, sizes[slot])
    );
  }

  change(unit: number, other: number, from: number, to: number): number {
    return this.rise(from, other, unit) + this.rise(to, unit, other);
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { limits, loads } = this;
    loads[from] -= limits[from].amounts[unit] - limits[from].amounts[other];
    loads[to] += limits[to].amounts[unit] - limits[to].amounts[other];
  }

  total(): number {
    const { sizes, model } = this.layout;
    let total = 0;
    for (let slot = 0; slot < model.slots; slot++) total += this.excess(slot, this.loads[slot], sizes[slot]);
    return total;
  }

  admits(unit: number, slot: number): boolean {
    return this.loads[slot] + this.limits[slot].amounts[unit] <= this.limits[slot].max;
  }

  floor(): number {
    return this.layout.unplaced.length === 0 ? this.total() : 0;
  }

  isTroubled(unit: number): boolean {
    const slot = this.layout.slotOf[unit];
    return this.excess(slot, this.loads[slot], 1) > 0;
  }
}
