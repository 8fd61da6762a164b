import { Faults } from '../model/faults.js';
import type { Layout, RuleTerm } from '../model/layout.js';

/** A sum of faults, one a slot, each of which depends on that slot alone and never falls when a unit joins it. */
export abstract class SlotFaultTerm implements RuleTerm {
  readonly scale = 1;
  readonly faults: Faults;

  constructor(protected readonly layout: Layout) {
    this.faults = new Faults(layout.model.slots);
  }

  /** How much the slot's fault grows, once one unit has entered and another has left. Either may be "no unit". */
  protected abstract riseIn(slot: number, entering: number, leaving: number): number;

  change(unit: number, other: number, from: number, to: number): number {
    const { prices } = this.faults;
    return prices[from] * this.riseIn(from, other, unit) + prices[to] * this.riseIn(to, unit, other);
  }

  apply(unit: number, other: number, from: number, to: number): void {
    const { faults } = this;
    faults.set(from, faults.amounts[from] + this.riseIn(from, other, unit));
    faults.set(to, faults.amounts[to] + this.riseIn(to, unit, other));
  }

  total(): number {
    return this.faults.total;
  }

  floor(): number {
    return this.faults.total;
  }

  admits(unit: number, slot: number): boolean {
    return this.riseIn(slot, unit, this.layout.model.units) === 0;
  }

  isTroubled(unit: number): boolean {
    const { slotOf, model } = this.layout;
    return this.faults.amounts[slotOf[unit]] > 0 && this.riseIn(slotOf[unit], model.units, unit) < 0;
  }
}
